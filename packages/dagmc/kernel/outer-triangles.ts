// Searches among the triangles that have a volume on one side only. `surfaceToPiece` has -1 for the other surfaces.
import { Doubles, filled, give, Ints, report } from './arrays';
import { gapBetween, triangles, triangleToSurface, xyz } from './draft';
import { places, slack, sortAlongSweepOutOfLine, sorted } from './sweep';

/** Corners match only within this share of the shortest edge, so that two facetings of a face give no twins by chance. */
const EDGE_SHARE = 0.2;

/** Gives each triangle's patch or -1, and a box for each patch. `offsets` and `items` list the sides of all edges. */
export function findPatches(
  offsets: Ints,
  items: Ints,
  normals: Doubles,
  surfaceToPiece: Ints,
  leastCosine: f64,
): void {
  const parents = new StaticArray<i32>(triangleToSurface.length);
  for (let triangle = 0; triangle < parents.length; triangle++) parents[triangle] = triangle;
  for (let edge = 0; edge < offsets.length - 1; edge++) {
    for (let i = offsets[edge]; i < offsets[edge + 1]; i++) {
      for (let j = i + 1; j < offsets[edge + 1]; j++) {
        const one = <u32>items[i] / 3;
        const other = <u32>items[j] / 3;
        let cosine = 0.0;
        for (let axis = 0; axis < 3; axis++) cosine += normals[3 * one + axis] * normals[3 * other + axis];
        if (triangleToSurface[one] !== triangleToSurface[other] || cosine < leastCosine) continue;
        const a = rootOf(parents, one);
        const b = rootOf(parents, other);
        parents[max(a, b)] = min(a, b);
      }
    }
  }
  const triangleToPatch = filled<i32>(parents.length, -1);
  let count = 0;
  for (let triangle = 0; triangle < parents.length; triangle++) {
    const root = rootOf(parents, triangle);
    if (surfaceToPiece[triangleToSurface[triangle]] >= 0)
      triangleToPatch[triangle] = root === triangle ? count++ : triangleToPatch[root];
  }
  give(triangleToPatch);
  give(boundPatches(triangleToPatch, count));
}

function rootOf(parents: Ints, member: i32): i32 {
  while (parents[member] !== member) {
    parents[member] = parents[parents[member]];
    member = parents[member];
  }
  return member;
}

function boundPatches(triangleToPatch: Ints, count: i32): Doubles {
  const boxes = new StaticArray<f64>(6 * count);
  for (let at = 0; at < boxes.length; at++) boxes[at] = at % 6 < 3 ? Infinity : -Infinity;
  for (let side = 0; side < triangles.length; side++) {
    const patch = triangleToPatch[<u32>side / 3];
    for (let axis = 0; axis < 3 && patch >= 0; axis++) widen(boxes, 6 * patch + axis, xyz[3 * triangles[side] + axis]);
  }
  return boxes;
}

export function widen(boxes: Doubles, at: i32, value: f64): void {
  if (value < boxes[at]) boxes[at] = value;
  if (value > boxes[at + 3]) boxes[at + 3] = value;
}

/** Reports each two triangles of different pieces whose corners match within the tolerance, the lower one first. */
export function visitTwins(surfaceToPiece: Ints, tolerance: f64): void {
  const centres = new StaticArray<f64>(triangles.length);
  const outer = new StaticArray<i32>(triangleToSurface.length);
  let count = 0;
  for (let triangle = 0; triangle < outer.length; triangle++) {
    if (surfaceToPiece[triangleToSurface[triangle]] >= 0) outer[count++] = triangle;
    for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
      for (let axis = 0; axis < 3; axis++) centres[3 * triangle + axis] += xyz[3 * triangles[side] + axis] / 3;
    }
  }
  if (count === 0) return;
  sortAlongSweepOutOfLine(centres, outer, count);
  for (let at = 0; at < count; at++) {
    const one = sorted[at];
    const reach = min(tolerance, EDGE_SHARE * shortestEdgeOf(one));
    for (let later = at + 1; later < count && places[later] - places[at] <= reach + slack; later++) {
      const other = sorted[later];
      if (surfaceToPiece[triangleToSurface[one]] === surfaceToPiece[triangleToSurface[other]]) continue;
      if (abs(centres[3 * one] - centres[3 * other]) > reach + slack) continue;
      const corners = matchCornersOutOfLine(min(one, other), max(one, other), reach);
      if (corners >= 0) report(min(one, other), max(one, other), corners);
    }
  }
}

function shortestEdgeOf(triangle: i32): f64 {
  const a = triangles[3 * triangle];
  const b = triangles[3 * triangle + 1];
  const c = triangles[3 * triangle + 2];
  return min(min(gapBetween(a, b), gapBetween(b, c)), gapBetween(c, a));
}

/** Two bits for each corner of `other`: the corner of `kept` that is within reach of it. -1 if there is none. */
function matchCornersOutOfLine(kept: i32, other: i32, reach: f64): i32 {
  let corners = 0;
  for (let k = 0; k < 3; k++) {
    let corner = 0;
    while (corner < 3 && gapBetween(triangles[3 * other + k], triangles[3 * kept + corner]) > reach) corner++;
    if (corner === 3) return -1;
    corners |= corner << (2 * k);
  }
  return corners;
}
