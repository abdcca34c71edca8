// Times check, repair and voxelize as whole commands, beside DAGMC's own tools where they are installed.
//   DAGMC_BIN=folder-with-make_watertight npm run bench -- dagmc [check] [repair] [voxelize]
import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  addGraveyard,
  checkModelFile,
  convertFile,
  meshOfModel,
  modelOfMesh,
  modelOfTriangles,
  readFacetedModel,
  readMesh,
  voxelizeModel,
  writeMesh,
} from '../../packages/meshloom/dist/index.js';
import { draftOfMesh, meshOfDraft } from '../../packages/geom-query/dist/models.js';
import { median } from './processes.js';

const meshloom = fileURLToPath(new URL('../../packages/meshloom/bin/meshloom.js', import.meta.url));
const corpus = fileURLToPath(new URL('../../../shared/corpus', import.meta.url));
const [MOST_CHECK_SECONDS, MOST_SECONDS] = [4, 5];
// Node reads the certificates that such a variable names before it runs anything.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')));

export async function run(args) {
  const parts = { check: timeChecks, repair: timeRepairs, voxelize: timeVoxels };
  if (!args.every((part) => part in parts)) throw new Error(`The parts are ${Object.keys(parts).join(', ')}.`);
  const folder = mkdtempSync(join(tmpdir(), 'meshloom-bench-'));
  try {
    for (const part of args.length > 0 ? args : Object.keys(parts)) console.table(await parts[part](folder));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function timeChecks(folder) {
  const rows = {};
  for (const [name, model] of Object.entries({
    'cubes that share faces': cubes(),
    'pins of 16 sides': pins(5000, 16),
  })) {
    writeMesh(join(folder, 'model.h5m'), addGraveyard(meshOfModel(model)));
    const [check, watertight] = await inTurns(
      5,
      ours(folder, 'check', 'model.h5m'),
      peer(folder, 'check_watertight', 'model.h5m', '-o', 'checked.h5m'),
    );
    rows[`5,000 ${name}`] = {
      triangles: model.triangleCount,
      check: describe(check),
      target: median(check) < MOST_CHECK_SECONDS ? 'met' : 'MISSED',
      check_watertight: describe(watertight),
      overlap_check: describe([peer(folder, 'overlap_check', 'model.h5m')()]),
    };
  }
  return rows;
}

async function timeRepairs(folder) {
  const [rows, model] = [{}, join(folder, 'model.h5m')];
  const fromCorpus = {
    pincell: () => copyFileSync(join(corpus, 'h5m/dagmc/pincell.h5m'), model),
    stl_conformal: () => convertFile(join(corpus, 'cad/stl_conformal'), model),
    'hashtag_mesh, cracked': () => writeMesh(model, cracked(readMesh(join(corpus, 'h5m/dagmc/hashtag_mesh.h5m')))),
    'overlap, cracked': () => writeMesh(model, cracked(readMesh(join(corpus, 'h5m/dagmc/overlap.h5m')))),
  };
  const pinsOf = (count) => () => writeMesh(model, cracked(meshOfModel(pins(count, 128))));
  const writers = {
    ...(existsSync(corpus) && fromCorpus),
    '40 pins, cracked': pinsOf(40),
    '400 pins, cracked': pinsOf(400),
  };
  const faultsOf = (made) => {
    if (!existsSync(join(folder, made))) return '';
    const { problems } = checkModelFile(join(folder, made), { particles: 0 });
    return [...new Set(problems.map(({ kind }) => kind))].filter((kind) => kind !== 'no-material').join() || 'none';
  };
  for (const [name, write] of Object.entries(writers)) {
    for (const file of ['model', 'ours', 'theirs']) rmSync(join(folder, `${file}.h5m`), { force: true });
    await write();
    const [repair, theirs] = await inTurns(
      name.startsWith('400') ? 5 : 11,
      ours(folder, 'repair', model, '-o', 'ours.h5m'),
      peer(folder, 'make_watertight', model, '-o', 'theirs.h5m'),
    );
    rows[name] = {
      triangles: readFacetedModel(model).triangleCount,
      repair: describe(repair),
      'faults left': faultsOf('ours.h5m'),
      make_watertight: describe(theirs),
      'its faults left': faultsOf('theirs.h5m'),
    };
  }
  return rows;
}

async function timeVoxels(folder) {
  const [model, counts] = [modelOfMesh(addGraveyard(meshOfModel(pins(5000, 16)))), [1, availableParallelism()]];
  writeMesh(join(folder, 'model.h5m'), meshOfModel(model));
  const command = (threads) =>
    ours(folder, 'voxelize', 'model.h5m', '--grid', '150,150,20', '--threads', String(threads), '-o', 'voxels.csv');
  const call = (threads) => () => secondsOf(() => voxelizeModel(model, { grid: [300, 300, 50], threads }));
  const byThreads = (all) => Object.fromEntries(all.map((times, k) => [`${counts[k]} threads`, describe(times)]));
  return {
    'voxelize, 450,000 voxels of the pins as CSV': byThreads(await inTurns(3, ...counts.map(command))),
    'voxelizeModel, 4.5 million voxels': byThreads(await inTurns(3, ...counts.map(call))),
  };
}

/** The median and the range; or what a peer gave in place of a time. */
function describe(times) {
  const [middle, least, most] = [median(times), Math.min(...times), Math.max(...times)];
  return Number.isNaN(least)
    ? times[0]
    : `${middle.toPrecision(3)} (${least.toPrecision(3)} to ${most.toPrecision(3)})`;
}

async function secondsOf(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** Each task gives its seconds. They take turns, so that a slow spell of the machine hits them all. The first is not counted. */
async function inTurns(rounds, ...tasks) {
  const times = tasks.map(() => []);
  for (let round = 0; round <= rounds; round++) for (const [k, task] of tasks.entries()) times[k].push(await task());
  return times.map((each) => each.slice(1));
}

/** `repair` exits with 1 for a fault that is none of its business, such as an overlap. */
const ours = (cwd, ...args) => timer(cwd, process.execPath, [meshloom, ...args], [0, Number(args[0] === 'repair')]);
const peer = (cwd, name, ...args) => timer(cwd, join(process.env.DAGMC_BIN ?? '', name), args, [0]);

function timer(cwd, program, args, goodCodes) {
  return () => {
    const start = performance.now();
    const { status, error } = spawnSync(program, args, { cwd, env, stdio: 'ignore', timeout: 1000 * MOST_SECONDS });
    if (error) return error.code === 'ETIMEDOUT' ? `over ${MOST_SECONDS}` : 'not installed';
    return goodCodes.includes(status) ? (performance.now() - start) / 1000 : 'failed';
  };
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
function cracked(given) {
  // This traces the curves anew, and leaves out DAGMC's search trees.
  const mesh = meshOfDraft(draftOfMesh(given).draft);
  const [coordinates, vertices] = [[...mesh.coordinates], mesh.cells.triangle.vertices.slice()];
  const firstTriangle = coordinates.length / 3 + mesh.cells.edge.vertices.length / 2;
  const isTriangle = (member) => member >= firstTriangle && member < firstTriangle + vertices.length / 3;
  for (const { members } of mesh.sets.filter((set) => set.parents && isTriangle(set.members[0]))) {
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
  const tags = mesh.tags.map(({ columns: { set }, ...tag }) => ({
    ...tag,
    columns: set ? { set: tag.type === 'handle' ? { ...set, values: shifted(set.values) } : set } : {},
  }));
  const sets = mesh.sets.map((set) => ({ ...set, members: shifted(set.members) }));
  return { coordinates: Float64Array.from(coordinates), cells: { ...mesh.cells, triangle: { vertices } }, tags, sets };
}
