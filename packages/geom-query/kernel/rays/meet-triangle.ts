// The watertight test of Woop, Benthin and Wald (2013), in doubles, with edges and corners told apart.
import { cornerOf } from './corners';
import { atan2 } from './host';
import { depthOf, projectedX, projectedY } from './projection';
import { accurateCross } from './rounding';
import { DISTANCE_PER_DEPTH } from './scratch';

/**
 * How much of a thin tube around the ray passes through the triangle last met: all of it, a half at an edge, or the
 * angle's share at a corner. It is positive if the ray runs with the normal.
 */
export let share: f64 = 0;

/** At an edge or a corner: where around the tube that share begins, counterclockwise and in turns. */
export let bearing: f64 = 0;

function bearingOf(search: usize, corner: usize): f64 {
  return atan2(projectedY(search, corner), projectedX(search, corner)) / (2 * Math.PI);
}

/** Both triangles at an edge get the same bits, whichever way they run along it. */
function meetEdge(search: usize, from: usize, to: usize, area: f64): f64 {
  const fromOffset = abs(projectedX(search, from)) + abs(projectedY(search, from));
  const toOffset = abs(projectedX(search, to)) + abs(projectedY(search, to));
  share = copysign(0.5, area);
  bearing = bearingOf(search, area > 0 ? to : from);
  if (depthOf(search, from) === depthOf(search, to)) return depthOf(search, from);
  return (depthOf(search, from) * toOffset + depthOf(search, to) * fromOffset) / (fromOffset + toOffset);
}

function meetCorner(search: usize, corner: usize, next: usize, last: usize, area: f64): f64 {
  share =
    atan2(
      area,
      projectedX(search, next) * projectedX(search, last) + projectedY(search, next) * projectedY(search, last),
    ) /
    (2 * Math.PI);
  bearing = bearingOf(search, area > 0 ? next : last);
  return depthOf(search, corner);
}

/** `u`, `v` and `w` are the weights of the corners. One or two of them are zero. */
function meetBorder(search: usize, triangle: usize, u: f64, v: f64, w: f64): f64 {
  const a = cornerOf(triangle, 0);
  const b = cornerOf(triangle, 1);
  const c = cornerOf(triangle, 2);
  if (v === 0 && w === 0) return meetCorner(search, a, b, c, u);
  if (w === 0 && u === 0) return meetCorner(search, b, c, a, v);
  if (u === 0 && v === 0) return meetCorner(search, c, a, b, w);
  if (u === 0) return meetEdge(search, b, c, v);
  return v === 0 ? meetEdge(search, c, a, w) : meetEdge(search, a, b, u);
}

function haveBothSigns(u: f64, v: f64, w: f64): bool {
  return bool((i32(u < 0) | i32(v < 0) | i32(w < 0)) & (i32(u > 0) | i32(v > 0) | i32(w > 0)));
}

/** How far along the ray's line the triangle is met, edges included; NaN if it is missed or parallel. */
export function meetTriangle(search: usize, triangle: usize): f64 {
  const a = cornerOf(triangle, 0);
  const b = cornerOf(triangle, 1);
  const c = cornerOf(triangle, 2);
  const ax = projectedX(search, a);
  const ay = projectedY(search, a);
  const bx = projectedX(search, b);
  const by = projectedY(search, b);
  const cx = projectedX(search, c);
  const cy = projectedY(search, c);
  const u = accurateCross(bx, by, cx, cy);
  const v = accurateCross(cx, cy, ax, ay);
  const w = accurateCross(ax, ay, bx, by);
  const area = u + v + w;
  if (area === 0 || haveBothSigns(u, v, w)) return NaN;
  if (u === 0 || v === 0 || w === 0)
    return meetBorder(search, triangle, u, v, w) * load<f64>(search, DISTANCE_PER_DEPTH);
  share = copysign(1.0, area);
  const depth = depthOf(search, a);
  const rise = v * (depthOf(search, b) - depth) + w * (depthOf(search, c) - depth);
  return (depth + rise / area) * load<f64>(search, DISTANCE_PER_DEPTH);
}
