import { inverseOf } from '@meshloom/mesh-core/geometry';
import { intersectInto, transform } from '../metric/tensor.js';
import type { Pairing } from './periodic.js';

/** Metrics of images that differ by less are left as they are. */
const TOLERANCE = 1 + 1e-6;

/** Periodic images get one mesh, so each takes the finer of their metrics in every direction. */
export function matchAtImages(metric: Float64Array, pairings: readonly Pairing[]): Float64Array {
  if (pairings.length === 0) return metric;
  const [matched, turned] = [metric.slice(), new Float64Array(6)];
  const pass = (affine: readonly number[], from: number, to: number): void => {
    transform(
      affine.filter((_, at) => at % 4 < 3),
      matched,
      from,
      turned,
      0,
    );
    intersectInto(matched, to, turned, 0, 1, TOLERANCE);
  };
  // A corner of a box that is periodic in three directions reaches its farthest image in three steps.
  for (let round = 0; round < Math.min(pairings.length, 3); round++) {
    for (const { affine, masterToSlave } of pairings) {
      const back = inverseOf(affine);
      for (const [master, slave] of masterToSlave) {
        pass(affine, master, slave);
        pass(back, slave, master);
      }
    }
  }
  return matched;
}
