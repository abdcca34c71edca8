import { MeshloomError, type Point } from '@meshloom/mesh-core';
import { type Bounds, dot, minus, norm, plus, pointAt, scaled } from '@meshloom/mesh-core/geometry';
import type { Surface } from './entities.js';

/** Products of four coordinates must not overflow. */
export const LARGEST_COORDINATE = 1e60;

export interface SurfaceMeasures {
  readonly area: number;
  /** The sum of the triangles' normals, each as long as its area. */
  readonly facing: Point;
  /** The signed volume of the cone from `apex` to the surface. A nearby apex keeps the digits that the origin loses. */
  readonly cone: number;
  readonly apex: Point;
}

export function measureSurface(xyz: Float64Array, { triangles }: Surface): SurfaceMeasures {
  const apex: Point = triangles.length > 0 ? pointAt(xyz, triangles[0]) : [0, 0, 0];
  const facing: Point = [0, 0, 0];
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
    sixfoldCone += (xyz[a] - apex[0]) * normalX + (xyz[a + 1] - apex[1]) * normalY + (xyz[a + 2] - apex[2]) * normalZ;
    facing[0] += normalX / 2;
    facing[1] += normalY / 2;
    facing[2] += normalZ / 2;
  }
  return { area: doubleArea / 2, facing, cone: sixfoldCone / 6, apex };
}

/** Normals that sum to less than this share of the area belong to a closed boundary. */
const CLOSED = 1e-13;

/** What some surfaces enclose, each taken in its sense. If they leave an opening, it is their cone from the origin. */
export function enclosedVolume(surfaces: readonly SurfaceMeasures[], senses: readonly number[]): number {
  const common = surfaces.find(({ area }) => area > 0)?.apex ?? [0, 0, 0];
  let [volume, wholeArea] = [0, 0];
  let opening: Point = [0, 0, 0];
  for (const [position, { area, facing, cone, apex }] of surfaces.entries()) {
    volume += senses[position] * (cone + dot(minus(apex, common), facing) / 3);
    opening = plus(opening, scaled(facing, senses[position]));
    wholeArea += area;
  }
  return norm(opening) > CLOSED * wholeArea ? volume + dot(common, opening) / 3 : volume;
}

/** Refuses a surface with a corner that is missing or not finite. */
export function boundSurface(xyz: Float64Array, { id, triangles }: Surface): Bounds {
  // Lowest x, y, z, then highest.
  const box = Float64Array.of(Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity);
  for (let axis = 0; axis < 3; axis++) {
    widenAlong(xyz, triangles, axis, box);
    if (box[axis] >= -LARGEST_COORDINATE && box[axis + 3] <= LARGEST_COORDINATE) continue;
    const vertex = triangles.find((corner) => !(Math.abs(xyz[3 * corner + axis]) <= LARGEST_COORDINATE)) as number;
    throw badCorner(id, vertex, xyz[3 * vertex + axis]);
  }
  return { min: pointAt(box, 0), max: pointAt(box, 1) };
}

/** A coordinate that is no number leaves NaN. */
function widenAlong(xyz: Float64Array, vertices: Int32Array, axis: number, box: Float64Array): void {
  let low = Infinity;
  let high = -Infinity;
  for (let at = vertices.length - 1; at >= 0; at--) {
    const coordinate = xyz[3 * vertices[at] + axis];
    if (coordinate >= low && coordinate <= high) continue;
    low = Math.min(low, coordinate);
    high = Math.max(high, coordinate);
  }
  box[axis] = low;
  box[axis + 3] = high;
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
