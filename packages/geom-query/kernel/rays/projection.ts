// Corners as seen along a ray. A corner's place depends on that corner alone, so neighbouring triangles agree on
// which side of their common edge the ray passes.
import { Asked } from '../../src/trees/layout';
import { AXES, DISTANCE_PER_DEPTH } from './scratch';

// The axes are turned so that the ray runs mostly along the third. Each is stored as an offset within a corner.
export const X_AXIS: usize = 0;
export const Y_AXIS: usize = 4;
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
