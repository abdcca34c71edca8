// A *side* is 3 × a triangle's number + the corner at which one of its edges starts.
import { Doubles, Flags, give, Ints, maskFor } from './arrays';
import { items, offsets, sortIntoGroups } from './index-maps';

const GOLDEN: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;

/** Set by `numberSides`. */
let edgeCount = 0;

/** For each vertex, the first one at exactly its position. */
export function findPositions(xyz: Doubles): void {
  const vertexToFirst = new StaticArray<i32>(xyz.length / 3);
  const mask = maskFor(2 * vertexToFirst.length);
  /** Each holds a vertex plus one. */
  const slots = new StaticArray<i32>(mask + 1);
  for (let vertex = 0; vertex < vertexToFirst.length; vertex++) {
    const x = xyz[3 * vertex];
    const y = xyz[3 * vertex + 1];
    const z = xyz[3 * vertex + 2];
    let slot = (<i32>(mix(mix(mix(0, x), y), z) >>> 32)) & mask;
    for (; slots[slot] > 0; slot = (slot + 1) & mask) {
      const at = 3 * (slots[slot] - 1);
      if (xyz[at] === x && xyz[at + 1] === y && xyz[at + 2] === z) break;
    }
    if (slots[slot] === 0) slots[slot] = vertex + 1;
    vertexToFirst[vertex] = slots[slot] - 1;
  }
  give(vertexToFirst);
}

function mix(hash: u64, coordinate: f64): u64 {
  const bits = coordinate === 0 ? hash : hash ^ reinterpret<u64>(coordinate);
  const product = (bits ^ (bits >>> 32)) * GOLDEN;
  return (product ^ (product >>> 29)) * GOLDEN;
}

/** Numbers edges in the order of their first sides. Unless `isWanted` is empty, a side between other vertices gets -1. */
function numberSides(corners: Ints, isWanted: Flags): Ints {
  const sideToEdge = new StaticArray<i32>(corners.length);
  const mask = maskFor(corners.length);
  /** These two hold an edge plus one. */
  const heads = new StaticArray<i32>(mask + 1);
  const links = new StaticArray<i32>(corners.length);
  const edgeToEnds = new StaticArray<u64>(corners.length);
  const wantsAll = isWanted.length === 0;
  let count = 0;
  for (let side = 0, first = 0, length = corners.length; side < length; side++) {
    if (side === first + 3) first = side;
    const from = corners[side];
    const to = corners[select(first, side + 1, side === first + 2)];
    let edge = -1;
    if (wantsAll || isWanted[from] & isWanted[to]) {
      const low = min(from, to);
      const high = max(from, to);
      const ends = ((<u64>low) << 32) | (<u64>high);
      // Neighbours in the model get buckets that are near each other, and the edges of a fan get many.
      const bucket = (2 * low + ((high * <i32>GOLDEN) >>> 20)) & mask;
      edge = heads[bucket] - 1;
      while (edge >= 0 && edgeToEnds[edge] !== ends) edge = links[edge] - 1;
      if (edge < 0) {
        edge = count++;
        edgeToEnds[edge] = ends;
        links[edge] = heads[bucket];
        heads[bucket] = count;
      }
    }
    sideToEdge[side] = edge;
  }
  edgeCount = count;
  return sideToEdge;
}

/** Gives the corners as positions, and the edge of each side. */
export function numberEdges(corners: Ints, vertexToPosition: Ints): void {
  for (let side = 0; side < corners.length; side++) corners[side] = vertexToPosition[corners[side]];
  give(corners);
  give(numberSides(corners, new StaticArray<u8>(0)));
}

/** Groups the sides by edge. With `triangleToSurface`, it omits the edges that have just two triangles, of one surface. */
export function sortSides(corners: Ints, isWanted: Flags, triangleToSurface: Ints): void {
  const sideToEdge = numberSides(corners, isWanted);
  if (triangleToSurface.length > 0) omitInnerEdges(sideToEdge, triangleToSurface);
  sortIntoGroups(sideToEdge, edgeCount);
}

function omitInnerEdges(sideToEdge: Ints, triangleToSurface: Ints): void {
  const sizes = new StaticArray<i32>(edgeCount);
  /** Cancels out for two triangles of one surface. */
  const surfaceBits = new StaticArray<i32>(edgeCount);
  for (let side = 0; side < sideToEdge.length; side++) {
    const edge = sideToEdge[side];
    if (edge < 0) continue;
    sizes[edge]++;
    surfaceBits[edge] ^= triangleToSurface[<u32>side / 3];
  }
  const oldToNew = sizes;
  let count = 0;
  for (let edge = 0; edge < edgeCount; edge++) oldToNew[edge] = sizes[edge] === 2 && !surfaceBits[edge] ? -1 : count++;
  for (let side = 0; side < sideToEdge.length; side++)
    if (sideToEdge[side] >= 0) sideToEdge[side] = oldToNew[sideToEdge[side]];
  edgeCount = count;
}

export function groupSides(corners: Ints, isWanted: Flags, triangleToSurface: Ints): void {
  sortSides(corners, isWanted, triangleToSurface);
  give(offsets);
  give(items);
}
