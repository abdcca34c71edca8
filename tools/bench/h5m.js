// Reading and writing 5 million tets with tags and 10,000 sets, beside h5py and MOAB; then editing.
// MOAB is the folder that MOAB was installed in, with include/ and lib/. `files` as an argument leaves the editing out.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readH5m, withH5m, writeH5m } from '../../packages/h5m-io/dist/node/index.js';
import { countOf, generateBox } from '../../packages/mesh-core/dist/index.js';
import { run as runEditing } from './optimize.js';
import { measure, median, withRange } from './processes.js';

const PYTHON = '/usr/bin/python3';
const SETS = 10_000;
const SCATTERED_MEMBERS = 200;
const ROUNDS = 9;
const TARGETS = { read: 1.8, write: 1 };

const driver = (name) => fileURLToPath(new URL(`./h5m/${name}`, import.meta.url));
const numbered = (ArrayType, length, valueAt) => new ArrayType(length).map((_, at) => valueAt(at));

function compileMoabDriver(folder) {
  const [home, program] = [resolve(process.env.MOAB), join(folder, 'moab-driver')];
  const paths = [
    '-I',
    join(home, 'include'),
    '-I',
    join(home, 'include/eigen3'),
    '-I/usr/include/eigen3',
    '-L',
    join(home, 'lib'),
    `-Wl,-rpath,${join(home, 'lib')}`,
  ];
  execFileSync('c++', ['-O2', driver('moab-driver.cpp'), ...paths, '-lMOAB', '-o', program]);
  return [program];
}

/** Half of the sets share out the tets as ranges. The others have scattered members. */
function makeSets(firstTet, tets) {
  const bound = (part) => Math.floor((part * tets) / (SETS / 2));
  return Array.from({ length: SETS }, (_, set) => ({
    name: '',
    members:
      set < SETS / 2
        ? numbered(Int32Array, bound(set + 1) - bound(set), (k) => firstTet + bound(set) + k)
        : numbered(Int32Array, SCATTERED_MEMBERS, (k) => firstTet + ((set * 7919 + k * 104_729) % tets)),
  }));
}

export function makeMesh(divisions = 94) {
  const box = generateBox({ divisions: [divisions, divisions, divisions] });
  const [vertices, tets] = [countOf(box, 'vertex'), countOf(box, 'tet')];
  const ids = (length) => ({ values: numbered(Int32Array, length, (k) => k + 1) });
  const marker = {
    values: numbered(Int32Array, tets, (k) => k % 7),
    present: numbered(Uint8Array, tets, (k) => k % 100 === 0),
  };
  const tags = [
    { name: 'GLOBAL_ID', components: 1, columns: { vertex: ids(vertices), tet: ids(tets) } },
    { name: 'velocity', components: 3, columns: { vertex: { values: box.coordinates.map(Math.cos) } } },
    { name: 'density', components: 1, columns: { tet: { values: numbered(Float64Array, tets, Math.sqrt) } } },
    { name: 'marker', components: 1, columns: { tet: marker } },
    { name: 'MATERIAL_SET', components: 1, columns: { set: ids(SETS) } },
  ];
  const coordinates = box.coordinates.map((value, at) => value + Math.sin(at) / 1000);
  return { coordinates, cells: { tet: box.cells.tet }, tags, sets: makeSets(vertices, tets) };
}

export function run(args) {
  const folder = mkdtempSync(join(tmpdir(), 'meshloom-bench-'));
  try {
    const programs = { meshloom: [process.execPath, driver('ours.js')] };
    if (process.env.MOAB) programs.MOAB = compileMoabDriver(folder);
    else console.log('MOAB is not set, so MOAB is left out.');
    if (spawnSync(PYTHON, ['-c', 'import h5py']).status === 0) programs.h5py = [PYTHON, driver('h5py-driver.py')];
    else console.log('python3-h5py is not installed, so h5py is left out.');
    writeH5m(join(folder, 'source.h5m'), { mesh: makeMesh() });
    compare(programs, folder);
    timePartialReads(join(folder, 'source.h5m'));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  if (!args.includes('files')) runEditing();
}

function compare(programs, cwd) {
  let reference;
  const call = (name, ...args) => {
    if (args[0] === 'write') rmSync(join(cwd, args[2]), { force: true });
    const { stdout, bytes } = measure([...programs[name], ...args], { cwd });
    const [seconds, processorSeconds, ...sums] = stdout.trim().split(' ').map(Number);
    reference ??= sums;
    const agrees = reference.every((sum, k) => Math.abs(sums[k] / sum - 1) < 1e-11);
    if (!agrees) throw new Error(`${name} ${args.join(' ')} has another mesh: ${sums} for ${reference}.`);
    return { seconds, processorSeconds, bytes };
  };
  const names = Object.keys(programs);
  // All read one file, MOAB's if there is one.
  const common = programs.MOAB ? 'MOAB' : 'meshloom';
  const tasks = { write: (name) => ['source.h5m', `${name}.h5m`], read: () => [`${common}.h5m`] };
  console.log(
    `| ${(statSync(join(cwd, 'source.h5m')).size / 1e6).toFixed(0)} MB | ${names.join(' | ')} | speed beside MOAB | target |`,
  );
  console.log(`|${' --- |'.repeat(names.length + 3)}`);
  for (const [task, filesOf] of Object.entries(tasks)) {
    const rounds = Array.from({ length: ROUNDS }, () => names.map((name) => call(name, task, ...filesOf(name))));
    const medians = (key) => names.map((_, k) => median(rounds.map((round) => round[k][key])));
    const [times, work, bytes] = ['seconds', 'processorSeconds', 'bytes'].map(medians);
    const cells = times.map(
      (_, k) =>
        `${withRange(rounds.map((round) => round[k].seconds))}, ${work[k].toFixed(2)} s of CPU, ${(bytes[k] / 2 ** 20).toFixed(0)} MiB`,
    );
    const speed = times[names.indexOf('MOAB')] / times[0];
    const verdict = `${programs.MOAB ? speed.toFixed(2) : 'not measured'} | ${TARGETS[task]}`;
    console.log(`| ${task} | ${cells.join(' | ')} | ${verdict} |`);
  }
  // The peer must also find the same mesh in what we wrote.
  call(common, 'read', 'meshloom.h5m');
}

function timePartialReads(path) {
  const reads = {
    'the summary': () => withH5m(path, ({ maxId }) => maxId),
    'one set of 1,000 tets': () => readH5m(path, { sets: [{ tag: 'MATERIAL_SET', value: 2500 }] }),
  };
  for (const [what, read] of Object.entries(reads)) {
    const start = performance.now();
    read();
    console.log(`Reading ${what}: ${(performance.now() - start).toFixed(1)} ms`);
  }
  console.log();
}
