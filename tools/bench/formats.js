// Reads and writes a box of tets in the formats of meshers and solvers, beside VTK and meshio.
//   [ROUNDS=N] npm run bench -- formats [DIVISIONS] [read|write] [meshio] [parts of the files' names]
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeMesh } from '../../packages/formats/dist/index.js';
import { generateBox } from '../../packages/mesh-core/dist/index.js';
import { writeFluent } from './formats/write-fluent.js';
import { measure, median, withRange } from './processes.js';

const driver = (name) => fileURLToPath(new URL(`./formats/${name}`, import.meta.url));
const PROGRAMS = {
  meshloom: [process.execPath, driver('ours.js')],
  VTK: ['/usr/bin/python3', driver('peers.py'), 'VTK'],
  meshio: ['/usr/bin/python3', driver('peers.py'), 'meshio'],
};

const BOTH = ['VTK', 'meshio'];

/**
 * The peers that read each file, and those that write it. meshio is far slower than VTK on VTK's files. It passes over
 * the groups of CGNS and Exodus and the ids of UGRID's volumes, so only the files named `tets` give it the same work.
 */
const FILES = {
  'tets.cgns': [BOTH, ['meshio']],
  'groups.cgns': [BOTH, ['meshio']],
  'tets.exo': [BOTH, BOTH],
  'groups.exo': [BOTH, BOTH],
  'tets.lb8.ugrid': [['meshio'], ['meshio']],
  'groups.lb8.ugrid': [['meshio']],
  'tets.b8.ugrid': [['meshio'], ['meshio']],
  'groups.b8.ugrid': [['meshio']],
  'text.ugrid': [['meshio'], ['meshio']],
  'binary.vtk': [['VTK'], ['VTK']],
  'text.vtk': [['VTK'], ['VTK']],
  'raw.vtu': [['VTK']],
  'base64.vtu': [['VTK']],
  'zlib.vtu': [['VTK'], ['VTK']],
  'text.vtu': [['VTK']],
  'text.su2': [['meshio'], ['meshio']],
  'binary/box.foam': [['VTK']],
  'text/box.foam': [['VTK']],
  'binary.cas': [['VTK']],
  'text.cas': [['VTK']],
};

const isVtk = (file) => /\.vt[ku]$/.test(file);

export function run(args) {
  const divisions = Number(args.find(Number) ?? 94);
  const tasks = ['read', 'write'].filter((task, k) => args.includes(task) || !args.includes(['write', 'read'][k]));
  const filters = args.filter((arg) => !Number(arg) && !['read', 'write', 'meshio'].includes(arg));
  const box = generateBox({ divisions: Array(3).fill(divisions) });
  // Real coordinates have all their digits.
  const mesh = { ...box, coordinates: box.coordinates.map(Math.expm1) };
  console.log(`| Task | meshloom | VTK | meshio | Speed | At best | Memory |\n|${' --- |'.repeat(7)}`);
  for (const [file, [readers, writers]] of Object.entries(FILES)) {
    if (filters.length > 0 && !filters.some((part) => file.includes(part))) continue;
    const cwd = mkdtempSync(join(tmpdir(), 'meshloom-bench-'));
    try {
      const filesOf = makeInputs(file, mesh, cwd);
      const others = isVtk(file) && args.includes('meshio') ? ['meshio'] : [];
      for (const task of tasks) {
        const peers = task === 'read' ? [...readers, ...others] : writers;
        if (peers) compare(task, file, peers, filesOf[task], cwd);
      }
    } finally {
      rmSync(cwd, { recursive: true, force: true });
    }
  }
}

function call(name, files, cwd) {
  const { stdout } = measure([...PROGRAMS[name], ...files], { cwd });
  return JSON.parse(stdout.trim().split('\n').at(-1));
}

/** Gives, for each task, the files that a program's driver takes. */
function makeInputs(file, mesh, cwd) {
  const tets = { coordinates: mesh.coordinates, cells: { tet: mesh.cells.tet }, tags: [], sets: [] };
  if (isVtk(file)) {
    writeMesh(join(cwd, 'tets.vtk'), tets, { binary: true });
    call('VTK', ['tets.vtk', file], cwd);
    return { read: () => [file], write: () => ['tets.vtk', `copy/${file}`] };
  }
  const binary = file.startsWith('binary');
  if (file.endsWith('.cas')) writeFluent(join(cwd, file), mesh, binary);
  else writeMesh(join(cwd, file), file.startsWith('tets') ? tets : mesh, { binary });
  if (!file.endsWith('.cgns')) return { read: () => [file], write: () => [file, `copy/${file}`] };
  // meshio reads no CGNS files but its own.
  writeMesh(join(cwd, 'tets.meshb'), tets);
  call('meshio', ['tets.meshb', 'meshio.cgns'], cwd);
  const read = (name) => [name === 'meshio' ? 'meshio.cgns' : file];
  return { read, write: (name) => [...read(name), `copy/${file}`] };
}

function compare(task, file, peers, filesOf, cwd) {
  const names = ['meshloom', ...peers];
  const rounds = Array.from({ length: Number(process.env.ROUNDS ?? (file.startsWith('text') ? 3 : 7)) }, () =>
    names.map((name) => {
      rmSync(join(cwd, 'copy'), { recursive: true, force: true });
      return call(name, filesOf(name), cwd);
    }),
  );
  const [ours] = rounds[0];
  // VTK holds the coordinates of some formats in single precision.
  const agrees = ({ tets, sum }) => tets === ours.tets && Math.abs(sum / ours.sum - 1) < 1e-6;
  if (!rounds.flat().every(agrees)) throw new Error(`The programs disagree on ${file}: ${JSON.stringify(rounds[0])}`);
  const timesOf = (name) => rounds.map((round) => round[names.indexOf(name)].seconds);
  const speedBy = (pick) =>
    `${(Math.min(...peers.map((name) => pick(timesOf(name)))) / pick(timesOf('meshloom'))).toFixed(2)} ×`;
  const cells = [
    `${task} \`${file}\``,
    ...Object.keys(PROGRAMS).map((name) => (names.includes(name) ? withRange(timesOf(name), 3) : '')),
    speedBy(median),
    speedBy((times) => Math.min(...times)),
    median(rounds.map(([{ memory }]) => memory)).toFixed(2),
  ];
  console.log(`| ${cells.join(' | ')} |`);
}
