import type { Point } from '@meshloom/mesh-core';

/** A polygon's area times its normal. */
export function areaVectorOf(xyz: Float64Array, corners: readonly number[]): Point {
  const sum: Point = [0, 0, 0];
  const a = 3 * corners[0];
  for (let k = 2; k < corners.length; k++) {
    const b = 3 * corners[k - 1];
    const c = 3 * corners[k];
    for (let axis = 0; axis < 3; axis++) {
      const next = (axis + 1) % 3;
      const last = (axis + 2) % 3;
      const forward = (xyz[b + next] - xyz[a + next]) * (xyz[c + last] - xyz[a + last]);
      const backward = (xyz[b + last] - xyz[a + last]) * (xyz[c + next] - xyz[a + next]);
      sum[axis] += (forward - backward) / 2;
    }
  }
  return sum;
}

export function squaredDistance(xyz: Float64Array, a: number, b: number): number {
  const x = xyz[3 * a] - xyz[3 * b];
  const y = xyz[3 * a + 1] - xyz[3 * b + 1];
  const z = xyz[3 * a + 2] - xyz[3 * b + 2];
  return x * x + y * y + z * z;
}
