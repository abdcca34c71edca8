import { countOf, type Mesh, MeshloomError } from '@meshloom/mesh-core';
import { formatPoint, pointAt } from '@meshloom/mesh-core/geometry';
import { determinantOf, mapEigenvalues } from './tensor.js';

/** Beyond this ratio of eigenvalues, a stretch of three million, the squares of lengths are lost in rounding. */
const LARGEST_RATIO = 1e13;
/** A minor that is this share of its diagonal's product is not positive by rounding alone. */
const CLEAR_SHARE = 1e-6;

export function checkRowCount(mesh: Mesh, values: ArrayLike<number>, width: number): void {
  const count = countOf(mesh, 'vertex');
  if (values.length === width * count) return;
  throw new RangeError(`${count} vertices need ${width * count} numbers, not ${values.length}.`);
}

/** Vertices count from 1 in messages, as they do in files. */
export const nameVertex = (mesh: Mesh, vertex: number): string =>
  `vertex ${vertex + 1} (counted from 1), at ${formatPoint(pointAt(mesh.coordinates, vertex))},`;

/** The logarithms of a metric that must be positive definite. */
export function checkedLogarithmsOf(mesh: Mesh, metric: Float64Array, file?: string): Float64Array {
  checkRowCount(mesh, metric, 6);
  return mapEigenvalues(metric, (values, vertex) => {
    const largest = Math.max(values[0], values[1], values[2]);
    let isSound = Math.min(values[0], values[1], values[2]) > 0;
    for (let k = 0; k < 6; k++) isSound &&= Number.isFinite(metric[6 * vertex + k]);
    if (!isSound) {
      throw new MeshloomError({
        file,
        reason: `the metric of ${nameVertex(mesh, vertex)} is not positive definite: ${metric.subarray(6 * vertex, 6 * vertex + 6).join(' ')}`,
        remedy: 'A tensor is xx xy yy xz yz zz, and its eigenvalues are 1 / size².',
      });
    }
    for (let k = 0; k < 3; k++) values[k] = Math.log(Math.max(values[k], largest / LARGEST_RATIO));
  });
}

/** Throws an error that names the first vertex whose tensor is not positive definite, and `file` as its source. */
export function checkMetric(mesh: Mesh, metric: Float64Array, file?: string): void {
  checkRowCount(mesh, metric, 6);
  if (!areClearlyDefinite(metric)) checkedLogarithmsOf(mesh, metric, file);
}

/** By the minors, which is quicker than by eigenvalues. */
function areClearlyDefinite(metric: Float64Array): boolean {
  for (let at = 0; at < metric.length; at += 6) {
    const [xx, xy, yy] = [metric[at], metric[at + 1], metric[at + 2]];
    const least = CLEAR_SHARE * xx * yy;
    if (!(
      xx > 0 &&
      yy > 0 &&
      xx * yy - xy * xy > least &&
      determinantOf(metric, at / 6) > Math.abs(least * metric[at + 5])
    ))
      return false;
  }
  return true;
}
