import {
  BOX_BYTES,
  BOX_LABEL,
  BOX_NUMBER,
  NODE_BYTES,
  NODE_LINKS,
  TREE_ROOT,
  TREE_TRIANGLES,
  TRIANGLE_BYTES,
  TRIANGLE_LABEL,
  TRIANGLE_NUMBER,
} from '../src/trees/layout';
import { inFrame } from './frame';
import { countOf, halfArea, RANGE_BYTES, RANGE_END, RANGE_HIGH, RANGE_LOW, RANGE_START, setRange } from './ranges';
import { greater, lesser, singleAbove, singleBelow } from './rounding';
import { scratch, STACK } from './scratch';
import { halfwayThrough, splitByArea } from './split';

const LARGEST_LEAF: u32 = 3;

/** Below this depth ranges are halved, so that no tree is deeper than 64 and the stacks have a bound. */
const DEEPEST_BY_AREA: u32 = 36;

let firstBox: usize = 0;
let nextNode: usize = 0;

/** `box` may overlap the start of `triangle`. */
function replaceByBox(tree: usize, triangle: usize, box: usize): void {
  const number = load<i32>(triangle, TRIANGLE_NUMBER);
  const label = load<i32>(triangle, TRIANGLE_LABEL);
  const staging = scratch + STACK;
  for (let axis: usize = 0; axis < 24; axis += 8) {
    const a = load<f64>(triangle + axis);
    const b = load<f64>(triangle + axis, 24);
    const c = load<f64>(triangle + axis, 48);
    store<f32>(staging + axis / 2, singleBelow(inFrame(tree, axis, lesser(a, lesser(b, c)))));
    store<f32>(staging + axis / 2, singleAbove(inFrame(tree, axis, greater(a, greater(b, c)))), 16);
  }
  v128.store(box, v128.load(staging));
  v128.store(box, v128.load(staging, 16), 16);
  store<i32>(box, number, BOX_NUMBER);
  store<i32>(box, label, BOX_LABEL);
}

/** The range with the largest area, among those too long for a leaf if there are any; 0 if none can be split. */
function chooseRangeToSplit(first: usize, end: usize): usize {
  let chosen: usize = 0;
  let highest: f32 = -Infinity;
  for (let range = first; range < end; range += RANGE_BYTES) {
    const count = countOf(range);
    const area = halfArea(v128.load(range, RANGE_LOW), v128.load(range, RANGE_HIGH));
    // No half area in the tree's frame reaches 16.
    const priority = count > LARGEST_LEAF ? area : area - 16;
    if (count > 1 && priority > highest) {
      chosen = range;
      highest = priority;
    }
  }
  return chosen;
}

/** Splits the range at `first` into four that follow one another, or into single boxes. Gives their end. */
function splitInFour(first: usize, depth: u32): usize {
  let end = first + RANGE_BYTES;
  for (; end < first + 4 * RANGE_BYTES; end += RANGE_BYTES) {
    const range = chooseRangeToSplit(first, end);
    if (!range) break;
    const middle = depth < DEEPEST_BY_AREA ? splitByArea(range) : halfwayThrough(range);
    setRange(end, middle, load<u32>(range, RANGE_END));
    setRange(range, load<u32>(range, RANGE_START), middle);
  }
  return end;
}

function linkTo(range: usize, depth: u32): usize {
  const count = countOf(range);
  if (count > LARGEST_LEAF) return buildNode(range, depth);
  return firstBox + ((load<u32>(range, RANGE_START) - firstBox) / BOX_BYTES) * TRIANGLE_BYTES + count;
}

function buildNode(whole: usize, depth: u32): usize {
  const node = nextNode;
  nextNode += NODE_BYTES;
  const first = scratch + STACK + (1 + 4 * depth) * RANGE_BYTES;
  for (let at: usize = 0; at < RANGE_BYTES; at += 16) v128.store(first + at, v128.load(whole + at));
  const end = splitInFour(first, depth);
  for (let lane: usize = 0; lane < 4; lane++) {
    const range = first + lane * RANGE_BYTES;
    const isUsed = range < end;
    for (let axis: usize = 0; axis < 3; axis++) {
      const row = node + 32 * axis + 4 * lane;
      store<f32>(row, isUsed ? load<f32>(range + 4 * axis, RANGE_LOW) : Infinity);
      store<f32>(row, isUsed ? load<f32>(range + 4 * axis, RANGE_HIGH) : -Infinity, 16);
    }
    store<u32>(node + 4 * lane, isUsed ? linkTo(range, depth + 1) : 0, NODE_LINKS);
  }
  return node;
}

/**
 * Takes a tree with its frame and one triangle or more. Writes its nodes from `nodes` on, and gives their end.
 * The triangles are replaced by their boxes, in the order of the leaves: the caller writes them again in that order.
 */
export function buildTree(tree: usize, count: u32, nodes: usize): usize {
  firstBox = tree + TREE_TRIANGLES;
  nextNode = nodes;
  for (let k: u32 = 0; k < count; k++) {
    replaceByBox(tree, firstBox + k * TRIANGLE_BYTES, firstBox + k * BOX_BYTES);
  }
  const whole = scratch + STACK;
  setRange(whole, firstBox, firstBox + count * BOX_BYTES);
  store<u32>(tree, linkTo(whole, 0), TREE_ROOT);
  return nextNode;
}
