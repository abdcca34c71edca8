// The meshes of the benchmark. `make` and `chefInput` get a scratch folder; the latter gives lines of adapt.inp.
import { execFileSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  generateBox,
  readMesh,
  refineUniformly,
  runChef,
  tetrahedronize,
} from '../../../packages/meshloom/dist/index.js';

export const DIAPHRAGM = fileURLToPath(new URL('../../../../shared/corpus/chef/inputs/diaphragm/', import.meta.url));

/** Gives the path of the mesh. */
function runGmsh(folder, script, fine) {
  const source = fileURLToPath(new URL(`./${script}.geo`, import.meta.url));
  const path = join(folder, `${script}-${fine}.msh`);
  if (!existsSync(path)) execFileSync('gmsh', ['-3', '-v', '1', '-setnumber', 'fine', `${fine}`, source, '-o', path]);
  return path;
}

const refined = (mesh, rounds) => (rounds === 0 ? mesh : refined(refineUniformly(mesh).mesh, rounds - 1));
const refinement = (rounds) => ({ adaptFlag: 1, AdaptStrategy: 7, RecursiveUR: rounds, splitAllLayerEdges: 1 });

function fromGmsh(script, fine, rounds = 0) {
  const make = (folder) => refined(readMesh(runGmsh(folder, script, fine)), rounds);
  const chefInput = (folder) => {
    writeFileSync(join(folder, 'empty.spj'), '');
    return { meshFileName: runGmsh(folder, script, fine), attributeFileName: 'empty.spj', ...refinement(rounds) };
  };
  return rounds === 0 ? { make } : { make, chefInput };
}

function fromDiaphragm(rounds, isCutToTets) {
  const mixed = () => refined(readMesh(join(DIAPHRAGM, 'mixed/0.smb')), rounds);
  return {
    needsCorpus: true,
    make: () => (isCutToTets ? tetrahedronize(mixed()).mesh : mixed()),
    chefInput: () => ({
      meshFileName: join(DIAPHRAGM, 'mixed/'),
      modelFileName: join(DIAPHRAGM, 'model.dmg'),
      attributeFileName: join(DIAPHRAGM, 'geom.spj'),
      Tetrahedronize: Number(isCutToTets),
      ...refinement(rounds),
    }),
  };
}

/** The same mesh for Chef alone, which reads it when it is fine already. */
function writtenInParts({ chefInput, ...mesh }, parts) {
  const readBack = async (folder) => {
    const settings = { ...chefInput(folder), numTotParts: parts, outMeshFileName: `fine-${parts}/` };
    const meshFileName = join(folder, `0/fine-${parts}/`);
    if (!existsSync(meshFileName)) await runChefWith(folder, settings);
    return { meshFileName, modelFileName: settings.modelFileName, attributeFileName: settings.attributeFileName };
  };
  return { ...mesh, isForChef: true, chefInput: readBack };
}

/** Runs on two threads, and deletes the case. */
export async function runChefWith(folder, settings) {
  const lines = Object.entries({ ensa_dof: 6, SolutionMigration: 0, partitionMethod: 'graph', ...settings }).map(
    ([key, value]) => (key.endsWith('FileName') ? `${key} "${value}"` : `${key} ${value}`),
  );
  writeFileSync(join(folder, 'adapt.inp'), `${lines.join('\n')}\n`);
  const summary = await runChef({ folder, threads: 2 });
  rmSync(summary.files.case, { recursive: true });
  return summary;
}

export const MESHES = {
  'graded-junction': fromGmsh('junction', 0.075),
  'hex-bar': { make: () => generateBox({ divisions: [61, 29, 23], shape: 'hex' }) },
  'layered-channel': { make: () => generateBox({ divisions: [50, 36, 22], layers: [8, 8] }) },
  'graded-obstacle': fromGmsh('obstacle', 0.027),
  'layered-diaphragm': fromDiaphragm(2, false),
  'hex-cube': { make: () => generateBox({ divisions: [100, 100, 100], shape: 'hex' }) },
  'tet-diaphragm': fromDiaphragm(2, true),
  'tets-in-1-part': writtenInParts(fromDiaphragm(2, true), 1),
  'tets-in-16-parts': writtenInParts(fromDiaphragm(2, true), 16),
  'refined-obstacle': fromGmsh('obstacle', 0.042, 2),
};
