import {
  ANSWER_DISTANCE,
  ANSWER_POINT,
  LEAF_COUNT_MASK,
  QUESTION_RAY,
  QUESTION_TO,
  TREE_ROOT,
  TREE_SCALE,
  TRIANGLE_BYTES,
  TRIANGLE_LABEL,
  TRIANGLE_NUMBER,
} from '../src/trees/layout';
import { measureFrom, measureTriangle, offsetX, offsetY, offsetZ } from './closest-point';
import { inFrame } from './frame';
import { report } from './host';
import { BOX_TEST_SLACK, DOUBLE_SLACK, greater, lesser, singleAbove, singleBelow } from './rounding';
import { answerWith, scratch, SLABS, storeVisits } from './scratch';
import { ENTRY_BYTES, ENTRY_DISTANCE, firstLink, pushLinks, stackBottom } from './stack';

let reportsAll = false;
let limitSquare: f64 = 0;
let nearest: usize = 0;

/** Stores the point's coordinate rounded up and rounded down, each as four equal singles. */
function prepareAxis(tree: usize, axis: usize): void {
  // Seen from nearer by, no box is further away, and no square overflows.
  const position = lesser(greater(inFrame(tree, axis, load<f64>(scratch + axis, QUESTION_RAY)), -1e9), 1e9);
  v128.store(scratch + 4 * axis, f32x4.splat(singleAbove(position + DOUBLE_SLACK)), SLABS);
  v128.store(scratch + 4 * axis, f32x4.splat(singleBelow(position - DOUBLE_SLACK)), SLABS + 16);
}

function squaredGaps(rows: usize, position: usize): v128 {
  const below = f32x4.sub(v128.load(rows), v128.load(position));
  const above = f32x4.sub(v128.load(position, 16), v128.load(rows, 16));
  const gaps = f32x4.pmax(f32x4.splat(0), f32x4.pmax(below, above));
  return f32x4.mul(gaps, gaps);
}

function tryTriangle(triangle: usize): void {
  const square = measureTriangle(triangle);
  if (square > limitSquare) return;
  if (reportsAll) {
    report(load<i32>(triangle, TRIANGLE_NUMBER), load<i32>(triangle, TRIANGLE_LABEL), sqrt(square), 0);
    return;
  }
  if (nearest && square === limitSquare && load<i32>(triangle, TRIANGLE_NUMBER) > load<i32>(nearest, TRIANGLE_NUMBER)) {
    return;
  }
  nearest = triangle;
  limitSquare = square;
  store<f64>(scratch, sqrt(square), ANSWER_DISTANCE);
  store<f64>(scratch, load<f64>(scratch, QUESTION_RAY) + offsetX, ANSWER_POINT);
  store<f64>(scratch, load<f64>(scratch, QUESTION_RAY + 8) + offsetY, ANSWER_POINT + 8);
  store<f64>(scratch, load<f64>(scratch, QUESTION_RAY + 16) + offsetZ, ANSWER_POINT + 16);
}

function reachOf(tree: usize): f32 {
  const scale = load<f64>(tree, TREE_SCALE);
  return f32(lesser(limitSquare * scale * scale * (1 + BOX_TEST_SLACK), 1e30));
}

function walk(tree: usize): void {
  const position = scratch + SLABS;
  const bottom = stackBottom();
  let reach = f32x4.splat(reachOf(tree));
  let top = bottom;
  let link: usize = load<u32>(tree, TREE_ROOT);
  let nodes = 0;
  let leaves = 0;
  let triangles = 0;
  while (link) {
    const count = link & LEAF_COUNT_MASK;
    if (count) {
      leaves++;
      triangles += count;
      for (let k: usize = 0; k < count; k++) tryTriangle(link - count + k * TRIANGLE_BYTES);
      reach = f32x4.splat(inline.always(reachOf(tree)));
    } else {
      nodes++;
      const squares = f32x4.add(
        f32x4.add(inline.always(squaredGaps(link, position)), inline.always(squaredGaps(link + 32, position + 32))),
        inline.always(squaredGaps(link + 64, position + 64)),
      );
      const lanes = i32x4.bitmask(f32x4.le(squares, reach));
      if (lanes & (lanes - 1)) {
        top = inline.always(pushLinks(top, link, lanes, squares)) - ENTRY_BYTES;
        link = load<u32>(top);
        continue;
      }
      if (lanes) {
        link = firstLink(link, lanes);
        continue;
      }
    }
    link = 0;
    while (!link && top > bottom) {
      top -= ENTRY_BYTES;
      if (load<f32>(top, ENTRY_DISTANCE) <= f32x4.extract_lane(reach, 0)) link = load<u32>(top);
    }
  }
  storeVisits(nodes, leaves, triangles);
}

/** Gives the triangle nearest to the origin of the ray in the scratch area, or reports all within its reach. */
export function findNearest(tree: usize, isForAll: bool): i32 {
  const limit = load<f64>(scratch, QUESTION_TO);
  const point = scratch + QUESTION_RAY;
  measureFrom(load<f64>(point), load<f64>(point, 8), load<f64>(point, 16));
  for (let axis: usize = 0; axis < 24; axis += 8) prepareAxis(tree, axis);
  reportsAll = isForAll;
  limitSquare = limit * limit;
  nearest = 0;
  walk(tree);
  return answerWith(nearest);
}
