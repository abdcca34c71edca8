// Passes over all triangles that tell whether a slower step has anything to do.
import { Doubles, filled, Flags, give, Ints } from './arrays';
import { widen } from './outer-triangles';

/** Gives flags for the corners of the triangles that have a marked corner. */
export function markNeighbours(triangles: Ints, isMarked: Flags): void {
  const isNear = isMarked.slice<Flags>();
  for (let side = 0; side < triangles.length; side += 3) {
    if (!(isMarked[triangles[side]] | isMarked[triangles[side + 1]] | isMarked[triangles[side + 2]])) continue;
    for (let corner = side; corner < side + 3; corner++) isNear[triangles[corner]] = 1;
  }
  give(isNear);
}

/** Whether the normals beside some edge that starts at an `isNear` vertex have a cosine of at most `mostCosine`. */
export function hasFold(vertices: Ints, normals: Doubles, sideToEdge: Ints, isNear: Flags, mostCosine: f64): bool {
  /** Where the normal of each edge's last triangle starts. */
  const edgeToNormal = filled<i32>(vertices.length, -1);
  for (let side = 0; side < vertices.length; side++) {
    const own = side - <i32>(<u32>side % 3);
    const other = edgeToNormal[sideToEdge[side]];
    edgeToNormal[sideToEdge[side]] = own;
    if (other < 0 || !isNear[vertices[side]]) continue;
    const cosine =
      normals[own] * normals[other] + normals[own + 1] * normals[other + 1] + normals[own + 2] * normals[other + 2];
    if (cosine <= mostCosine) return true;
  }
  return false;
}

/**
 * Each run is a first triangle, an end and a sense. Gives the boxes around the runs, which reach `margin` higher, and
 * those around their outward normals.
 */
export function boundRuns(xyz: Doubles, vertices: Ints, normals: Doubles, runs: Ints, margin: f64): void {
  const boxes = new StaticArray<f64>(2 * runs.length);
  const normalBoxes = new StaticArray<f64>(2 * runs.length);
  for (let run = 0; run < runs.length; run += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const at = 2 * run + axis;
      boxes[at] = normalBoxes[at] = Infinity;
      boxes[at + 3] = normalBoxes[at + 3] = -Infinity;
      for (let side = 3 * runs[run]; side < 3 * runs[run + 1]; side += 3) {
        for (let corner = side; corner < side + 3; corner++) widen(boxes, at, xyz[3 * vertices[corner] + axis]);
        widen(normalBoxes, at, <f64>runs[run + 2] * normals[side + axis]);
      }
      boxes[at + 3] += margin;
    }
  }
  give(boxes);
  give(normalBoxes);
}
