// Finds the vertices of curves that no triangle uses, and that a weld has left a vertex beside.
import { filled, Flags, give, Ints } from './arrays';
import { gapBetween, nextSide, triangles, vertexCount, xyz } from './draft';
import { placeOf, places, slack, sortAlongSweepOutOfLine, sorted } from './sweep';
import { moveOfWeld } from './welds';

/** A vertex goes at most this many times the width of its crack, and this share of its shortest edge. */
const WIDTHS = 20.0;
const EDGE_SHARE = 0.45;

/** Gives targets, if it finds any. A vertex whose crack was no wider than `leastWidth` stays. */
export function pairWithCurves(
  vertexToPosition: Ints,
  isOnCurve: Flags,
  nextWelded: Ints,
  leastWidth: f64,
  tolerance: f64,
): void {
  const isUsed = new StaticArray<u8>(vertexCount);
  const shortest = new StaticArray<f64>(vertexCount);
  for (let side = 0; side < triangles.length; side++) {
    const from = triangles[side];
    const length = gapBetween(from, triangles[nextSide(side)]);
    if (shortest[from] === 0 || length < shortest[from]) shortest[from] = length;
    isUsed[vertexToPosition[from]] = 1;
  }
  const free = new StaticArray<i32>(vertexCount);
  let count = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++)
    if (isOnCurve[vertex] > isUsed[vertexToPosition[vertex]]) free[count++] = vertex;
  if (count === 0) return;
  sortAlongSweepOutOfLine(xyz, free, count);
  const vertexToTarget = filled<i32>(vertexCount, -1);
  let hasPairs = false;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const width = shortest[vertex] > 0 && !isOnCurve[vertex] ? moveOfWeld(nextWelded, vertex, vertex) : 0;
    if (width <= leastWidth) continue;
    const target = findNearestOutOfLine(vertex, min(WIDTHS * width, EDGE_SHARE * shortest[vertex]));
    if (target < 0 || isUsed[vertexToPosition[target]] || moveOfWeld(nextWelded, vertex, target) > tolerance) continue;
    isUsed[vertexToPosition[target]] = 1;
    vertexToTarget[vertex] = target;
    hasPairs = true;
  }
  if (hasPairs) give(vertexToTarget);
}

/** Among the sorted vertices within `reach`; -1 for none. */
function findNearestOutOfLine(vertex: i32, reach: f64): i32 {
  const place = placeOf(xyz, vertex);
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (places[middle] < place - reach - slack) low = middle + 1;
    else high = middle;
  }
  let nearest = -1;
  for (let at = low; at < sorted.length && places[at] <= place + reach + slack; at++) {
    const gap = gapBetween(vertex, sorted[at]);
    if (gap > reach || (gap === reach && nearest >= 0)) continue;
    nearest = sorted[at];
    reach = gap;
  }
  return nearest;
}
