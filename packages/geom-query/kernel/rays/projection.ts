// Corners as seen along a ray. A corner's place depends on that corner alone, so neighbouring triangles agree on
// which side of their common edge the ray passes.
import { Asked } from '../../src/trees/layout';
import { cornerOf } from './corners';
import { AXES, DISTANCE_PER_DEPTH } from './scratch';

// The axes are turned so that the ray runs mostly along the third. Each is stored as an offset within a corner.
const X_AXIS: usize = 0;
const Y_AXIS: usize = 4;
export const DEPTH_AXIS: usize = 8;

export function axisOf(search: usize, role: usize): usize {
  return load<u32>(search + role, AXES);
}

function directionAlong(search: usize, role: usize): f64 {
  return load<f64>(search + axisOf(search, role), Asked.direction);
}

export function prepareProjection(search: usize, length: f64): void {
  const sizeX = abs(load<f64>(search, Asked.direction));
  const sizeY = abs(load<f64>(search, Asked.direction + 8));
  const sizeZ = abs(load<f64>(search, Asked.direction + 16));
  const isXLargest = i32(sizeX >= sizeY) & i32(sizeX >= sizeZ);
  const depthAxis: u32 = 8 * (1 - isXLargest) * (1 + i32(sizeZ > sizeY));
  const along = load<f64>(search + depthAxis, Asked.direction);
  // Looking down the axis mirrors the picture, and so does swapping the other two.
  const xAxis = (depthAxis + 8 + 8 * u32(along < 0)) % 24;
  store<u32>(search + X_AXIS, xAxis, AXES);
  store<u32>(search + Y_AXIS, 24 - depthAxis - xAxis, AXES);
  store<u32>(search + DEPTH_AXIS, depthAxis, AXES);
  store<f64>(search, length / along, DISTANCE_PER_DEPTH);
}

function offsetOf(search: usize, corner: usize, role: usize): f64 {
  const axis = axisOf(search, role);
  return load<f64>(corner + axis) - load<f64>(search + axis, Asked.origin);
}

export function depthOf(search: usize, corner: usize): f64 {
  return offsetOf(search, corner, DEPTH_AXIS);
}

/** Without a division, a corner that lies on the ray in small integers comes out as exactly zero. */
function projected(search: usize, corner: usize, role: usize): f64 {
  const across = offsetOf(search, corner, role) * directionAlong(search, DEPTH_AXIS);
  return across - directionAlong(search, role) * depthOf(search, corner);
}

export function projectedX(search: usize, corner: usize): f64 {
  return projected(search, corner, X_AXIS);
}

export function projectedY(search: usize, corner: usize): f64 {
  return projected(search, corner, Y_AXIS);
}

function offsetPair(search: usize, first: usize, second: usize, role: usize): v128 {
  const axis = axisOf(search, role);
  const coordinates = v128.load64_lane(second + axis, v128.load64_zero(first + axis), 1);
  return f64x2.sub(coordinates, v128.load64_splat(search + axis, Asked.origin));
}

/** `projected` for two corners, to the bit. */
function projectedPair(search: usize, first: usize, second: usize, role: usize): v128 {
  const across = f64x2.mul(offsetPair(search, first, second, role), f64x2.splat(directionAlong(search, DEPTH_AXIS)));
  const depths = offsetPair(search, first, second, DEPTH_AXIS);
  return f64x2.sub(across, f64x2.mul(f64x2.splat(directionAlong(search, role)), depths));
}

function crossPair(ax: v128, ay: v128, bx: v128, by: v128): v128 {
  return f64x2.sub(f64x2.mul(ax, by), f64x2.mul(ay, bx));
}

/** A bit for each of two triangles, unless the line surely misses it. Rounding never turns the sign of a weight. */
export function mayMeetPair(search: usize, first: usize, second: usize): i32 {
  const ax = projectedPair(search, cornerOf(first, 0), cornerOf(second, 0), X_AXIS);
  const ay = projectedPair(search, cornerOf(first, 0), cornerOf(second, 0), Y_AXIS);
  const bx = projectedPair(search, cornerOf(first, 1), cornerOf(second, 1), X_AXIS);
  const by = projectedPair(search, cornerOf(first, 1), cornerOf(second, 1), Y_AXIS);
  const cx = projectedPair(search, cornerOf(first, 2), cornerOf(second, 2), X_AXIS);
  const cy = projectedPair(search, cornerOf(first, 2), cornerOf(second, 2), Y_AXIS);
  const u = crossPair(bx, by, cx, cy);
  const v = crossPair(cx, cy, ax, ay);
  const w = crossPair(ax, ay, bx, by);
  const zero = f64x2.splat(0);
  const least = f64x2.pmin(f64x2.pmin(u, v), w);
  const most = f64x2.pmax(f64x2.pmax(u, v), w);
  return i64x2.bitmask(v128.or(f64x2.ge(least, zero), f64x2.le(most, zero)));
}
