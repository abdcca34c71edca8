// Lists a mesh's edges and faces as a file does, batch by batch. `src/list-sides.ts` describes the calls.
import { allocate, release, SideTable } from './table';

export const NO_CORNER = 255;
/** Of a family. */
export const MOST_RUNS = 32;

export const TABLES = memory.data(4 * offsetof<SideTable>(), 4);
export const edges = changetype<SideTable>(TABLES);
const triangles = changetype<SideTable>(TABLES + offsetof<SideTable>());
const quads = changetype<SideTable>(TABLES + 2 * offsetof<SideTable>());
/** The first sides of the runs in `families.ts` that cannot be stored. A table of their own stays in the cache. */
export const runs = changetype<SideTable>(TABLES + 3 * offsetof<SideTable>());

/** Four corners for each face of the batch's shape. */
export const FACES = memory.data(24);
/** The batch: its cells' corners and model entities, and their rows of the file. */
export let batchVertices: usize = 0;
export let batchModels: usize = 0;
export let batchRows: usize = 0;
/** The pattern of each of its families. */
export let batchPatterns: usize = 0;
/** The tag and the dimension of each model entity. */
export let modelPairs: usize = 0;
/** A byte for each vertex: whether a stored side has it. */
export let isOnStored: usize = 0;
let lastUses: usize = 0;

export function openSides(vertexCount: i32, modelCount: i32, batchSize: i32): void {
  release();
  lastUses = allocate(4 * (vertexCount as f64));
  isOnStored = allocate(vertexCount);
  memory.fill(isOnStored, 0, vertexCount);
  modelPairs = allocate(8 * (modelCount as f64));
  batchVertices = allocate(32 * batchSize);
  batchPatterns = allocate(2 * batchSize);
  batchModels = allocate(4 * 12 * batchSize);
  batchRows = allocate(8 * 12 * batchSize);
  edges.open(2, 12 * batchSize, 1);
  triangles.open(3, 4 * batchSize, 1);
  quads.open(4, 6 * batchSize, 1);
  runs.open(4, 0, 4);
}

export function noteUses(length: i32, batch: i32): void {
  for (let at = 0; at < length; at++) store<i32>(lastUses + 4 * load<i32>(batchVertices + 4 * at), batch);
}

export function startBatch(batch: i32, mostEdges: i32, mostTriangles: i32, mostQuads: i32, families: i32): void {
  edges.startBatch(mostEdges, batch, lastUses);
  triangles.startBatch(mostTriangles, batch, lastUses);
  quads.startBatch(mostQuads, batch, lastUses);
  runs.startBatch(MOST_RUNS * families, batch, lastUses);
}

/** Stored edges and faces keep their own order of corners. */
export function addStored(corners: i32, count: i32): void {
  for (let cell = 0; cell < count; cell++) {
    const own = batchVertices + 4 * corners * cell;
    const model = load<i32>(batchModels + 4 * cell);
    if (corners === 2) numberEdge(load<i32>(own), load<i32>(own, 4), model, true);
    else if (corners === 3) numberTriangle(load<i32>(own), load<i32>(own, 4), load<i32>(own, 8), model, true);
    else numberQuad(load<i32>(own), load<i32>(own, 4), load<i32>(own, 8), load<i32>(own, 12), model, true);
  }
  for (let at = 0; at < corners * count; at++) store<u8>(isOnStored + load<i32>(batchVertices + 4 * at), 1);
  for (let own = 2; own <= 4; own++) tableOf(own).stored = tableOf(own).count;
  finishBatch(0);
}

export function addSolids(corners: i32, faceCount: i32, count: i32): void {
  let row = batchRows;
  for (let cell = 0; cell < count; cell++) {
    const own = batchVertices + 4 * corners * cell;
    const model = load<i32>(batchModels + 4 * cell);
    for (let face = FACES; face < FACES + 4 * faceCount; face += 4, row += 4) {
      const a = load<i32>(own + 4 * load<u8>(face));
      const b = load<i32>(own + 4 * load<u8>(face, 1));
      const c = load<i32>(own + 4 * load<u8>(face, 2));
      const fourth = load<u8>(face, 3) as i32;
      if (fourth === NO_CORNER) store<i32>(row, inline.always(numberTriangle(a, b, c, model, false)));
      else store<i32>(row, numberQuad(a, b, c, load<i32>(own + 4 * fourth), model, false));
    }
  }
  finishBatch(faceCount * count);
}

