// Lists the sides of a refined mesh family by family. `Families` in `src/list-sides.ts` describes the input.
//
// The sides of one shape within an edge or a face of a parent are a run. They get consecutive numbers, in an order on
// which all families agree, so only the first of them is looked up.
import { MOST_PATTERNS, PATTERN_BYTES } from '../../src/constants';
import {
  batchModels,
  batchPatterns,
  batchRows,
  batchVertices,
  edges,
  FACES,
  findEdge,
  findQuad,
  findTriangle,
  finishBatch,
  isOnStored,
  MOST_RUNS,
  NO_CORNER,
  runs,
  tableOf,
} from './index';
import { keepBytes } from './table';

// A side's key has, from the top: its number of corners, the parent's faces that hold it, and the rank of each corner.
const RANK_BITS = 5;
const RUN_SHIFT = 4 * RANK_BITS;
const CORNERS_SHIFT = RUN_SHIFT + 6;
const MOST_SIDES = 1024;

/** What the sides of a pattern are, and how they are joined. Sides are known by their places among the `keys`. */
@unmanaged
class Plan {
  cellCount: i32;
  vertexCount: i32;
  /** For each vertex, a place among the family's corners. */
  places: usize;
  /** They rise, so edges come first. */
  keys: usize;
  /** The end of each run, and then 0. */
  runEnds: usize;
  /** Four edges for each side that is a face. */
  edgesOfFaces: usize;
  facesOfCells: usize;
}

// These last from one mesh to the next. Plans are made on demand, and all dropped when their room is used up.
const PLAN_BYTES = 2_000_000;
const MOST_BYTES_OF_PLAN = 16 * MOST_SIDES;
export const patterns = keepBytes(MOST_PATTERNS * PATTERN_BYTES);
const plans = keepBytes(4 * MOST_PATTERNS);
const PLAN_ROOM = keepBytes(PLAN_BYTES);
let nextInPlans = PLAN_ROOM;

const VERTICES = memory.data(4 << RANK_BITS, 4);
const NUMBERS = memory.data(4 * MOST_SIDES, 4);
const KEYS = memory.data(4 * MOST_SIDES, 4);
let keyCount = 0;

export function dropPlans(): void {
  memory.fill(plans, 0, 4 * MOST_PATTERNS);
  nextInPlans = PLAN_ROOM;
}

function allocate(bytes: i32): usize {
  const start = nextInPlans;
  nextInPlans += (bytes + 3) & ~3;
  return start;
}

export function addFamilies(corners: i32, faceCount: i32, familyCount: i32): void {
  let cell = 0;
  for (let family = 0; family < familyCount; family++) {
    const pattern = load<u16>(batchPatterns + 2 * family) as i32;
    if (!load<usize>(plans + 4 * pattern))
      store<Plan>(plans + 4 * pattern, planOutOfLine(patterns + PATTERN_BYTES * pattern, corners, faceCount));
    const plan = load<Plan>(plans + 4 * pattern);
    pick(VERTICES, plan.places, plan.vertexCount, batchVertices + 4 * corners * cell);
    const model = load<i32>(batchModels + 4 * cell);
    for (let run = plan.runEnds, start = 0; load<u16>(run); start = load<u16>(run), run += 2)
      numberRun(plan, start, load<u16>(run), model);
    pick(batchRows + 4 * faceCount * cell, plan.facesOfCells, faceCount * plan.cellCount, NUMBERS);
    cell += plan.cellCount;
  }
  finishBatch(faceCount * cell);
}

/** Copies the integers of `source` at `count` `places`. It takes them by fours, so it may write three more. */
function pick(target: usize, places: usize, count: i32, source: usize): void {
  for (const end = target + 4 * count; target < end; target += 16, places += 8) {
    store<i32>(target, load<i32>(source + load<u16>(places)));
    store<i32>(target, load<i32>(source + load<u16>(places, 2)), 4);
    store<i32>(target, load<i32>(source + load<u16>(places, 4)), 8);
    store<i32>(target, load<i32>(source + load<u16>(places, 6)), 12);
  }
}

