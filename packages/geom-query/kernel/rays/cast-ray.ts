// The steps of a search along a ray.
import { Asked, Found, Goal, Header, TIE, Triangle } from '../../src/trees/layout';
import { reportTriangle, takeIfBest } from './found';
import { inFrame } from './frame';
import { bearing, meetTriangle, share } from './meet-triangle';
import { axisOf, DEPTH_AXIS, prepareProjection } from './projection';
import { greater, lesser, singleAbove } from './rounding';
import { DISTANCE_PER_DEPTH, REACH, START, treeOf } from './scratch';
import { entriesOf, exitsOf, pointAlong, prepareSlabs } from './slabs';
import { pushChildren } from './stack';

/** Far less than `DOUBLE_SLACK`. */
const UNIT_ROUNDING: f64 = 1e-15;

/** Singles would blur the boxes from afar, so their test begins just before the tree. */
function startOf(search: usize): f64 {
  const tree = treeOf(search);
  const axis = axisOf(search, DEPTH_AXIS);
  const distancePerDepth = load<f64>(search, DISTANCE_PER_DEPTH);
  const depth = -copysign(2.0, distancePerDepth) - inFrame(tree, axis, load<f64>(search + axis, Asked.origin));
  return greater(load<f64>(search, Asked.from), (depth * distancePerDepth) / load<f64>(tree, Header.scale));
}

function reachOf(search: usize): f32 {
  const length = load<f64>(search, Asked.to) - load<f64>(search, START);
  return singleAbove(lesser(length * load<f64>(treeOf(search), Header.scale), 1000));
}

export function beginRay(search: usize): void {
  const u = load<f64>(search, Asked.direction);
  const v = load<f64>(search, Asked.direction + 8);
  const w = load<f64>(search, Asked.direction + 16);
  const square = u * u + v * v + w * w;
  // Most directions have the length 1, as far as boxes can tell. Then no box waits for the square root.
  let length = 1.0;
  let steps = load<f64>(search, Asked.from);
  if (abs(square - 1) > UNIT_ROUNDING) {
    length = sqrt(square);
    steps /= length;
  }
  let start = load<f64>(search, Asked.from);
  let point = pointAlong(search, steps);
  if (~i32x4.bitmask(f32x4.le(f32x4.abs(point), f32x4.splat(2))) & 7) {
    prepareProjection(search, length);
    start = startOf(search);
    point = pointAlong(search, start / length);
  }
  store<f64>(search, start, START);
  store<f32>(search, reachOf(search), REACH);
  prepareSlabs(search, length, start, point);
  // This comes last, so that it runs while the first boxes wait for their numbers.
  prepareProjection(search, sqrt(square));
}

/** The steps take the top of the search's stack, and give the new one. */
export function castAtNode(search: usize, top: usize, node: usize): usize {
  const entries = entriesOf(search, node);
  return pushChildren(top, node, entries, f32x4.gt(entries, exitsOf(search, node)));
}

export function tryTriangle(search: usize, triangle: usize): void {
  const distance = meetTriangle(search, triangle);
  takeHit(search, triangle, distance, share);
}

export function takeHit(search: usize, triangle: usize, distance: f64, share: f64): void {
  const lead = (load<f64>(search, Asked.to) - distance) * load<f64>(treeOf(search), Header.scale);
  if (!(distance >= load<f64>(search, Asked.from) && lead >= -TIE)) return;
  store<i32>(search, i32(lead <= TIE), Found.tie);
  if (distance > load<f64>(search, Asked.to)) return;
  const goal = load<i32>(search, Asked.goal);
  if (goal === Goal.allHits) {
    reportTriangle(triangle, distance, share, bearing);
    return;
  }
  const sense = (load<i32>(triangle, Triangle.label) & 3) - 1;
  if (share * (sense * goal) < 0 || !takeIfBest(search, triangle, distance)) return;
  store<f64>(search, distance, Found.distance);
  store<f64>(search, share, Found.share);
  store<f32>(search, reachOf(search), REACH);
}
