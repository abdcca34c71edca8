import type { Surface, Volume } from '../model/entities.js';
import type { FacetedModel } from '../model/faceted-model.js';
import type { Ray } from '../trees/ray.js';

/** Of the triangle whose corners start at `triangles[at]`. Signed, by the formula of Van Oosterom and Strackee (1983). */
export function solidAngleOfTriangle(
  xyz: Float64Array,
  triangles: Int32Array,
  at: number,
  { x, y, z }: Pick<Ray, 'x' | 'y' | 'z'>,
): number {
  const a = 3 * triangles[at];
  const b = 3 * triangles[at + 1];
  const c = 3 * triangles[at + 2];
  const aX = xyz[a] - x;
  const aY = xyz[a + 1] - y;
  const aZ = xyz[a + 2] - z;
  const bX = xyz[b] - x;
  const bY = xyz[b + 1] - y;
  const bZ = xyz[b + 2] - z;
  const cX = xyz[c] - x;
  const cY = xyz[c + 1] - y;
  const cZ = xyz[c + 2] - z;
  const toA = Math.sqrt(aX * aX + aY * aY + aZ * aZ);
  const toB = Math.sqrt(bX * bX + bY * bY + bZ * bZ);
  const toC = Math.sqrt(cX * cX + cY * cY + cZ * cZ);
  const determinant = aX * (bY * cZ - bZ * cY) + aY * (bZ * cX - bX * cZ) + aZ * (bX * cY - bY * cX);
  const ab = aX * bX + aY * bY + aZ * bZ;
  const bc = bX * cX + bY * cY + bZ * cZ;
  const ca = cX * aX + cY * aY + cZ * aZ;
  return 2 * Math.atan2(determinant, toA * toB * toC + ab * toC + bc * toA + ca * toB);
}

function solidAngleOf(xyz: Float64Array, { triangles }: Surface, point: Ray): number {
  let angle = 0;
  for (let at = 0; at < triangles.length; at += 3) angle += solidAngleOfTriangle(xyz, triangles, at, point);
  return angle;
}

/** A volume's boundary fills 4π from inside it. The complement's fills nothing, and -4π from inside another volume. */
export function isInsideBySolidAngle(model: FacetedModel, volume: Volume, point: Ray): boolean {
  let angle = 0;
  for (const surface of volume.surfaces) {
    angle += model.senseOf(surface, volume) * solidAngleOf(model.coordinates, surface, point);
  }
  return Math.abs(angle) > 2 * Math.PI !== volume.isComplement;
}
