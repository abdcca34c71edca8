// One Gmsh file of 5 million tets, on 1 rank and on 4. MSH names a file that an earlier run of the script below made.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { launcherFor } from '../../test/mpi.js';
import { measure } from '../processes.js';
import { hashFile, listFiles, mebibytes, meshloom } from './workshop.js';

const TARGET = 0.4;
/** A channel with a ball in it, whose cells have the size `size`. */
export const channelScript = (size) => `SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 4, 1, 1};
Sphere(2) = {1, 0.5, 0.5, 0.2};
BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};
Physical Surface("inlet") = {1};
Physical Surface("outlet") = {6};
Physical Surface("walls") = {2:5, 7};
Physical Volume("fluid") = {3};
Mesh.MeshSizeMax = ${size};
Mesh.Algorithm3D = 10;
Mesh.Optimize = 0;
`;
export const CONDITIONS = 'comp3: inlet 2 1 1 0 0\ncomp3: walls 2 0 1 0 0\nnatural pressure: outlet 2 0\n';
const SETTINGS = 'attributeFileName geom.spj\nensa_dof 5\nSolutionMigration 0\nsplitFactor 64\npartitionMethod graph\n';

export function compareOneFile({ folder }) {
  const mesh = process.env.MSH ? resolve(process.env.MSH) : makeMesh(folder);
  const [one, four] = [1, 4].map((ranks) => {
    const cwd = mkdtempSync(join(folder, 'run-'));
    writeFileSync(join(cwd, 'adapt.inp'), `meshFileName ${mesh}\n${SETTINGS}`);
    writeFileSync(join(cwd, 'geom.spj'), CONDITIONS);
    const command = [process.execPath, meshloom, 'chef', '--json'];
    const { stdout, processes } = measure(command, { cwd, ...launcherFor('openmpi-bin', ranks) });
    const hashes = listFiles(cwd).map(hashFile);
    rmSync(cwd, { recursive: true });
    return { summary: JSON.parse(stdout), processes, hashes };
  });
  if (!isDeepStrictEqual(one.hashes, four.hashes)) throw new Error('1 and 4 ranks wrote different files.');
  const share = Math.max(...four.processes.map(({ bytes }) => bytes)) / one.processes[0].bytes;
  console.log(`One .msh of ${one.summary.cells.tet} tets into 64 parts, with ${one.summary.cutFaces} cut faces`);
  for (const { processes } of [one, four]) {
    const peaks = processes.map(({ bytes, cpuSeconds }) => `${mebibytes(bytes)} and ${cpuSeconds.toFixed(0)} s of CPU`);
    console.log(`  on ${processes.length}: ${peaks.join(', ')}`);
  }
  console.log(
    `  the same files; share ${share.toFixed(2)}; target under ${TARGET}: ${share < TARGET ? 'met' : 'MISSED'}`,
  );
}

function makeMesh(folder) {
  writeFileSync(join(folder, 'channel.geo'), channelScript(0.0148));
  execFileSync('gmsh', ['channel.geo', '-3', '-v', '1', '-o', 'channel.msh'], { cwd: folder });
  return join(folder, 'channel.msh');
}
