import { MeshloomError } from '@meshloom/mesh-core';
import { type Bounds, pointAt } from '@meshloom/mesh-core/internal';
import type { Surface } from './entities.js';

/** Products of four coordinates must not overflow. */
export const LARGEST_COORDINATE = 1e60;

export interface SurfaceMeasures {
  readonly area: number;
  /** The signed volume of the cone from the origin to the surface. */
  readonly cone: number;
}

export function measureSurface(xyz: Float64Array, { triangles }: Surface): SurfaceMeasures {
  let doubleArea = 0;
  let sixfoldCone = 0;
  for (let at = 0; at < triangles.length; at += 3) {
    const a = 3 * triangles[at];
    const b = 3 * triangles[at + 1];
    const c = 3 * triangles[at + 2];
    const abX = xyz[b] - xyz[a];
    const abY = xyz[b + 1] - xyz[a + 1];
    const abZ = xyz[b + 2] - xyz[a + 2];
    const acX = xyz[c] - xyz[a];
    const acY = xyz[c + 1] - xyz[a + 1];
    const acZ = xyz[c + 2] - xyz[a + 2];
    const normalX = abY * acZ - abZ * acY;
    const normalY = abZ * acX - abX * acZ;
    const normalZ = abX * acY - abY * acX;
    doubleArea += Math.sqrt(normalX * normalX + normalY * normalY + normalZ * normalZ);
    sixfoldCone += xyz[a] * normalX + xyz[a + 1] * normalY + xyz[a + 2] * normalZ;
  }
  return { area: doubleArea / 2, cone: sixfoldCone / 6 };
}

/** Refuses a surface with a corner that is missing or not finite. */
export function boundSurface(xyz: Float64Array, { id, triangles }: Surface): Bounds {
  // Lowest x, y, z, then highest.
  const box = new Float64Array(6).fill(Infinity, 0, 3).fill(-Infinity, 3);
  for (let at = 0; at < triangles.length; at++) {
    const first = 3 * triangles[at];
    for (let axis = 0; axis < 3; axis++) {
      const coordinate = xyz[first + axis];
      if (coordinate >= box[axis] && coordinate <= box[axis + 3]) continue;
      if (!(Math.abs(coordinate) <= LARGEST_COORDINATE)) throw badCorner(id, triangles[at], coordinate);
      box[axis] = Math.min(box[axis], coordinate);
      box[axis + 3] = Math.max(box[axis + 3], coordinate);
    }
  }
  return { min: pointAt(box, 0), max: pointAt(box, 1) };
}

function badCorner(surface: number, vertex: number, coordinate: number | undefined): MeshloomError {
  if (coordinate === undefined) {
    return new MeshloomError({
      reason: `surface ${surface} names vertex ${vertex}, which has no coordinates`,
      remedy: 'Vertices are numbered from 0.',
    });
  }
  return new MeshloomError({
    reason: `vertex ${vertex} of surface ${surface} has the coordinate ${coordinate}`,
    remedy: `Coordinates must be numbers within ±${LARGEST_COORDINATE}.`,
  });
}