function numberRun(plan: Plan, start: i32, end: i32, model: i32): void {
  const key = load<i32>(plan.keys + 4 * start);
  const corners = key >> CORNERS_SHIFT;
  const table = tableOf(corners);
  const count = table.count;
  const first = key >> RUN_SHIFT === corners << 6 ? count : findRun(key, count);
  if (first < table.stored) {
    for (let side = start; side < end; side++)
      store<i32>(NUMBERS + 4 * side, findOutOfLine(load<i32>(plan.keys + 4 * side)));
    return;
  }
  let numbers = i32x4.add(i32x4.splat(first), i32x4(0, 1, 2, 3));
  for (let side = start; side < end; side += 4, numbers = i32x4.add(numbers, i32x4.splat(4)))
    v128.store(NUMBERS + 4 * side, numbers);
  if (first < count) return;
  let row = table.rows + 4 * corners * table.added;
  for (let side = start; side < end; side += 4)
    v128.store(table.models + 4 * (table.added + side - start), i32x4.splat(model));
  table.count = count + end - start;
  table.added += end - start;
  if (table !== edges) {
    for (let side = start; side < end; side++, row += 4 * corners) pick(row, plan.edgesOfFaces + 8 * side, 1, NUMBERS);
    return;
  }
  for (let side = start; side < end; side++, row += 8) {
    const own = load<i32>(plan.keys + 4 * side);
    store<i32>(row, vertexOf(own, 0));
    store<i32>(row, vertexOf(own, 1), 4);
  }
}

/** Gives the number of a run's first side, which is `next` if the run is new. */
function findRun(key: i32, next: i32): i32 {
  const a = vertexOf(key, 0);
  const b = vertexOf(key, 1);
  if (load<u8>(isOnStored + a) & load<u8>(isOnStored + b)) return findOutOfLine(key);
  const corners = key >> CORNERS_SHIFT;
  runs.count = next;
  return runs.numberOf(4, a, b, select(vertexOf(key, 2), -1, corners > 2), select(vertexOf(key, 3), -1, corners > 3));
}

function findOutOfLine(key: i32): i32 {
  const a = vertexOf(key, 0);
  const b = vertexOf(key, 1);
  if (key >> CORNERS_SHIFT === 2) return findEdge(a, b);
  if (key >> CORNERS_SHIFT === 3) return findTriangle(a, b, vertexOf(key, 2));
  return findQuad(a, b, vertexOf(key, 2), vertexOf(key, 3));
}

function rankOf(key: i32, corner: i32): i32 {
  return (key >> (RANK_BITS * (3 - corner))) & ((1 << RANK_BITS) - 1);
}

function vertexOf(key: i32, corner: i32): i32 {
  return load<i32>(VERTICES + 4 * rankOf(key, corner));
}