export function tableOf(corners: i32): SideTable {
  return changetype<SideTable>(TABLES + (corners - 2) * offsetof<SideTable>());
}

// These give the number of a side. If it is new, the caller must add its row.

export function findEdge(a: i32, b: i32): i32 {
  return edges.numberOf(2, min(a, b), max(a, b), 0, 0);
}

export function findTriangle(a: i32, b: i32, c: i32): i32 {
  const lowest = min(a, min(b, c));
  const highest = max(a, max(b, c));
  return triangles.numberOf(3, lowest, highest, a ^ b ^ c ^ lowest ^ highest, 0);
}

export function findQuad(a: i32, b: i32, c: i32, d: i32): i32 {
  const isEven = min(a, c) < min(b, d);
  const lowest = min(min(a, c), min(b, d));
  const opposite = isEven ? max(a, c) : max(b, d);
  const near = isEven ? min(b, d) : min(a, c);
  return quads.numberOf(4, lowest, opposite, near, a ^ b ^ c ^ d ^ lowest ^ opposite ^ near);
}

function numberEdge(a: i32, b: i32, model: i32, isStored: bool): i32 {
  const known = edges.count;
  const edge = inline.always(findEdge(a, b));
  if (edge < known) return edge;
  const row = edges.addRow(2, model);
  store<i32>(row, isStored ? a : min(a, b));
  store<i32>(row, isStored ? b : max(a, b), 4);
  return edge;
}

function numberTriangle(a: i32, b: i32, c: i32, model: i32, isStored: bool): i32 {
  const known = triangles.count;
  const triangle = inline.always(findTriangle(a, b, c));
  if (triangle < known) return triangle;
  const first = isStored ? a : min(a, min(b, c));
  const third = isStored ? c : max(a, max(b, c));
  const second = a ^ b ^ c ^ first ^ third;
  const row = triangles.addRow(3, model);
  store<i32>(row, inline.always(numberEdge(first, second, model, false)));
  store<i32>(row, inline.always(numberEdge(second, third, model, false)), 4);
  store<i32>(row, inline.always(numberEdge(third, first, model, false)), 8);
  return triangle;
}

function numberQuad(a: i32, b: i32, c: i32, d: i32, model: i32, isStored: bool): i32 {
  const known = quads.count;
  const quad = findQuad(a, b, c, d);
  if (quad < known) return quad;
  const side = quads.latest;
  if (isStored) addQuadRow(a, b, c, d, model);
  else addQuadRow(side.lowest, side.near, side.far, side.last, model);
  return quad;
}

function addQuadRow(a: i32, b: i32, c: i32, d: i32, model: i32): void {
  const row = quads.addRow(4, model);
  store<i32>(row, numberEdge(a, b, model, false));
  store<i32>(row, numberEdge(b, c, model, false), 4);
  store<i32>(row, numberEdge(c, d, model, false), 8);
  store<i32>(row, numberEdge(d, a, model, false), 12);
}

/** Puts all rows into the file's byte order. Those of the batch's cells have `length` numbers. */
export function finishBatch(length: i32): void {
  swapWords(batchRows, length);
  swapWords(edges.rows, 2 * edges.added);
  swapWords(triangles.rows, 3 * triangles.added);
  swapWords(quads.rows, 4 * quads.added);
}

/** Makes integers big-endian, four at a time. */
function swapWords(start: usize, count: i32): void {
  for (let at = start; at < start + 4 * count; at += 16) {
    const words = v128.load(at);
    v128.store(at, i8x16.shuffle(words, words, 3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12));
  }
}

/** Whether the batch's cells lie on one model entity. */
export function isOnOneModel(count: i32): bool {
  let differences = 0;
  for (let cell = 1; cell < count; cell++) differences |= load<i32>(batchModels + 4 * cell) ^ load<i32>(batchModels);
  return differences === 0;
}

/** Turns the batch's model entities into rows of the classification. */
export function classify(count: i32): void {
  for (let k = 0; k < count; k++)
    store<u64>(batchRows + 8 * k, load<u64>(modelPairs + 8 * load<i32>(batchModels + 4 * k)));
  swapWords(batchRows, 2 * count);
}
