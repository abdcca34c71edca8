// The watertight test of Woop, Benthin and Wald (2013), in doubles. Each corner is projected along the ray in a way
// that depends on that corner alone, so neighbours agree on which side of their common edge the ray passes.
import { atan2 } from './host';
import { accurateCross } from './rounding';

// The ray, with its axes turned so that it runs mostly along z. `xAt` and the like are offsets within a corner.
let xAt: usize = 0;
let yAt: usize = 0;
export let zAt: usize = 0;
let originX: f64 = 0;
let originY: f64 = 0;
export let originZ: f64 = 0;
let directionX: f64 = 0;
let directionY: f64 = 0;
let directionZ: f64 = 0;
export let distancePerZ: f64 = 0;

/**
 * How much of a thin tube around the ray passes through the triangle last met: all of it, a half at an edge, or the
 * angle's share at a corner. It is positive if the ray runs with the normal.
 */
export let share: f64 = 0;

/** `ray` is the address of six doubles: origin and direction. */
export function aimAlong(ray: usize, length: f64): void {
  const sizeX = abs(load<f64>(ray, 24));
  const sizeY = abs(load<f64>(ray, 32));
  const sizeZ = abs(load<f64>(ray, 40));
  const isXLargest = i32(sizeX >= sizeY) & i32(sizeX >= sizeZ);
  zAt = 8 * (1 - isXLargest) * (1 + i32(sizeZ > sizeY));
  directionZ = load<f64>(ray + zAt, 24);
  // Looking down the axis mirrors the picture, and so does swapping the other two.
  xAt = (zAt + 8 + 8 * i32(directionZ < 0)) % 24;
  yAt = 24 - zAt - xAt;
  originX = load<f64>(ray + xAt);
  originY = load<f64>(ray + yAt);
  originZ = load<f64>(ray + zAt);
  directionX = load<f64>(ray + xAt, 24);
  directionY = load<f64>(ray + yAt, 24);
  distancePerZ = length / directionZ;
}

function depthOf(corner: usize): f64 {
  return load<f64>(corner + zAt) - originZ;
}

// Without a division, a corner that lies on the ray in small integers projects to exactly zero.
function projectedX(corner: usize): f64 {
  return (load<f64>(corner + xAt) - originX) * directionZ - directionX * inline.always(depthOf(corner));
}

function projectedY(corner: usize): f64 {
  return (load<f64>(corner + yAt) - originY) * directionZ - directionY * inline.always(depthOf(corner));
}

/** Both triangles at an edge get the same bits, whichever way they run along it. */
function meetEdge(from: usize, to: usize, area: f64): f64 {
  const fromOffset = abs(projectedX(from)) + abs(projectedY(from));
  const toOffset = abs(projectedX(to)) + abs(projectedY(to));
  share = copysign(0.5, area);
  if (depthOf(from) === depthOf(to)) return depthOf(from);
  return (depthOf(from) * toOffset + depthOf(to) * fromOffset) / (fromOffset + toOffset);
}

function meetCorner(corner: usize, next: usize, last: usize, area: f64): f64 {
  share = atan2(area, projectedX(next) * projectedX(last) + projectedY(next) * projectedY(last)) / (2 * Math.PI);
  return depthOf(corner);
}

/** `u`, `v` and `w` are the weights of the corners. One or two of them are zero. */
function meetBorder(a: usize, u: f64, v: f64, w: f64): f64 {
  const b = a + 24;
  const c = a + 48;
  if (v === 0 && w === 0) return meetCorner(a, b, c, u);
  if (w === 0 && u === 0) return meetCorner(b, c, a, v);
  if (u === 0 && v === 0) return meetCorner(c, a, b, w);
  if (u === 0) return meetEdge(b, c, v);
  return v === 0 ? meetEdge(c, a, w) : meetEdge(a, b, u);
}

function haveBothSigns(u: f64, v: f64, w: f64): bool {
  return bool((i32(u < 0) | i32(v < 0) | i32(w < 0)) & (i32(u > 0) | i32(v > 0) | i32(w > 0)));
}

/** How far along the ray's line the triangle is met, edges included; NaN if it is missed or parallel. */
export function meetTriangle(a: usize): f64 {
  const ax = inline.always(projectedX(a));
  const ay = inline.always(projectedY(a));
  const bx = inline.always(projectedX(a + 24));
  const by = inline.always(projectedY(a + 24));
  const cx = inline.always(projectedX(a + 48));
  const cy = inline.always(projectedY(a + 48));
  // Rounding may turn a weight into zero, but never turns its sign.
  if (inline.always(haveBothSigns(bx * cy - by * cx, cx * ay - cy * ax, ax * by - ay * bx))) return NaN;
  const u = inline.always(accurateCross(bx, by, cx, cy));
  const v = inline.always(accurateCross(cx, cy, ax, ay));
  const w = inline.always(accurateCross(ax, ay, bx, by));
  const area = u + v + w;
  if (area === 0 || inline.always(haveBothSigns(u, v, w))) return NaN;
  if (u === 0 || v === 0 || w === 0) return meetBorder(a, u, v, w) * distancePerZ;
  share = copysign(1.0, area);
  const depth = inline.always(depthOf(a));
  const rise = v * (inline.always(depthOf(a + 24)) - depth) + w * (inline.always(depthOf(a + 48)) - depth);
  return (depth + rise / area) * distancePerZ;
}