function planOutOfLine(pattern: usize, corners: i32, faceCount: i32): Plan {
  if (nextInPlans + MOST_BYTES_OF_PLAN > PLAN_ROOM + PLAN_BYTES) dropPlans();
  const plan = changetype<Plan>(allocate(offsetof<Plan>()));
  plan.cellCount = load<u8>(pattern);
  plan.vertexCount = load<u8>(pattern, 1);
  const holders = pattern + 2;
  const ranks = holders + plan.vertexCount;
  plan.places = allocatePlaces(plan.vertexCount);
  for (let at = 0; at < corners * plan.cellCount; at++) store<u16>(plan.places + 2 * load<u8>(ranks + at), 4 * at);

  keyCount = 0;
  const uses = faceCount * plan.cellCount;
  for (let use = 0; use < uses; use++) {
    const face = keyOfFace(holders, ranks + corners * (use / faceCount), FACES + 4 * (use % faceCount));
    store<i32>(NUMBERS + 4 * use, face);
    if (addKeyOutOfLine(face))
      for (let k = 0; k < face >> CORNERS_SHIFT; k++) addKeyOutOfLine(keyOfEdge(holders, face, k));
  }
  plan.facesOfCells = allocatePlaces(uses);
  for (let use = 0; use < uses; use++)
    store<u16>(plan.facesOfCells + 2 * use, 4 * placeOf(load<i32>(NUMBERS + 4 * use)));

  plan.keys = allocate(4 * keyCount);
  memory.copy(plan.keys, KEYS, 4 * keyCount);
  plan.edgesOfFaces = allocatePlaces(4 * keyCount);
  plan.runEnds = allocatePlaces(MOST_RUNS);
  for (let side = 0, run = plan.runEnds; side < keyCount; side++) {
    const key = load<i32>(KEYS + 4 * side);
    if (side > 0 && key >> RUN_SHIFT !== load<i32>(KEYS + 4 * side - 4) >> RUN_SHIFT) run += 2;
    store<u16>(run, side + 1);
    for (let k = 0; key >> CORNERS_SHIFT > 2 && k < key >> CORNERS_SHIFT; k++)
      store<u16>(plan.edgesOfFaces + 8 * side + 2 * k, 4 * placeOf(keyOfEdge(holders, key, k)));
  }
  return plan;
}

/** Offsets of 16 bits, all 0, with room for `pick` to read on. */
function allocatePlaces(count: i32): usize {
  const places = allocate(2 * count + 8);
  memory.fill(places, 0, 2 * count + 8);
  return places;
}

/** The corners run from the lowest toward its lower neighbour. */
function keyOfFace(holders: usize, ranks: usize, face: usize): i32 {
  const corners = load<u8>(face, 3) === NO_CORNER ? 3 : 4;
  let lowest = 0;
  for (let k = 1; k < corners; k++) if (rankAt(ranks, face, k) < rankAt(ranks, face, lowest)) lowest = k;
  const isForward = rankAt(ranks, face, (lowest + 1) % corners) < rankAt(ranks, face, (lowest + corners - 1) % corners);
  let key = 0;
  let faces = 63;
  for (let k = 0; k < corners; k++) {
    const rank = rankAt(ranks, face, (lowest + (isForward ? k : corners - k)) % corners);
    key |= rank << (RANK_BITS * (3 - k));
    faces &= load<u8>(holders + rank);
  }
  return (corners << CORNERS_SHIFT) | (faces << RUN_SHIFT) | key;
}

function rankAt(ranks: usize, face: usize, corner: i32): i32 {
  return load<u8>(ranks + load<u8>(face + corner));
}

function keyOfEdge(holders: usize, face: i32, corner: i32): i32 {
  const a = rankOf(face, corner);
  const b = rankOf(face, corner + 1 < face >> CORNERS_SHIFT ? corner + 1 : 0);
  const faces: i32 = load<u8>(holders + a) & load<u8>(holders + b);
  return (2 << CORNERS_SHIFT) | (faces << RUN_SHIFT) | (min(a, b) << (3 * RANK_BITS)) | (max(a, b) << (2 * RANK_BITS));
}

/** Tells whether it is new. */
function addKeyOutOfLine(key: i32): bool {
  const at = KEYS + 4 * placeOf(key);
  if (at < KEYS + 4 * keyCount && load<i32>(at) === key) return false;
  memory.copy(at + 4, at, KEYS + 4 * keyCount++ - at);
  store<i32>(at, key);
  return true;
}

/** The number of lower keys. */
function placeOf(key: i32): i32 {
  let place = 0;
  for (let step = 1 << (31 - clz(keyCount | 1)); step > 0; step >>= 1)
    place += step & -(i32(place + step <= keyCount) & i32(load<i32>(KEYS + 4 * (place + step - 1)) < key));
  return place;
}
