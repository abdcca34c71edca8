// Steps on the triangles of a draft. A *side* is 3 × a triangle + the corner at which one of its edges starts.
import type { ModelDraft } from '@meshloom/geom-query/models';
import type { Point } from '@meshloom/mesh-core';
import { areaVectorOf, centreOf, pointAt } from '@meshloom/mesh-core/geometry';

export { nextSide, triangleOfSide } from '@meshloom/geom-query/models';

export const cornersOf = ({ triangles }: ModelDraft, triangle: number): Int32Array =>
  triangles.subarray(3 * triangle, 3 * triangle + 3);
export const pointsOf = (draft: ModelDraft, triangle: number): Point[] =>
  Array.from(cornersOf(draft, triangle), (vertex) => pointAt(draft.coordinates, vertex));
export const centreOfTriangle = (draft: ModelDraft, triangle: number): Point =>
  centreOf(draft.coordinates, cornersOf(draft, triangle));
export const areaVectorOfTriangle = (draft: ModelDraft, triangle: number): Point =>
  areaVectorOf(draft.coordinates, cornersOf(draft, triangle));

export function gapBetween(xyz: Float64Array, a: number, b: number): number {
  return Math.sqrt(
    (xyz[3 * a] - xyz[3 * b]) ** 2 + (xyz[3 * a + 1] - xyz[3 * b + 1]) ** 2 + (xyz[3 * a + 2] - xyz[3 * b + 2]) ** 2,
  );
}

export interface NewTriangle {
  readonly corners: ArrayLike<number>;
  readonly surface: number;
  /** The triangle that it is a part of, whose tags it takes. */
  readonly parent?: number;
}

/** The other triangles keep their order, and the new ones follow. */
export function replaceTriangles(
  draft: ModelDraft,
  removed: Iterable<number>,
  added: readonly NewTriangle[] = [],
): ModelDraft {
  const isRemoved = new Uint8Array(draft.triangleToSurface.length);
  for (const triangle of removed) isRemoved[triangle] = 1;
  const count = isRemoved.length - isRemoved.reduce((sum, flag) => sum + flag, 0) + added.length;
  const [triangles, triangleToSurface, triangleToSource] = [3 * count, count, count].map(
    (length) => new Int32Array(length),
  );
  let next = 0;
  for (let old = 0; old < isRemoved.length; old++) {
    if (isRemoved[old]) continue;
    for (let k = 0; k < 3; k++) triangles[3 * next + k] = draft.triangles[3 * old + k];
    triangleToSurface[next] = draft.triangleToSurface[old];
    triangleToSource[next++] = draft.triangleToSource?.[old] ?? -1;
  }
  for (const { corners, surface, parent } of added) {
    for (let k = 0; k < 3; k++) triangles[3 * next + k] = corners[k];
    triangleToSurface[next] = surface;
    triangleToSource[next++] = parent === undefined ? -1 : (draft.triangleToSource?.[parent] ?? -1);
  }
  return { ...draft, triangles, triangleToSurface, triangleToSource };
}
