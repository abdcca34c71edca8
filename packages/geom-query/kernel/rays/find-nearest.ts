// The steps of a search around a point. Its limit is a squared distance.
import { Asked, Found, Goal, Header, LEAF_COUNT_MASK, Triangle } from '../../src/trees/layout';
import { isSurelyBeyond, measureTriangle, offsetX, offsetY, offsetZ } from './closest-point';
import { DISC_SLACK, discsOf, requireDiscs, squaresToDiscs } from './discs';
import { reportTriangle, takeIfBest } from './found';
import { inFrame } from './frame';
import { DOUBLE_SLACK, greater, lesser } from './rounding';
import { REACH, SLABS, START, treeOf } from './scratch';
import { dropTooFar, pushChildren } from './stack';

// In the room that only rays need: the point in the tree's frame as singles, and how far rounding may have moved it.
const POSITION = SLABS;
const DOUBT = START;

function reachOf(search: usize): f32 {
  const distance = sqrt(load<f64>(search, Asked.to)) * load<f64>(treeOf(search), Header.scale);
  const reach = distance * (1 + f64(DISC_SLACK)) + load<f64>(search, DOUBT);
  return f32(reach * reach);
}

export function beginPoint(search: usize): void {
  requireDiscs(treeOf(search));
  let doubt = DOUBLE_SLACK;
  for (let axis: usize = 0; axis < 24; axis += 8) {
    const exact = inFrame(treeOf(search), axis, load<f64>(search + axis, Asked.origin));
    // Seen from nearer by, no box is further away, and no square overflows.
    const position = lesser(greater(exact, -1e9), 1e9);
    store<f32>(search + axis / 2, f32(position), POSITION);
    doubt += abs(position) * f32.EPSILON;
  }
  store<f64>(search, doubt, DOUBT);
  store<f32>(search, reachOf(search), REACH);
}

function squaredGaps(rows: usize, coordinate: usize): v128 {
  const position = v128.load32_splat(coordinate);
  const outside = f32x4.pmax(f32x4.sub(v128.load(rows), position), f32x4.sub(position, v128.load(rows, 16)));
  const gaps = f32x4.pmax(f32x4.splat(0), outside);
  return f32x4.mul(gaps, gaps);
}

/** No triangle below a child is nearer than its box or its disc. */
export function measureNode(search: usize, top: usize, node: usize): usize {
  const point = search + POSITION;
  const inPlan = f32x4.add(squaredGaps(node, point), squaredGaps(node + 32, point + 4));
  const toBoxes = f32x4.add(inPlan, squaredGaps(node + 64, point + 8));
  const squares = f32x4.pmax(toBoxes, squaresToDiscs(node, discsOf(treeOf(search), node), point));
  return pushChildren(top, node, squares, f32x4.gt(squares, v128.load32_splat(search, REACH)));
}

function tryTriangle(search: usize, triangle: usize): void {
  const point = search + Asked.origin;
  const square = measureTriangle(point, triangle);
  if (square > load<f64>(search, Asked.to)) return;
  if (load<i32>(search, Asked.goal) === Goal.allNear) {
    reportTriangle(triangle, sqrt(square), 0, 0);
    return;
  }
  if (!takeIfBest(search, triangle, square)) return;
  store<f64>(search, sqrt(square), Found.distance);
  store<f64>(search, load<f64>(point) + offsetX, Found.point);
  store<f64>(search, load<f64>(point, 8) + offsetY, Found.point + 8);
  store<f64>(search, load<f64>(point, 16) + offsetZ, Found.point + 16);
}

export function measureLeaf(search: usize, top: usize, link: usize): usize {
  const count = link & LEAF_COUNT_MASK;
  const first = link - count;
  const limit = load<f64>(search, Asked.to);
  let candidates = 0;
  for (let k: usize = 0; k < count; k++) {
    candidates |= i32(!isSurelyBeyond(search + Asked.origin, first + k * Triangle.bytes, limit)) << k;
  }
  for (; candidates; candidates &= candidates - 1) tryTriangle(search, first + ctz(candidates) * Triangle.bytes);
  if (load<f64>(search, Asked.to) === limit) return top;
  store<f32>(search, reachOf(search), REACH);
  return dropTooFar(search, top);
}
