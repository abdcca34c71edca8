// The steps of a search along a ray.
import { Asked, Found, Goal, Header, TIE, Triangle } from '../src/trees/layout';
import { reportTriangle, takeIfBest } from './found';
import { inFrame } from './frame';
import { bearing, meetTriangle, share } from './meet-triangle';
import { axisOf, DEPTH_AXIS, mayMeetPair, prepareProjection } from './projection';
import { greater, lesser, singleAbove } from './rounding';
import { DISTANCE_PER_DEPTH, REACH, START, treeOf } from './scratch';
import { entriesOf, exitsOf, prepareSlabs } from './slabs';
import { pushChildren, shortenReach } from './stack';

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
  const length = sqrt(u * u + v * v + w * w);
  prepareProjection(search, length);
  const start = startOf(search);
  store<f64>(search, start, START);
  store<f32>(search, reachOf(search), REACH);
  prepareSlabs(search, length, start);
}

export function castAtNode(search: usize, node: usize): void {
  pushChildren(search, node, entriesOf(search, node), exitsOf(search, node));
}

function tryTriangle(search: usize, triangle: usize): void {
  const distance = meetTriangle(search, triangle);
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
  shortenReach(search, reachOf(search));
}

export function castAtLeaf(search: usize, first: usize, count: usize): void {
  const last = first + (count - 1) * Triangle.bytes;
  let candidates = mayMeetPair(search, first, min(first + Triangle.bytes, last));
  if (count > 2) candidates |= mayMeetPair(search, first + 2 * Triangle.bytes, last) << 2;
  candidates &= (1 << count) - 1;
  for (; candidates; candidates &= candidates - 1) tryTriangle(search, first + ctz(candidates) * Triangle.bytes);
}
