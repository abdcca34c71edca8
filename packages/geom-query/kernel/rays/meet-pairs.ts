// The test of meet-triangle.ts for two triangles at a time, to the bit, as far as it needs no care for edges.
import { Asked, Triangle } from '../../src/trees/layout';
import { cornerOf } from './corners';
import { axisOf, DEPTH_AXIS, X_AXIS, Y_AXIS } from './projection';
import { CANCELLATION } from './rounding';
import { DISTANCE_PER_DEPTH, HIT_AREAS, HIT_DISTANCES } from './scratch';

function offsetsOf(first: usize, second: usize, axis: usize, origin: v128): v128 {
  return f64x2.sub(v128.load64_lane(second + axis, v128.load64_zero(first + axis), 1), origin);
}

function crossOf(ax: v128, ay: v128, bx: v128, by: v128): v128 {
  return f64x2.sub(f64x2.mul(ax, by), f64x2.mul(ay, bx));
}

function sizeOfProduct(a: v128, b: v128): v128 {
  return f64x2.abs(f64x2.mul(a, b));
}

/**
 * A bit for each of `count` triangles, and perhaps one more, unless the line surely misses it. Rounding never turns the
 * sign of a weight. If `Answer` is `f64`, it also stores the distance of each, or NaN if the line passes near an edge.
 * That is a type so that each caller gets a copy, which is inlined.
 */
export function mayMeet<Answer>(search: usize, first: usize, count: usize): i32 {
  const x = axisOf(search, X_AXIS);
  const y = axisOf(search, Y_AXIS);
  const z = axisOf(search, DEPTH_AXIS);
  const originX = v128.load64_splat(search + x, Asked.origin);
  const originY = v128.load64_splat(search + y, Asked.origin);
  const originZ = v128.load64_splat(search + z, Asked.origin);
  const alongX = v128.load64_splat(search + x, Asked.direction);
  const alongY = v128.load64_splat(search + y, Asked.direction);
  const alongZ = v128.load64_splat(search + z, Asked.direction);
  let bits = 0;
  let k: usize = 0;
  do {
    const one = first + k * Triangle.bytes;
    const other = first + min(k + 1, count - 1) * Triangle.bytes;
    const aZ = offsetsOf(cornerOf(one, 0), cornerOf(other, 0), z, originZ);
    const aX = crossOf(offsetsOf(cornerOf(one, 0), cornerOf(other, 0), x, originX), aZ, alongX, alongZ);
    const aY = crossOf(offsetsOf(cornerOf(one, 0), cornerOf(other, 0), y, originY), aZ, alongY, alongZ);
    const bZ = offsetsOf(cornerOf(one, 1), cornerOf(other, 1), z, originZ);
    const bX = crossOf(offsetsOf(cornerOf(one, 1), cornerOf(other, 1), x, originX), bZ, alongX, alongZ);
    const bY = crossOf(offsetsOf(cornerOf(one, 1), cornerOf(other, 1), y, originY), bZ, alongY, alongZ);
    const cZ = offsetsOf(cornerOf(one, 2), cornerOf(other, 2), z, originZ);
    const cX = crossOf(offsetsOf(cornerOf(one, 2), cornerOf(other, 2), x, originX), cZ, alongX, alongZ);
    const cY = crossOf(offsetsOf(cornerOf(one, 2), cornerOf(other, 2), y, originY), cZ, alongY, alongZ);
    const u = crossOf(bX, bY, cX, cY);
    const v = crossOf(cX, cY, aX, aY);
    const w = crossOf(aX, aY, bX, bY);
    // The smallest weight if all have one sign, and negative otherwise.
    const least = f64x2.pmax(f64x2.pmin(f64x2.pmin(u, v), w), f64x2.neg(f64x2.pmax(f64x2.pmax(u, v), w)));
    bits |= i64x2.bitmask(f64x2.ge(least, f64x2.splat(0))) << k;
    if (isFloat<Answer>()) {
      const area = f64x2.add(f64x2.add(u, v), w);
      const rise = f64x2.add(f64x2.mul(v, f64x2.sub(bZ, aZ)), f64x2.mul(w, f64x2.sub(cZ, aZ)));
      const distance = f64x2.mul(f64x2.add(aZ, f64x2.div(rise, area)), v128.load64_splat(search, DISTANCE_PER_DEPTH));
      const largest = f64x2.pmax(f64x2.pmax(sizeOfProduct(bX, cY), sizeOfProduct(cX, aY)), sizeOfProduct(aX, bY));
      const isNearEdge = f64x2.le(least, f64x2.mul(largest, f64x2.splat(CANCELLATION)));
      v128.store(search + 8 * k, v128.or(distance, isNearEdge), HIT_DISTANCES);
      v128.store(search + 8 * k, area, HIT_AREAS);
    }
    k += 2;
  } while (k < count);
  return bits;
}
