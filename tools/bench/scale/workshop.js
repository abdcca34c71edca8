// Runs variants of the corpus case refine-tetrahedronize-8 in a scratch folder.
import { createHash } from 'node:crypto';
import { existsSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { launcherFor } from '../../test/mpi.js';
import { measure } from '../processes.js';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const source = pathOf('../../../../shared/corpus/chef/refine-tetrahedronize-8');
const inputs = join(source, '../inputs/');
export const meshloom = pathOf('../../../packages/meshloom/bin/meshloom.js');

/** `cells` is the tets that the mesh stands for: 3,297, and three for each of 5,742 wedges. */
export const CORPUS_MESH = { name: `bz2:${inputs}diaphragm/mixed/`, cells: 20_523 };
const INPUT_PARTS = 16;
const OUTPUT_MESH = 'out_mesh';

export const mebibytes = (bytes) => `${(bytes / 2 ** 20).toFixed(0)} MiB`;

export class Workshop {
  #inputs = new Map();

  constructor({ isCompressed }) {
    if (!existsSync(source)) throw new Error(`The benchmark needs the corpus case ${source}.`);
    this.prefix = isCompressed ? 'bz2:' : '';
    this.folder = mkdtempSync(join(tmpdir(), 'meshloom-bench-'));
  }

  /** The mesh in 16 parts: as it is for no `rounds`, and else refined and tetrahedronized. */
  prepareInput(rounds) {
    if (!this.#inputs.has(rounds)) {
      const name = join(this.folder, `input-${rounds}/`);
      this.#launch({ rounds, parts: INPUT_PARTS, keepsWedges: rounds === 0 }, (output) =>
        renameSync(join(output, OUTPUT_MESH), name),
      );
      this.#inputs.set(rounds, { name: this.prefix + name, cells: CORPUS_MESH.cells * 8 ** rounds });
    }
    return this.#inputs.get(rounds);
  }

  /** Runs on all cores, or on `ranks` of Open MPI. Checks the counts, and deletes the output. */
  runJob({ input = CORPUS_MESH, isHashed = false, ...job }) {
    return this.#launch({ ...job, input }, (output, result) => {
      const [summary, cells] = [JSON.parse(result.stdout), input.cells * 8 ** job.rounds];
      const files = listFiles(output);
      const geombcCount = files.filter((path) => /geombc\.dat\.\d+$/.test(path)).length;
      if (summary.cells.tet !== cells || geombcCount !== job.parts || summary.ranks !== (job.ranks ?? 1))
        throw new Error(`The run wrote ${geombcCount} parts, and says: ${result.stdout}`);
      return { ...result, summary, cells, hashes: isHashed ? files.map(hashFile) : undefined };
    });
  }

  /** What a rank takes to start the command and check the smallest input. */
  dryRunBytes() {
    return this.#launch({ rounds: 0, parts: 1, ranks: 1, flags: ['--dry-run'] }, (_, { bytes }) => bytes);
  }

  /** What a rank takes with nothing of Chef's loaded. */
  idleBytes() {
    const launch = launcherFor('openmpi-bin', 1);
    return measure([process.execPath, pathOf('./idle-rank.js')], { cwd: this.folder, ...launch }).bytes;
  }

  close() {
    rmSync(this.folder, { recursive: true, force: true });
  }

  #launch(
    { input = CORPUS_MESH, rounds, parts, keepsWedges, isGlobal, isCaseOnly, ranks, environment, flags = [] },
    inspect,
  ) {
    const changes = {
      meshFileName: input.name,
      outMeshFileName: isCaseOnly ? undefined : `${this.prefix}${OUTPUT_MESH}/`,
      adaptFlag: Math.sign(rounds),
      RecursiveUR: Math.max(1, rounds),
      Tetrahedronize: Number(!keepsWedges),
      splitFactor: input === CORPUS_MESH ? parts : parts / INPUT_PARTS,
      LocalPtn: Number(!isGlobal),
    };
    const kept = readFileSync(join(source, 'adapt.inp'), 'utf8')
      .replaceAll('../inputs/', inputs)
      .split('\n')
      .filter((line) => !Object.hasOwn(changes, line.split(' ')[0]));
    const lines = [
      ...kept,
      ...Object.entries(changes).flatMap((entry) => (entry[1] === undefined ? [] : entry.join(' '))),
    ];
    const run = mkdtempSync(join(this.folder, 'run-'));
    // With adaptFlag, Chef writes below a folder that is named for the time step.
    const output = rounds > 0 ? join(run, '0') : run;
    try {
      writeFileSync(join(run, 'adapt.inp'), lines.join('\n'));
      const { launcher, env } = ranks ? launcherFor('openmpi-bin', ranks) : { env: process.env };
      const command = [process.execPath, meshloom, 'chef', '--json', ...flags];
      return inspect(output, measure(command, { cwd: run, launcher, env: { ...env, ...environment } }));
    } finally {
      rmSync(run, { recursive: true });
    }
  }
}

/** The files of the case and the mesh. */
export function listFiles(output) {
  return readdirSync(output)
    .filter((name) => name === OUTPUT_MESH || name.endsWith('-procs_case'))
    .flatMap((name) => readdirSync(join(output, name), { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
}

export const hashFile = (path) => createHash('sha1').update(readFileSync(path)).digest('hex');
