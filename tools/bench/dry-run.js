// The peak memory that `meshloom chef --dry-run` predicts, beside that of the run. It needs Gmsh, GNU time and Open MPI.
//   npm run bench -- dry-run [part of a job's name…]
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { launcherFor } from '../test/mpi.js';
import { measure } from './processes.js';
import { channelScript, CONDITIONS } from './scale/one-file.js';
import { mebibytes, meshloom } from './scale/workshop.js';

const TOLERANCE = 0.25;
const corpus = fileURLToPath(new URL('../../../shared/corpus/chef/inputs/diaphragm/', import.meta.url));
/** A shell of flat tets, which are in the way of Snap, beside a box of many more. */
const SHELL = `SetFactory("OpenCASCADE");
Sphere(1) = {0, 0, 0, 1.12};
Sphere(2) = {0, 0, 0, 1};
Rotate {{1, 1, 0}, {0, 0, 0}, 1} {Volume{2};}
BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};
Box(4) = {2, 0, 0, 8, 8, 8};
Mesh.MeshSizeMin = 0.55;
Mesh.MeshSizeMax = 0.55;
`;
/** They give about 20,000, 150,000 and 600,000 tets. */
const CELL_SIZES = { coarse: 0.1, medium: 0.049, fine: 0.03 };
const FIELD = 'initial pressure: fluid 3 {1e5 + 100*tanh(8*(x - 2 + y*z))}\ninitial temperature: fluid 3 300\n';

const channel = (size) => ({ meshFileName: `../${size}.msh`, attributeFileName: '../channel.spj' });
const WEDGES = {
  meshFileName: `${corpus}mixed/`,
  modelFileName: `${corpus}model.dmg`,
  attributeFileName: '../none.spj',
};
const refine = (rounds) => ({ adaptFlag: 1, AdaptStrategy: 7, RecursiveUR: rounds });
const TETS = { ...WEDGES, Tetrahedronize: 1, splitAllLayerEdges: 1 };
const MESH = { outMeshFileName: 'mesh/' };
const REFINED = { modelFileName: WEDGES.modelFileName, attributeFileName: '../none.spj' };
const layers = (count) => ({ layerWalls: 'walls', layerFirstHeight: 2e-4, layerGrowth: 1.3, layerCount: count });
const adapt = (cells) => ({
  ...channel('coarse'),
  SolutionMigration: 1,
  restartFileName: '../solved/1-procs_case/restart',
  adaptFlag: 1,
  AdaptStrategy: 8,
  adaptFields: 'pressure',
  adaptCells: cells,
});

/** A job runs on two threads, unless it names `threads` or `ranks`. */
export const JOBS = {
  'small mesh': { ...channel('coarse'), splitFactor: 2 },
  'read, 1 part': { ...channel('fine'), splitFactor: 1 },
  'read, 16 parts': { ...channel('fine'), splitFactor: 16, ...MESH },
  'read 16 parts, 1,024 parts': { ...REFINED, meshFileName: '../refined/0/mesh/', splitFactor: 64 },
  'divided file, solution': {
    meshFileName: '../refined.msh',
    attributeFileName: '../none.spj',
    SolutionMigration: 1,
    restartFileName: '../refined/0/16-procs_case/restart',
    splitFactor: 32,
  },
  'refine, 2 parts': { ...TETS, ...refine(3), splitFactor: 2, ...MESH },
  'refine, 1 part, bz2': { ...TETS, ...refine(2), splitFactor: 1, outMeshFileName: 'bz2:mesh/' },
  'refine, 2,048 parts': { ...TETS, ...refine(2), splitFactor: 2048, ...MESH },
  'refine, 1 thread': { ...channel('medium'), ...refine(2), splitFactor: 4, threads: 1 },
  'refine, 4 ranks': { ...channel('medium'), ...refine(2), splitFactor: 16, ranks: 4 },
  'Snap, tets': { ...channel('coarse'), ...refine(2), Snap: 1, splitFactor: 8 },
  'Snap, more tets': { ...channel('medium'), ...refine(2), Snap: 1, splitFactor: 8 },
  'Snap, remeshing': {
    meshFileName: '../shell.msh',
    attributeFileName: '../none.spj',
    ...refine(2),
    Snap: 1,
    splitFactor: 4,
  },
  'Snap, wedges': { ...TETS, ...refine(2), Snap: 1, splitFactor: 4 },
  layers: { ...channel('medium'), ...layers(12), splitFactor: 8 },
  'layers, refine': { ...channel('coarse'), ...layers(12), ...refine(2), splitFactor: 8 },
  adapt: { ...adapt(150_000), splitFactor: 4 },
  'adapt, more cells': { ...adapt(600_000), splitFactor: 8 },
  'adapt, layers': { ...adapt(150_000), ...layers(8), splitFactor: 4 },
};

