import { measureSolids, solidVolume } from '../geometry/measure.js';
import type { Block } from '../mesh/mesh.js';
import type { ShapeTopology, SolidShape } from '../mesh/shapes.js';
import { sidesOfShape } from '../topology/adjacency.js';

/** The corners of a solid's mirror image. */
export const MIRRORS: Readonly<Record<SolidShape, readonly number[]>> = {
  tet: [0, 2, 1, 3],
  pyramid: [0, 3, 2, 1, 4],
  wedge: [0, 2, 1, 3, 5, 4],
  hex: [0, 3, 2, 1, 4, 7, 6, 5],
};

/** Below this share of the cube on a solid's extent, rounding may decide the sign of its volume. */
const FLAT_SHARE = 1e-14;

const BATCH = 2 ** 10;

/** A block whose solids all have their corners in the order of `SHAPES`, but for the misshapen, which have no order. */
export interface OrientedBlock extends Block<SolidShape> {
  readonly turned: number;
  /** The indices of the first solid without volume, and of the first with a quad that crosses itself, or -1. */
  readonly firstFlat: number;
  readonly firstTwisted: number;
}

/** Copies the corners only if a solid must be turned. */
export function orientSolids(xyz: Float64Array, block: Block<SolidShape>): OrientedBlock {
  const { shape, vertices: given, corners, count } = block;
  const [mirror, quads] = [MIRRORS[shape], sidesOfShape(shape, 'quad')];
  let [vertices, turned, firstFlat, firstTwisted] = [given, 0, -1, -1];
  const volumes = new Float64Array(Math.min(BATCH, count));
  for (let cell = 0, start = 0; cell < count; cell++, start += corners) {
    if (cell % BATCH === 0) measureSolids(volumes.subarray(0, count - cell), xyz, shape, given.subarray(start));
    if (quads.length > 0 && isTwisted(xyz, given, start, quads)) {
      if (firstTwisted < 0) firstTwisted = cell;
      continue;
    }
    const volume = volumes[cell % BATCH];
    if (volume > 0) continue;
    if (isNoise(xyz, given, start, corners, volume)) {
      if (firstFlat < 0) firstFlat = cell;
      continue;
    }
    if (turned++ === 0) vertices = given.slice();
    for (let k = 0; k < corners; k++) vertices[start + k] = given[start + mirror[k]];
  }
  return { ...block, vertices, turned, firstFlat, firstTwisted };
}

export function isMisshapen(
  xyz: Float64Array,
  { shape, vertices, corners }: Block<SolidShape>,
  index: number,
): boolean {
  const start = index * corners;
  return (
    isNoise(xyz, vertices, start, corners, solidVolume(xyz, shape, vertices, start)) ||
    isTwisted(xyz, vertices, start, sidesOfShape(shape, 'quad'))
  );
}

function isNoise(xyz: Float64Array, vertices: Int32Array, start: number, corners: number, volume: number): boolean {
  let extent = 0;
  for (let at = start + 1; at < start + corners; at++) {
    for (let axis = 0; axis < 3; axis++)
      extent = Math.max(extent, Math.abs(xyz[3 * vertices[at] + axis] - xyz[3 * vertices[start] + axis]));
  }
  return !(Math.abs(volume) > FLAT_SHARE * extent * extent * extent);
}

/** Whether one of a solid's quads crosses itself. The volume may well be positive. */
function isTwisted(xyz: Float64Array, vertices: Int32Array, start: number, quads: ShapeTopology['faces']): boolean {
  for (let k = 0; k < quads.length; k++) {
    const a = vertices[start + quads[k][0]];
    const b = vertices[start + quads[k][1]];
    const c = vertices[start + quads[k][2]];
    const d = vertices[start + quads[k][3]];
    // A quad that is merely not convex folds along one diagonal only.
    if (foldsAlong(xyz, a, c, b, d) && foldsAlong(xyz, b, d, a, c)) return true;
  }
  return false;
}

/** Whether the vertices `left` and `right` lie on one side of the diagonal. */
function foldsAlong(xyz: Float64Array, from: number, to: number, left: number, right: number): boolean {
  let normals = 0;
  for (let i = 0, j = 2; i < 3; j = i++) {
    const originI = xyz[3 * from + i];
    const originJ = xyz[3 * from + j];
    const alongI = xyz[3 * to + i] - originI;
    const alongJ = xyz[3 * to + j] - originJ;
    normals +=
      (alongI * (xyz[3 * left + j] - originJ) - alongJ * (xyz[3 * left + i] - originI)) *
      (alongI * (xyz[3 * right + j] - originJ) - alongJ * (xyz[3 * right + i] - originI));
  }
  return normals > 0;
}
