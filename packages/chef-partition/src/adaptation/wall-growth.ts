import { modelEntitiesOf } from '@meshloom/distributed-mesh/parts';
import { firstOf, type Mesh, type Point } from '@meshloom/mesh-core';
import { dot, minus, pointAt, rowOf } from '@meshloom/mesh-core/geometry';
import { cellVertices } from '@meshloom/mesh-core/mesh';

/** Of a triangle with unit edges. */
const UNIT_AREA = Math.sqrt(3) / 4;

/** By what factor adaptation multiplies the triangles on some model faces. Those on `kept` faces stay. */
export function predictWallGrowth(
  mesh: Mesh,
  metric: Float64Array,
  faces: readonly number[],
  kept: readonly number[],
): number {
  const [triangles, isWall, isKept] = [cellVertices(mesh, 'triangle'), new Set(faces), new Set(kept)];
  let [before, after] = [0, 0];
  modelEntitiesOf(mesh)
    .subarray(firstOf(mesh, 'triangle'), firstOf(mesh, 'quad'))
    .forEach((face, triangle) => {
      if (!isWall.has(face)) return;
      before++;
      after += isKept.has(face) ? 1 : areaInMetric(mesh, metric, [...rowOf(triangles, 3, triangle)]) / UNIT_AREA;
    });
  return before > 0 ? after / before : 1;
}

/** The geometric mean over the metrics of the corners. */
function areaInMetric({ coordinates }: Mesh, metric: Float64Array, corners: readonly number[]): number {
  const [a, b, c] = corners.map((vertex) => pointAt(coordinates, vertex));
  const [u, v] = [minus(b, a), minus(c, a)];
  const areas = corners.map((vertex) => {
    const [xx, xy, yy, xz, yz, zz] = metric.subarray(6 * vertex, 6 * vertex + 6);
    const times = (w: Point): Point => [dot([xx, xy, xz], w), dot([xy, yy, yz], w), dot([xz, yz, zz], w)];
    return Math.sqrt(Math.max(0, dot(u, times(u)) * dot(v, times(v)) - dot(u, times(v)) ** 2)) / 2;
  });
  return Math.cbrt(areas[0] * areas[1] * areas[2]);
}