export function run(words) {
  const folder = mkdtempSync(join(tmpdir(), 'meshloom-bench-'));
  try {
    prepareInputs(folder);
    for (const [name, { threads = 2, ranks, ...settings }] of Object.entries(JOBS)) {
      if (words.length > 0 && !words.some((word) => name.includes(word))) continue;
      const options = { cwd: writeJob(folder, 'job', settings), ...(ranks && launcherFor('openmpi-bin', ranks)) };
      const command = [process.execPath, meshloom, 'chef', '--json', '--threads', String(ranks ? 1 : threads)];
      const predicted = JSON.parse(measure([...command, '--dry-run'], options).stdout).memoryBytes;
      const { stdout, processes } = measure(command, options);
      const peak = Math.max(...processes.map(({ bytes }) => bytes));
      const cells = Object.values(JSON.parse(stdout).cells).reduce((sum, count) => sum + count);
      const verdict = Math.abs(predicted / peak - 1) <= TOLERANCE ? 'met' : 'MISSED';
      const figures = `predicted ${mebibytes(predicted)}, measured ${mebibytes(peak)}, ratio ${(predicted / peak).toFixed(2)}`;
      console.log(`${name}: ${cells} cells; ${figures}: ${verdict}`);
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function prepareInputs(folder) {
  if (!existsSync(corpus)) throw new Error(`The benchmark needs the corpus mesh ${corpus}.`);
  for (const [name, size] of Object.entries(CELL_SIZES)) {
    writeFileSync(join(folder, 'channel.geo'), channelScript(size).replace('Optimize = 0', 'Optimize = 1'));
    execFileSync('gmsh', ['channel.geo', '-3', '-bin', '-v', '1', '-o', `${name}.msh`], { cwd: folder });
  }
  writeFileSync(join(folder, 'shell.geo'), SHELL);
  execFileSync('gmsh', ['shell.geo', '-3', '-v', '1', '-o', 'shell.msh'], { cwd: folder });
  for (const [name, text] of Object.entries({ channel: CONDITIONS, field: FIELD, none: '' }))
    writeFileSync(join(folder, `${name}.spj`), text);
  const cwd = writeJob(folder, 'solved', { ...channel('coarse'), attributeFileName: '../field.spj' });
  const refined = writeJob(folder, 'refined', { ...TETS, ...refine(2), ...MESH, splitFactor: 16 });
  for (const own of [cwd, refined]) measure([process.execPath, meshloom, 'chef'], { cwd: own });
  measure([process.execPath, meshloom, 'convert', 'refined/0/mesh/', 'refined.msh'], { cwd: folder });
}

export function writeJob(folder, name, settings) {
  const own = join(folder, name);
  rmSync(own, { recursive: true, force: true });
  mkdirSync(own);
  const entries = Object.entries({ ensa_dof: 5, SolutionMigration: 0, partitionMethod: 'graph', ...settings });
  writeFileSync(join(own, 'adapt.inp'), entries.map((entry) => `${entry.join(' ')}\n`).join(''));
  return own;
}
