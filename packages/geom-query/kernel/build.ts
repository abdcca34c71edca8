import { Box, DISC_BYTES, Header, LEAF_COUNT_MASK, NODE_BYTES, NODE_LINKS, Triangle } from '../src/trees/layout';
import { inFrame } from './frame';
import { countOf, halfArea, RANGE_BYTES, RANGE_END, RANGE_HIGH, RANGE_LOW, RANGE_START, setRange } from './ranges';
import { greater, lesser, singleAbove, singleBelow } from './rounding';
import { RANGES, scratch } from './scratch';
import { halfwayThrough, splitByArea } from './split';

/** At least 3, so that every node has enough triangles for four children, and at most the 4 that a ray tests. */
const LARGEST_LEAF: u32 = 4;

/** Below this depth ranges are halved, so that no tree is deeper than 64 and the stacks have a bound. */
const DEEPEST_BY_AREA: u32 = 36;

let firstBox: usize = 0;
let nextNode: usize = 0;

/** `box` may overlap the start of `triangle`. */
function replaceByBox(tree: usize, triangle: usize, box: usize): void {
  const number = load<i32>(triangle, Triangle.number);
  const label = load<i32>(triangle, Triangle.label);
  const staging = scratch + RANGES;
  for (let axis: usize = 0; axis < 24; axis += 8) {
    const a = load<f64>(triangle + axis);
    const b = load<f64>(triangle + axis, 24);
    const c = load<f64>(triangle + axis, 48);
    store<f32>(staging + axis / 2, singleBelow(inFrame(tree, axis, lesser(a, lesser(b, c)))));
    store<f32>(staging + axis / 2, singleAbove(inFrame(tree, axis, greater(a, greater(b, c)))), 16);
  }
  v128.store(box, v128.load(staging));
  v128.store(box, v128.load(staging, 16), 16);
  store<i32>(box, number, Box.number);
  store<i32>(box, label, Box.label);
}

/** The range with the largest area, among those too long for a leaf if there are any. */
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

function copyRange(to: usize, from: usize): void {
  for (let at: usize = 0; at < RANGE_BYTES; at += 16) v128.store(to + at, v128.load(from + at));
}

/** Splits the range at `first` into four that follow one another, as their boxes do. */
function splitInFour(first: usize, depth: u32): void {
  for (let end = first + RANGE_BYTES; end < first + 4 * RANGE_BYTES; end += RANGE_BYTES) {
    const range = chooseRangeToSplit(first, end);
    const middle = depth < DEEPEST_BY_AREA ? splitByArea(range) : halfwayThrough(range);
    for (let later = end; later > range + RANGE_BYTES; later -= RANGE_BYTES) copyRange(later, later - RANGE_BYTES);
    setRange(range + RANGE_BYTES, middle, load<u32>(range, RANGE_END));
    setRange(range, load<u32>(range, RANGE_START), middle);
  }
}

/** Gives a range its place: that of its triangles if it is a leaf, or else a new node. */
function linkTo(range: usize): usize {
  const count = countOf(range);
  if (count <= LARGEST_LEAF) {
    return firstBox + ((load<u32>(range, RANGE_START) - firstBox) / Box.bytes) * Triangle.bytes + count;
  }
  nextNode += NODE_BYTES;
  return nextNode - NODE_BYTES;
}

/** Siblings lie side by side, so that the upper levels take few pages of memory. */
function fillNode(node: usize, whole: usize, depth: u32): void {
  if (node & LEAF_COUNT_MASK) return;
  const first = scratch + RANGES + (1 + 4 * depth) * RANGE_BYTES;
  copyRange(first, whole);
  splitInFour(first, depth);
  for (let lane: usize = 0; lane < 4; lane++) {
    const range = first + lane * RANGE_BYTES;
    for (let axis: usize = 0; axis < 3; axis++) {
      const row = node + 32 * axis + 4 * lane;
      store<f32>(row, load<f32>(range + 4 * axis, RANGE_LOW));
      store<f32>(row, load<f32>(range + 4 * axis, RANGE_HIGH), 16);
    }
    store<u32>(node + 4 * lane, linkTo(range), NODE_LINKS);
  }
  for (let lane: usize = 0; lane < 4; lane++) {
    fillNode(load<u32>(node + 4 * lane, NODE_LINKS), first + lane * RANGE_BYTES, depth + 1);
  }
}

/**
 * Takes a tree with its frame and one triangle or more. Writes its nodes from `nodes` on, and gives the end of the room for their discs.
 * The triangles are replaced by their boxes, in the order of the leaves: the caller writes them again in that order.
 */
export function buildTree(tree: usize, count: u32, nodes: usize): usize {
  firstBox = tree + Header.bytes;
  nextNode = nodes;
  for (let k: u32 = 0; k < count; k++) {
    replaceByBox(tree, firstBox + k * Triangle.bytes, firstBox + k * Box.bytes);
  }
  const whole = scratch + RANGES;
  setRange(whole, firstBox, firstBox + count * Box.bytes);
  store<u32>(tree, linkTo(whole), Header.root);
  fillNode(load<u32>(tree, Header.root), whole, 0);
  store<u32>(tree, nextNode, Header.discs);
  return nextNode + ((nextNode - nodes) / NODE_BYTES) * DISC_BYTES;
}
