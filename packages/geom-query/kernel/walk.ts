// A search of a large tree spends most of its time waiting for memory. So the searches of a block take turns, a step
// each, and what they all need next is fetched at once.
import {
  BLOCK_SEARCHES,
  FOUND_TRIANGLE,
  LEAF_COUNT_MASK,
  NEAREST,
  SEARCH_BYTES,
  SEARCH_GOAL,
  TREE_ROOT,
  TRIANGLE_BYTES,
  VISITED_LEAVES,
  VISITED_NODES,
  VISITED_TRIANGLES,
} from '../src/trees/layout';
import { beginRay, castAtLeaf, castAtNode } from './cast-ray';
import { discsOf } from './discs';
import { beginPoint, measureLeaf, measureNode } from './find-nearest';
import { LINK, QUEUES, scratch, treeOf } from './scratch';
import { emptyStack, popLink } from './stack';

// Two queues of the addresses of searches: those that stand at a node, and those at a leaf.
const NODE_QUEUE = QUEUES;
const LEAF_QUEUE = QUEUES + 4 * (BLOCK_SEARCHES + 1);
const FETCHED = LEAF_QUEUE + 4 * (BLOCK_SEARCHES + 1);

function isAroundPoint(search: usize): bool {
  return load<i32>(search, SEARCH_GOAL) >= NEAREST;
}

function addVisits(counter: usize, visits: usize): void {
  store<u32>(counter, load<u32>(counter) + visits);
}

// Each step gives the link to follow next.

function begin(search: usize): usize {
  const root = load<u32>(treeOf(search), TREE_ROOT);
  if (isAroundPoint(search)) beginPoint(search);
  else beginRay(search);
  emptyStack(search);
  store<u32>(search, root, LINK);
  store<i32>(search, -1, FOUND_TRIANGLE);
  store<u32>(search, 0, VISITED_NODES);
  store<u32>(search, 0, VISITED_LEAVES);
  store<u32>(search, 0, VISITED_TRIANGLES);
  return root;
}

function visitNode(search: usize, node: usize): usize {
  if (isAroundPoint(search)) measureNode(search, node);
  else castAtNode(search, node);
  addVisits(search + VISITED_NODES, 1);
  return popLink(search);
}

function visitLeaf(search: usize, link: usize): usize {
  const count = link & LEAF_COUNT_MASK;
  if (isAroundPoint(search)) measureLeaf(search, link - count, count);
  else castAtLeaf(search, link - count, count);
  addVisits(search + VISITED_LEAVES, 1);
  addVisits(search + VISITED_TRIANGLES, count);
  return popLink(search);
}

/** Runs the first search of the scratch area. */
export function searchAlone(): void {
  const search = scratch;
  let link = begin(search);
  while (link) link = link & LEAF_COUNT_MASK ? visitLeaf(search, link) : visitNode(search, link);
}

// WebAssembly cannot prefetch, so a word of each cache line is read, and the result is kept lest that be left out.

function fetchNodes(first: usize, end: usize): void {
  let words = 0;
  for (let slot = first; slot < end; slot += 4) {
    const search = load<u32>(slot);
    const node = load<u32>(search, LINK);
    words ^= load<i32>(node) ^ load<i32>(node, 64);
    if (!isAroundPoint(search)) continue;
    const discs = discsOf(treeOf(search), node);
    words ^= load<i32>(discs) ^ load<i32>(discs, 64);
  }
  store<i32>(scratch, words, FETCHED);
}

function fetchLeaves(first: usize, end: usize): void {
  let words = 0;
  for (let slot = first; slot < end; slot += 4) {
    const link = load<u32>(load<u32>(slot), LINK);
    const start = link & ~LEAF_COUNT_MASK;
    const last = start + (link & LEAF_COUNT_MASK) * TRIANGLE_BYTES - 4;
    words ^= load<i32>(start) ^ load<i32>(start, 64) ^ load<i32>(min(start + 128, last));
    words ^= load<i32>(min(start + 192, last)) ^ load<i32>(min(start + 256, last)) ^ load<i32>(last);
  }
  store<i32>(scratch, words, FETCHED);
}

let nodeQueueEnd: usize = 0;
let leafQueueEnd: usize = 0;

/** It writes to both queues and lengthens one at most, so as not to branch. */
function enqueue(search: usize, link: usize): void {
  const isLeaf = i32((link & LEAF_COUNT_MASK) !== 0);
  store<u32>(nodeQueueEnd, search);
  store<u32>(leafQueueEnd, search);
  nodeQueueEnd += 4 * (i32(link !== 0) - isLeaf);
  leafQueueEnd += 4 * isLeaf;
}

// A queue is refilled from its start while it is read, which never overtakes the reading.

function stepNodes(): void {
  const first = scratch + NODE_QUEUE;
  const end = nodeQueueEnd;
  fetchNodes(first, end);
  nodeQueueEnd = first;
  for (let slot = first; slot < end; slot += 4) {
    const search = load<u32>(slot);
    enqueue(search, visitNode(search, load<u32>(search, LINK)));
  }
}

function stepLeaves(): void {
  const first = scratch + LEAF_QUEUE;
  const end = leafQueueEnd;
  fetchLeaves(first, end);
  leafQueueEnd = first;
  for (let slot = first; slot < end; slot += 4) {
    const search = load<u32>(slot);
    enqueue(search, visitLeaf(search, load<u32>(search, LINK)));
  }
}

/** Runs the `count` searches after the first. */
export function searchTogether(count: u32): void {
  nodeQueueEnd = scratch + NODE_QUEUE;
  leafQueueEnd = scratch + LEAF_QUEUE;
  for (let k: u32 = 1; k <= count; k++) enqueue(scratch + k * SEARCH_BYTES, begin(scratch + k * SEARCH_BYTES));
  while (nodeQueueEnd > scratch + NODE_QUEUE || leafQueueEnd > scratch + LEAF_QUEUE) {
    while (nodeQueueEnd > scratch + NODE_QUEUE) stepNodes();
    stepLeaves();
  }
}
