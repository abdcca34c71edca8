// Quick proofs that two triangles are apart, which settle nearly all pairs. Each works on two points at a time.
import { nextSide } from './arrays';
import { normals, vertices, xyz } from './facets';

function addressOf(side: i32): usize {
  return changetype<usize>(xyz) + 24 * <usize>vertices[side];
}

/** One coordinate of two points, counted from `origin`. */
function offsetsOf(first: usize, second: usize, origin: usize, axis: usize): v128 {
  const both = v128.load64_lane(second + axis, v128.load64_zero(first + axis), 1);
  return f64x2.sub(both, v128.load64_splat(origin + axis));
}

function dot(x: v128, y: v128, z: v128, u: f64, v: f64, w: f64): v128 {
  const sum = f64x2.add(f64x2.mul(x, f64x2.splat(u)), f64x2.mul(y, f64x2.splat(v)));
  return f64x2.add(sum, f64x2.mul(z, f64x2.splat(w)));
}

/** Whether both points, counted from one end of a triangle's side, lie beyond that side by more than `margin`. */
function areBeyond(x: v128, y: v128, z: v128, normal: usize, from: usize, to: usize, margin: f64): bool {
  const u = load<f64>(to) - load<f64>(from);
  const v = load<f64>(to, 8) - load<f64>(from, 8);
  const w = load<f64>(to, 16) - load<f64>(from, 16);
  const outwardX = v * load<f64>(normal, 16) - w * load<f64>(normal, 8);
  const outwardY = w * load<f64>(normal) - u * load<f64>(normal, 16);
  const outwardZ = u * load<f64>(normal, 8) - v * load<f64>(normal);
  // The sum is no less than the side's length, and needs no root.
  const least = f64x2.splat(margin * (abs(u) + abs(v) + abs(w)));
  return i64x2.all_true(f64x2.gt(dot(x, y, z, outwardX, outwardY, outwardZ), least));
}

function pointsAreBeyond(first: usize, second: usize, normal: usize, from: usize, to: usize, margin: f64): bool {
  const x = offsetsOf(first, second, from, 0);
  return areBeyond(x, offsetsOf(first, second, from, 8), offsetsOf(first, second, from, 16), normal, from, to, margin);
}

/** Whether all of `other` lies beyond one side of a triangle. */
export function isBesideOutOfLine(triangle: i32, other: i32, margin: f64): bool {
  const normal = changetype<usize>(normals) + 24 * <usize>triangle;
  const a = addressOf(3 * other);
  const b = addressOf(3 * other + 1);
  const c = addressOf(3 * other + 2);
  for (let side = 3 * triangle, from = addressOf(side + 2); side < 3 * triangle + 3; side++) {
    const to = addressOf(side);
    if (pointsAreBeyond(a, b, normal, from, to, margin) && pointsAreBeyond(c, c, normal, from, to, margin)) return true;
    from = to;
  }
  return false;
}

function along(ends: v128, shares: v128): v128 {
  const start = v128.shuffle<f64>(ends, ends, 0, 0);
  return f64x2.add(start, f64x2.mul(shares, f64x2.sub(v128.shuffle<f64>(ends, ends, 1, 1), start)));
}

/** Whether all of the edge at `side` that is near a triangle's plane lies beyond one of the two sides at its `corner`. */
export function passesWedge(triangle: i32, corner: i32, side: i32, margin: f64): bool {
  const normal = changetype<usize>(normals) + 24 * <usize>triangle;
  const apex = addressOf(corner);
  const start = addressOf(side);
  const end = addressOf(nextSide(side));
  let x = offsetsOf(start, end, apex, 0);
  let y = offsetsOf(start, end, apex, 8);
  let z = offsetsOf(start, end, apex, 16);
  const heights = dot(x, y, z, load<f64>(normal), load<f64>(normal, 8), load<f64>(normal, 16));
  const margins = f64x2.splat(margin);
  const areFar = f64x2.gt(f64x2.abs(heights), margins);
  if (v128.any_true(areFar)) {
    if (i64x2.all_true(f64x2.gt(heights, margins)) || i64x2.all_true(f64x2.lt(heights, f64x2.neg(margins))))
      return true;
    // Each end that is far from the plane moves along the edge, to where that comes near.
    const first = v128.shuffle<f64>(heights, heights, 0, 0);
    const near = f64x2.pmin(f64x2.pmax(heights, f64x2.neg(margins)), margins);
    const shares = f64x2.div(f64x2.sub(near, first), f64x2.sub(v128.shuffle<f64>(heights, heights, 1, 1), first));
    x = along(x, shares);
    y = along(y, shares);
    z = along(z, shares);
  }
  const next = nextSide(corner);
  return (
    areBeyond(x, y, z, normal, apex, addressOf(next), margin) ||
    areBeyond(x, y, z, normal, addressOf(nextSide(next)), apex, margin)
  );
}
