// Reading and writing 5 million tets, beside Debian's meshio and libMeshb's block calls.
// `meshb` or `mesh` as an argument leaves the other out.
// LIBMESHB is a folder that holds, at any depth, libmeshb7.h and the compiled library.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { generateBox, writeMeshb } from '../../packages/meshloom/dist/index.js';
import { measure, median, withRange } from './processes.js';

const PYTHON = '/usr/bin/python3';
const TARGETS = { 'read meshb': 1, 'write meshb': 1, 'read mesh': 8, 'write mesh': 2 };
const MEMORY_TARGET = 1.5;

const driver = (name) => fileURLToPath(new URL(`./meshb/${name}`, import.meta.url));
const verdict = (isMet) => (isMet ? 'met' : 'MISSED');

function libMeshbDriver(folder) {
  const home = resolve(process.env.LIBMESHB);
  const find = (pattern) => readdirSync(home, { recursive: true }).find((path) => pattern.test(basename(path)));
  const [header, library] = [find(/^libmeshb7\.h$/), find(/^libmeshb.*\.(a|so)$/i)];
  if (!header || !library) throw new Error(`${home} must hold libmeshb7.h and the compiled library.`);
  const program = join(folder, 'libmeshb-driver');
  execFileSync('cc', [
    '-O2',
    '-I',
    dirname(join(home, header)),
    driver('libmeshb-driver.c'),
    join(home, library),
    '-lm',
    '-o',
    program,
  ]);
  return [program];
}

/** Coordinates with all their digits, as a mesher leaves them. */
function writeSource(path) {
  const box = generateBox({ divisions: [94, 94, 94] });
  const coordinates = box.coordinates.map((value, at) => value + Math.sin(at) / 1000);
  writeMeshb(path, { mesh: { coordinates, cells: { tet: box.cells.tet }, tags: [], sets: [] } });
}

export function run(args) {
  const folder = mkdtempSync(join(tmpdir(), 'meshloom-bench-'));
  try {
    const programs = { meshloom: [process.execPath, driver('ours.js')] };
    if (process.env.LIBMESHB) programs.libMeshb = libMeshbDriver(folder);
    else console.log('LIBMESHB is not set, so libMeshb is left out.');
    if (spawnSync(PYTHON, ['-c', 'import meshio']).status === 0) programs.meshio = [PYTHON, driver('meshio-driver.py')];
    else console.log('python3-meshio is not installed, so meshio is left out.');
    writeSource(join(folder, 'source.meshb'));
    for (const extension of args.length > 0 ? args : ['meshb', 'mesh']) compare(programs, extension, folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function compare(programs, extension, cwd) {
  let reference;
  const call = (command, launcher) => {
    const { stdout, bytes } = measure(command, { cwd, launcher });
    const [seconds, coordinates, indices, arrayBytes] = stdout.trim().split(' ').map(Number);
    reference ??= { coordinates, indices };
    if (indices !== reference.indices || !(Math.abs(coordinates / reference.coordinates - 1) < 1e-9))
      throw new Error(`${command.join(' ')} has another mesh.`);
    return { seconds, bytes, arrayBytes };
  };
  const argumentsOf = (task, name) =>
    task === 'write' ? [task, 'source.meshb', `${name}.${extension}`] : [task, `${name}.${extension}`];
  const nodeBytes = measure([process.execPath, '-e', '0'], { cwd }).bytes;
  // All read one file, libMeshb's if there is one.
  const common = programs.libMeshb ? 'libMeshb' : 'meshloom';
  for (const task of ['write', 'read']) {
    const fileOf = (name) => (task === 'write' ? name : common);
    const names = Object.keys(programs);
    const rounds = Array.from({ length: extension === 'meshb' ? 5 : 1 }, () =>
      names.map((name) => call([...programs[name], ...argumentsOf(task, fileOf(name))]).seconds),
    );
    const all = names.map((_, k) => rounds.map((round) => round[k]));
    const times = Object.fromEntries(names.map((name, k) => [name, median(all[k])]));
    const { bytes, arrayBytes } = call(
      [...programs.meshloom, ...argumentsOf(task, fileOf('meshloom'))],
      ['env', 'REPEATS=1'],
    );
    const [speed, target, memory] = [
      times.libMeshb / times.meshloom,
      TARGETS[`${task} ${extension}`],
      (bytes - nodeBytes) / arrayBytes,
    ];
    console.log(`${task} .${extension}: ${names.map((name, k) => `${name} ${withRange(all[k], 3)}`).join(', ')}`);
    const ofMeshio = times.meshio / times.meshloom;
    if (programs.meshio && task === 'read' && extension === 'meshb')
      console.log(`  speed   ${ofMeshio.toFixed(2)} times meshio's; target 1: ${verdict(ofMeshio >= 1)}`);
    if (programs.libMeshb)
      console.log(`  speed   ${speed.toFixed(2)} times libMeshb's; target ${target}: ${verdict(speed >= target)}`);
    console.log(
      `  memory  ${memory.toFixed(2)} times the arrays, beside Node's own; target ${MEMORY_TARGET}: ${verdict(memory <= MEMORY_TARGET)}`,
    );
  }
  // The peer must also find the same mesh in what we wrote.
  call([...programs[common], ...argumentsOf('read', 'meshloom')]);
}
