// The borders of all surfaces, cut into curves where the surfaces beside them change.
import { give, Ints, nextSide } from './arrays';
import { sortSides } from './edges';
import { items, offsets } from './index-maps';

/** The edges on the border of some surface. Each runs as the first of its surfaces does. */
let tails = changetype<Ints>(0);
let heads = changetype<Ints>(0);
/** For each of them, the surfaces that end there, rising: 2 × the surface, plus 1 if it runs against the edge. */
let useOffsets = changetype<Ints>(0);
let uses = changetype<Ints>(0);

/**
 * Gives the ends of the edges and the vertices, both curve after curve. Then a row for each curve of the end of its
 * vertices and the span of its `uses`, and those.
 */
export function traceCurves(corners: Ints, triangleToSurface: Ints, vertexCount: i32): void {
  const count = findBorders(corners, triangleToSurface);
  const vertexToOnward = linkBorders(count, vertexCount);
  const isTraced = new StaticArray<u8>(count);
  const ends = new StaticArray<i32>(2 * count);
  const vertices = new StaticArray<i32>(2 * count);
  const rows = new StaticArray<i32>(3 * count);
  let at = 0;
  let vertexEnd = 0;
  let row = 0;
  // What the first pass leaves are loops.
  for (let pass = 0; pass < 2; pass++) {
    for (let start = 0; start < count; start++) {
      if (isTraced[start] || (pass === 0 && vertexToOnward[tails[start]] > 0)) continue;
      vertices[vertexEnd++] = tails[start];
      for (let edge = start; edge >= 0 && !isTraced[edge]; edge = vertexToOnward[heads[edge]] - 1) {
        isTraced[edge] = 1;
        ends[at++] = tails[edge];
        ends[at++] = heads[edge];
        vertices[vertexEnd++] = heads[edge];
      }
      rows[row++] = vertexEnd;
      rows[row++] = useOffsets[start];
      rows[row++] = useOffsets[start + 1];
    }
  }
  give(ends);
  give(vertices, vertexEnd);
  give(rows, row);
  give(uses, useOffsets[count]);
}

function findBorders(corners: Ints, triangleToSurface: Ints): i32 {
  sortSides(corners, new StaticArray<u8>(0), triangleToSurface);
  tails = new StaticArray<i32>(offsets.length);
  heads = new StaticArray<i32>(offsets.length);
  useOffsets = new StaticArray<i32>(offsets.length);
  uses = new StaticArray<i32>(items.length);
  let count = 0;
  for (let edge = 0; edge < offsets.length - 1; edge++) {
    const start = useOffsets[count];
    const end = listUnpaired(edge, triangleToSurface, start);
    if (end === start) continue;
    tails[count] = corners[uses[start]];
    heads[count] = corners[nextSide(uses[start])];
    if (tails[count] === heads[count]) continue;
    for (let at = start; at < end; at++)
      uses[at] = 2 * triangleToSurface[uses[at] / 3] + i32(corners[uses[at]] !== tails[count]);
    useOffsets[++count] = end;
  }
  return count;
}

/** Puts the sides of an edge that have no partner in their own surface into `uses`, by surface. Gives their end. */
function listUnpaired(edge: i32, triangleToSurface: Ints, start: i32): i32 {
  let end = start;
  for (let at = offsets[edge]; at < offsets[edge + 1]; at++) {
    const surface = triangleToSurface[items[at] / 3];
    let place = start;
    while (place < end && triangleToSurface[uses[place] / 3] < surface) place++;
    if (place < end && triangleToSurface[uses[place] / 3] === surface) {
      for (end--; place < end; place++) uses[place] = uses[place + 1];
    } else {
      for (let later = end++; later > place; later--) uses[later] = uses[later - 1];
      uses[place] = items[at];
    }
  }
  return end;
}

/** For each vertex that a curve passes, the edge that leaves it, plus one. */
function linkBorders(count: i32, vertexCount: i32): Ints {
  const degrees = new StaticArray<i32>(vertexCount);
  const leaving = new StaticArray<i32>(vertexCount);
  for (let edge = 0; edge < count; edge++) {
    degrees[tails[edge]]++;
    degrees[heads[edge]]++;
    leaving[tails[edge]] = edge + 1;
  }
  const vertexToOnward = new StaticArray<i32>(vertexCount);
  for (let edge = 0; edge < count; edge++) {
    const head = heads[edge];
    if (degrees[head] === 2 && leaving[head] > 0 && areAlike(edge, leaving[head] - 1))
      vertexToOnward[head] = leaving[head];
  }
  return vertexToOnward;
}

function areAlike(one: i32, other: i32): bool {
  const length = useOffsets[one + 1] - useOffsets[one];
  if (length !== useOffsets[other + 1] - useOffsets[other]) return false;
  for (let k = 0; k < length; k++) if (uses[useOffsets[one] + k] !== uses[useOffsets[other] + k]) return false;
  return true;
}
