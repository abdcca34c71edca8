// Times check, repair and voxelize as whole commands, beside DAGMC's own tools where they are installed.
//   DAGMC_BIN=folder-with-make_watertight npm run bench -- dagmc
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  addGraveyard,
  checkModelFile,
  meshOfModel,
  modelOfTriangles,
  readFacetedModel,
  repairModelFile,
  voxelizeModel,
  writeMesh,
} from '../../packages/meshloom/dist/index.js';
import { measure, median } from './processes.js';

const meshloom = fileURLToPath(new URL('../../packages/meshloom/bin/meshloom.js', import.meta.url));
const pincell = fileURLToPath(new URL('../../../shared/corpus/h5m/dagmc/pincell.h5m', import.meta.url));
const [ROUNDS, MOST_CHECK_SECONDS, MOST_PEER_SECONDS] = [5, 4, 5];

export async function run() {
  const folder = mkdtempSync(join(tmpdir(), 'meshloom-bench-'));
  // Node reads the certificates that such a variable names before it runs anything.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')));
  const command = (...args) => measure([process.execPath, meshloom, ...args], { cwd: folder, env }).seconds;
  const ours = (...args) => Array.from({ length: ROUNDS }, () => command(...args));
  const peer = (name, ...args) => timePeer(folder, name, args);
  try {
    const checks = {};
    for (const [name, model] of Object.entries({
      'cubes that share faces': cubes(),
      'pins of 16 sides': pins(5000, 16),
    })) {
      writeMesh(join(folder, 'model.h5m'), addGraveyard(meshOfModel(model)));
      const seconds = ours('check', 'model.h5m');
      checks[`5,000 ${name}`] = {
        triangles: model.triangleCount,
        check: describe(seconds),
        target: median(seconds) < MOST_CHECK_SECONDS ? 'met' : 'MISSED',
        check_watertight: peer('check_watertight', 'model.h5m', '-o', 'checked.h5m'),
        overlap_check: peer('overlap_check', 'model.h5m'),
      };
    }
    console.table(checks);

    const repairs = {};
    const cracked = { pincell: existsSync(pincell) && pincell, '400 cracked pins': writeCrackedPins(folder, 400) };
    for (const [name, file] of Object.entries(cracked).filter(([, path]) => path)) {
      const [repair, theirs, calls] = await inTurns(
        () => command('repair', file, '-o', 'ours.h5m'),
        () => peer('make_watertight', file, '-o', 'theirs.h5m'),
        () => secondsOf(() => repairModelFile(resolve(folder, file), join(folder, 'ours.h5m'))),
      );
      const isSealed = (made) =>
        !checkModelFile(join(folder, made), { particles: 0 }).problems.some(({ kind }) => kind === 'open-edge');
      repairs[name] = {
        repair,
        repairModelFile: calls,
        sealed: isSealed('ours.h5m'),
        make_watertight: theirs,
        'its result sealed': existsSync(join(folder, 'theirs.h5m')) ? isSealed('theirs.h5m') : '',
      };
    }
    console.table(repairs);

    const [model, counts] = [readFacetedModel(join(folder, 'model.h5m')), [1, availableParallelism()]];
    const voxelize = (threads) => () =>
      command('voxelize', 'model.h5m', '--grid', '150,150,20', '--threads', String(threads), '-o', 'voxels.csv');
    const call = (threads) => () => secondsOf(() => voxelizeModel(model, { grid: [300, 300, 50], threads }));
    const byThreads = (times) => Object.fromEntries(times.map((time, k) => [`${counts[k]} threads`, time]));
    console.table({
      'voxelize, 450,000 voxels of the pins as CSV': byThreads(await inTurns(...counts.map(voxelize))),
      'voxelizeModel, 4.5 million voxels': byThreads(await inTurns(...counts.map(call))),
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The median and the range; or what a peer gave in place of a time. */
function describe(times) {
  const [middle, least, most] = [median(times), Math.min(...times), Math.max(...times)];
  return Number.isNaN(least) ? times[0] : `${middle.toFixed(2)} (${least.toFixed(2)} to ${most.toFixed(2)})`;
}

async function secondsOf(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** Each task gives its seconds. They take turns, so that a slow spell of the machine hits them all. */
async function inTurns(...tasks) {
  const times = tasks.map(() => []);
  for (let round = 0; round < ROUNDS; round++) for (const [k, task] of tasks.entries()) times[k].push(await task());
  return times.map(describe);
}

function timePeer(cwd, name, args) {
  const start = performance.now();
  const { status, error } = spawnSync(join(process.env.DAGMC_BIN ?? '', name), args, {
    cwd,
    stdio: 'ignore',
    timeout: 1000 * MOST_PEER_SECONDS,
  });
  if (error) return error.code === 'ETIMEDOUT' ? `over ${MOST_PEER_SECONDS}` : 'not installed';
  return status === 0 ? +((performance.now() - start) / 1000).toFixed(2) : 'failed';
}

const steel = (count) => [{ name: 'mat:steel', volumes: Array.from({ length: count }, (_, k) => k + 1) }];

/** 20 × 25 × 10 cubes, with a surface for each face. */
function cubes() {
  const counts = [20, 25, 10];
  const vertexAt = ([i, j, k]) => (k * 26 + j) * 21 + i;
  const volumeAt = (cell) =>
    cell.every((index, axis) => index >= 0 && index < counts[axis]) ? (cell[2] * 25 + cell[1]) * 20 + cell[0] + 1 : 0;
  const corners = Array.from({ length: 21 * 26 * 11 }, (_, n) => [
    n % 21,
    Math.floor(n / 21) % 26,
    Math.floor(n / (21 * 26)),
  ]);
  const step = (corner, axis, by = 1) => corner.with(axis % 3, corner[axis % 3] + by);
  const surfaces = corners.flatMap((corner) =>
    [0, 1, 2].flatMap((axis) => {
      const [a, b, c, d] = [
        corner,
        step(corner, axis + 1),
        step(step(corner, axis + 1), axis + 2),
        step(corner, axis + 2),
      ].map(vertexAt);
      const [forward, reverse] = [volumeAt(step(corner, axis, -1)), volumeAt(corner)];
      return forward || reverse ? [{ triangles: [a, b, c, a, c, d], forward, reverse }] : [];
    }),
  );
  return modelOfTriangles({
    coordinates: corners.flat(),
    surfaces: surfaces.map((surface, k) => ({ ...surface, id: k + 1 })),
    groups: steel(5000),
  });
}

/** Prisms on a square lattice, of three surfaces each. */
function pins(count, sides) {
  const [coordinates, surfaces, row] = [[], [], Math.ceil(Math.sqrt(count))];
  const steps = [...Array(sides).keys()];
  for (let pin = 0; pin < count; pin++) {
    const ring = (z) =>
      steps.map(
        (k) =>
          coordinates.push(
            (pin % row) + 0.4 * Math.cos((2 * Math.PI * k) / sides),
            Math.floor(pin / row) + 0.4 * Math.sin((2 * Math.PI * k) / sides),
            z,
          ) /
            3 -
          1,
      );
    const [low, high] = [ring(0), ring(10)];
    const fan = (corners) => steps.slice(2).flatMap((k) => [corners[0], corners[k - 1], corners[k]]);
    const wall = steps.flatMap((k) => [
      low[k],
      low[(k + 1) % sides],
      high[k],
      low[(k + 1) % sides],
      high[(k + 1) % sides],
      high[k],
    ]);
    for (const triangles of [wall, fan(high), fan(low.toReversed())])
      surfaces.push({ id: surfaces.length + 1, triangles, forward: pin + 1 });
  }
  return modelOfTriangles({ coordinates, surfaces, groups: steel(count) });
}

/** Each surface gets vertices of its own, a little off the curves, as old faceters left them. */
function writeCrackedPins(folder, count) {
  const mesh = meshOfModel(pins(count, 128));
  const [coordinates, vertices] = [[...mesh.coordinates], mesh.cells.triangle.vertices.slice()];
  const firstTriangle = coordinates.length / 3 + mesh.cells.edge.vertices.length / 2;
  const isTriangle = (member) => member >= firstTriangle && member < firstTriangle + vertices.length / 3;
  for (const { members } of mesh.sets.filter((set) => isTriangle(set.members[0]))) {
    const copies = new Map();
    const copyOf = (vertex) =>
      coordinates.push(
        ...[0, 1, 2].map((axis) => coordinates[3 * vertex + axis] + 2e-7 * Math.sin(coordinates.length + axis)),
      ) /
        3 -
      1;
    for (const at of Array.from(members, (member) => [0, 1, 2].map((k) => 3 * (member - firstTriangle) + k)).flat()) {
      if (!copies.has(vertices[at])) copies.set(vertices[at], copyOf(vertices[at]));
      vertices[at] = copies.get(vertices[at]);
    }
  }
  // The new vertices come before all cells and sets in the entity numbers.
  const [oldCount, added] = [mesh.coordinates.length / 3, (coordinates.length - mesh.coordinates.length) / 3];
  const shifted = (entities) => entities.map((entity) => (entity >= oldCount ? entity + added : entity));
  const tags = mesh.tags.map((tag) =>
    tag.type === 'handle'
      ? { ...tag, columns: { set: { ...tag.columns.set, values: shifted(tag.columns.set.values) } } }
      : tag,
  );
  const sets = mesh.sets.map((set) => ({ ...set, members: shifted(set.members) }));
  writeMesh(join(folder, 'cracked.h5m'), {
    coordinates: Float64Array.from(coordinates),
    cells: { ...mesh.cells, triangle: { vertices } },
    tags,
    sets,
  });
  return 'cracked.h5m';
}
