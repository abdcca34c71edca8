// Boxes are tested in singles, and so that rounding can only add to those that are entered (Ize 2013).
import {
  ANSWER_DISTANCE,
  ANSWER_SHARE,
  LEAF_COUNT_MASK,
  QUESTION_FROM,
  QUESTION_RAY,
  QUESTION_TO,
  REPORT_ALL,
  TREE_ROOT,
  TREE_SCALE,
  TRIANGLE_BYTES,
  TRIANGLE_LABEL,
  TRIANGLE_NUMBER,
} from '../src/trees/layout';
import { inFrame } from './frame';
import { report } from './host';
import { aimAlong, distancePerZ, meetTriangle, originZ, share, zAt } from './meet-triangle';
import { BOX_TEST_SLACK, DOUBLE_SLACK, greater, lesser, singleAbove } from './rounding';
import { answerWith, scratch, SLABS, storeVisits } from './scratch';
import { ENTRY_BYTES, ENTRY_DISTANCE, firstLink, pushLinks, stackBottom } from './stack';

// What the box test needs of each axis, as four equal singles each.
const SLAB_NEAR_ORIGIN: usize = 0;
const SLAB_FAR_ORIGIN: usize = 16;
const SLAB_NEAR_SLOPE: usize = 32;
const SLAB_FAR_SLOPE: usize = 48;
const SLAB_BYTES: usize = 64;

let wanted: i32 = 0;
let nearLimit: f64 = 0;
let farLimit: f64 = 0;
let nearest: usize = 0;

/** Prepares the box test along an axis, for a ray that begins at `start`. Gives the offset of the row that it meets first. */
function prepareSlab(tree: usize, axis: usize, length: f64, start: f64): usize {
  const component = load<f64>(scratch + axis, QUESTION_RAY + 24);
  const origin = inline.always(inFrame(tree, axis, load<f64>(scratch + axis, QUESTION_RAY)));
  const advance = start * load<f64>(tree, TREE_SCALE);
  // A ray that begins further out along any axis misses the tree.
  const position = lesser(greater(origin + (advance * component) / length, -8), 8);
  const doubt = lesser(abs(position) * BOX_TEST_SLACK * 0.25 + (abs(advance) + 8) * DOUBLE_SLACK, 16);
  const slope = copysign(lesser(length / abs(component), 1e30), component);
  const slab = scratch + SLABS + (axis / 8) * SLAB_BYTES;
  v128.store(slab, f32x4.splat(f32(position + copysign(doubt, slope))), SLAB_NEAR_ORIGIN);
  v128.store(slab, f32x4.splat(f32(position - copysign(doubt, slope))), SLAB_FAR_ORIGIN);
  v128.store(slab, f32x4.splat(f32(slope * (1 - BOX_TEST_SLACK))), SLAB_NEAR_SLOPE);
  v128.store(slab, f32x4.splat(f32(slope * (1 + BOX_TEST_SLACK))), SLAB_FAR_SLOPE);
  return 4 * axis + 16 * i32(slope < 0);
}

function entering(node: usize, row: usize, slab: usize): v128 {
  const offsets = f32x4.sub(v128.load(node + row), v128.load(slab, SLAB_NEAR_ORIGIN));
  return f32x4.mul(offsets, v128.load(slab, SLAB_NEAR_SLOPE));
}

function leaving(node: usize, row: usize, slab: usize): v128 {
  const offsets = f32x4.sub(v128.load(node + (row ^ 16)), v128.load(slab, SLAB_FAR_ORIGIN));
  return f32x4.mul(offsets, v128.load(slab, SLAB_FAR_SLOPE));
}

/** Of triangles at one distance, the lowest number wins, whatever the tree. */
function tryTriangle(triangle: usize): void {
  const distance = meetTriangle(triangle);
  if (!(distance >= nearLimit && distance <= farLimit)) return;
  if (wanted === REPORT_ALL) {
    report(load<i32>(triangle, TRIANGLE_NUMBER), load<i32>(triangle, TRIANGLE_LABEL), distance, share);
    return;
  }
  const sense = (load<i32>(triangle, TRIANGLE_LABEL) & 3) - 1;
  if (share * (sense * wanted) < 0) return;
  if (nearest && distance === farLimit && load<i32>(triangle, TRIANGLE_NUMBER) > load<i32>(nearest, TRIANGLE_NUMBER)) {
    return;
  }
  nearest = triangle;
  farLimit = distance;
  store<f64>(scratch, distance, ANSWER_DISTANCE);
  store<f64>(scratch, share, ANSWER_SHARE);
}

function reachOf(tree: usize, start: f64): f32 {
  return singleAbove(lesser((farLimit - start) * load<f64>(tree, TREE_SCALE), 1000));
}

/** Singles would blur the boxes from afar, so their test begins just before the tree. */
function startOf(tree: usize): f64 {
  const depth = -copysign(2.0, distancePerZ) - inline.always(inFrame(tree, zAt, originZ));
  return greater(nearLimit, (depth * distancePerZ) / load<f64>(tree, TREE_SCALE));
}

function walk(tree: usize, length: f64): void {
  const start = startOf(tree);
  const xRow = inline.always(prepareSlab(tree, 0, length, start));
  const yRow = inline.always(prepareSlab(tree, 8, length, start));
  const zRow = inline.always(prepareSlab(tree, 16, length, start));
  const xSlab = scratch + SLABS;
  const bottom = stackBottom();
  let reach = f32x4.splat(inline.always(reachOf(tree, start)));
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
      reach = f32x4.splat(inline.always(reachOf(tree, start)));
    } else {
      nodes++;
      const near = f32x4.pmax(
        f32x4.pmax(f32x4.splat(0), inline.always(entering(link, xRow, xSlab))),
        f32x4.pmax(
          inline.always(entering(link, yRow, xSlab + SLAB_BYTES)),
          inline.always(entering(link, zRow, xSlab + 2 * SLAB_BYTES)),
        ),
      );
      const far = f32x4.pmin(
        f32x4.pmin(reach, inline.always(leaving(link, xRow, xSlab))),
        f32x4.pmin(
          inline.always(leaving(link, yRow, xSlab + SLAB_BYTES)),
          inline.always(leaving(link, zRow, xSlab + 2 * SLAB_BYTES)),
        ),
      );
      const lanes = i32x4.bitmask(f32x4.le(near, far));
      if (lanes & (lanes - 1)) {
        top = inline.always(pushLinks(top, link, lanes, near)) - ENTRY_BYTES;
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

/**
 * Gives the nearest triangle that the ray in the scratch area meets between its two distances, or -1.
 * Orientation 1 sees only triangles where it leaves, -1 where it enters, and 0 both.
 */
export function castRay(tree: usize, orientation: i32): i32 {
  const u = load<f64>(scratch, QUESTION_RAY + 24);
  const v = load<f64>(scratch, QUESTION_RAY + 32);
  const w = load<f64>(scratch, QUESTION_RAY + 40);
  const length = sqrt(u * u + v * v + w * w);
  aimAlong(scratch + QUESTION_RAY, length);
  wanted = orientation;
  nearLimit = load<f64>(scratch, QUESTION_FROM);
  farLimit = load<f64>(scratch, QUESTION_TO);
  nearest = 0;
  walk(tree, length);
  return answerWith(nearest);
}
