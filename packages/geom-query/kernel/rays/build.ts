import {
  Box,
  Header,
  LARGEST_LEAF,
  LEAF_COUNT_MASK,
  NODE_BYTES,
  NODE_GRANDCHILDREN,
  NODE_LINKS,
} from '../../src/trees/layout';
import { countOf, halfArea, RANGE_BYTES, RANGE_END, RANGE_HIGH, RANGE_LOW, RANGE_START, setRange } from './ranges';
import { RANGES, scratch } from './scratch';
import { halfwayThrough, splitByArea } from './split';

/** Below this depth ranges are halved, so that no tree is deeper than 64 and the stacks have a bound. */
const DEEPEST_BY_AREA: u32 = 36;

let nextNode: usize = 0;

/** The range with the largest area, among those too long for a leaf if there are any. */
function chooseRangeToSplit(first: usize, end: usize): usize {
  let chosen: usize = 0;
  let highest: f32 = -Infinity;
  for (let range = first; range < end; range += RANGE_BYTES) {
    const count = countOf(range);
    const area = halfArea(v128.load(range, RANGE_LOW), v128.load(range, RANGE_HIGH));
    // No half area in the tree's frame reaches 16.
    const priority = count > u32(LARGEST_LEAF) ? area : area - 16;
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

/** Gives a range its place: that of its boxes if it is a leaf, or else a new node. */
function linkTo(range: usize): usize {
  const count = countOf(range);
  if (count <= u32(LARGEST_LEAF)) return load<u32>(range, RANGE_START) + count;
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

/** Takes a tree with the boxes of one triangle or more, and sorts them into leaves. Writes nodes, and gives their end. */
export function buildTree(tree: usize, count: u32, nodes: usize): usize {
  nextNode = nodes;
  const whole = scratch + RANGES;
  setRange(whole, tree + Header.bytes, tree + Header.bytes + count * Box.bytes);
  store<u32>(tree, linkTo(whole), Header.root);
  fillNode(load<u32>(tree, Header.root), whole, 0);
  return nextNode;
}

/** Completes the nodes, once their leaves are written. */
export function linkGrandchildren(first: usize, end: usize): void {
  for (let node = first; node < end; node += NODE_BYTES) {
    for (let lane = node; lane < node + 16; lane += 4) {
      const child = load<u32>(lane, NODE_LINKS);
      const link = child & LEAF_COUNT_MASK ? child : load<u32>(child, NODE_LINKS);
      store<u32>(lane, link & ~LEAF_COUNT_MASK, NODE_GRANDCHILDREN);
    }
  }
}
