import type { Point } from '@meshloom/mesh-core';
import { areaVectorOf, cross, dot, minus, norm, pointAt, rowOf, scaled, unit } from '@meshloom/mesh-core/geometry';

/** The row and column of each number of a metric. */
const ENTRIES = [
  [0, 0],
  [0, 1],
  [1, 1],
  [0, 2],
  [1, 2],
  [2, 2],
];
/** A triangle's size is that of the equilateral one with its area, but at most this many times its least altitude. */
const MOST_ALTITUDES = 1.5;

/**
 * Sets the metric at the corners of some triangles, so that their edges have unit length. `heightOf` gives the size
 * at right angles to a triangle, from the triangle's own size.
 */
export function fitMetricToTriangles(
  metric: Float64Array,
  xyz: Float64Array,
  triangles: Int32Array,
  heightOf: (size: number, triangle: number) => number = (size) => size,
): void {
  const uses = new Int32Array(xyz.length / 3);
  for (const vertex of triangles) metric.fill(0, 6 * vertex, 6 * vertex + 6);
  // The inverse of a metric is the spread of its unit edges, which can be summed.
  for (let triangle = 0; 3 * triangle < triangles.length; triangle++) {
    const corners = rowOf(triangles, 3, triangle);
    const edges = [0, 1, 2].map((k) => minus(pointAt(xyz, corners[(k + 1) % 3]), pointAt(xyz, corners[k])));
    const area = areaVectorOf(xyz, corners);
    const altitude = (2 * norm(area)) / Math.max(...edges.map(norm));
    const size = Math.min(Math.sqrt((4 * norm(area)) / Math.sqrt(3)), MOST_ALTITUDES * altitude);
    const rise = scaled(unit(area), heightOf(size, triangle));
    ENTRIES.forEach(([i, k], entry) => {
      const spread = edges.reduce((sum, edge) => sum + (2 / 3) * edge[i] * edge[k], rise[i] * rise[k]);
      for (const vertex of corners) metric[6 * vertex + entry] += spread;
    });
    for (const vertex of corners) uses[vertex]++;
  }
  uses.forEach((count, vertex) => {
    if (count === 0) return;
    const [a, b, c] = rowsOfMetric(metric, vertex);
    const adjugate = [cross(b, c), cross(c, a), cross(a, b)];
    ENTRIES.forEach(([i, k], entry) => (metric[6 * vertex + entry] = (count * adjugate[i][k]) / dot(a, adjugate[0])));
  });
}

function rowsOfMetric(metric: Float64Array, vertex: number): Point[] {
  const [xx, xy, yy, xz, yz, zz] = metric.subarray(6 * vertex, 6 * vertex + 6);
  return [
    [xx, xy, xz],
    [xy, yy, yz],
    [xz, yz, zz],
  ];
}

/** The product of two vectors in the metric of a vertex. */
export const productIn = (metric: Float64Array, vertex: number, a: Point, b = a): number =>
  dot(rowsOfMetric(metric, vertex).map((row) => dot(row, a)) as Point, b);
