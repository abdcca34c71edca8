// A search of a large tree spends most of its time waiting for memory. So the searches of a block take turns, a step
// each, and what they all need next is fetched at once.
import {
  Asked,
  BLOCK_SEARCHES,
  Found,
  Goal,
  Header,
  LEAF_COUNT_MASK,
  SEARCH_BYTES,
  Triangle,
  Visited,
} from '../src/trees/layout';
import { beginRay, castAtLeaf, castAtNode } from './cast-ray';
import { discsOf } from './discs';
import { beginPoint, measureLeaf, measureNode } from './find-nearest';
import { QUEUES, scratch, treeOf } from './scratch';
import { emptyStack, popLink } from './stack';

// Two queues: of the searches that stand at a node, and of those at a leaf. A slot holds a search and its link.
const SLOT_LINK: usize = 4;
const SLOT_BYTES: usize = 8;
const NODE_QUEUE = QUEUES;
const LEAF_QUEUE = QUEUES + SLOT_BYTES * (BLOCK_SEARCHES + 1);
const FETCHED = LEAF_QUEUE + SLOT_BYTES * (BLOCK_SEARCHES + 1);

let nodeQueueEnd: usize = 0;
let leafQueueEnd: usize = 0;

function isAroundPoint(search: usize): bool {
  return load<i32>(search, Asked.goal) >= Goal.nearest;
}

/** Gives the first link. */
function begin(search: usize): usize {
  if (isAroundPoint(search)) beginPoint(search);
  else beginRay(search);
  emptyStack(search);
  store<i32>(search, -1, Found.triangle);
  return load<u32>(treeOf(search), Header.root);
}

function visitLeaf(search: usize, link: usize): void {
  const count = link & LEAF_COUNT_MASK;
  if (isAroundPoint(search)) measureLeaf(search, link - count, count);
  else castAtLeaf(search, link - count, count);
}

/** Runs the first search of the scratch area, and counts its work. */
export function searchAlone(): void {
  const search = scratch;
  const isPoint = isAroundPoint(search);
  let nodes = 0;
  let leaves = 0;
  let triangles = 0;
  for (let link = begin(search); link; link = popLink(search)) {
    if (link & LEAF_COUNT_MASK) {
      visitLeaf(search, link);
      leaves++;
      triangles += link & LEAF_COUNT_MASK;
    } else {
      if (isPoint) measureNode(search, link);
      else castAtNode(search, link);
      nodes++;
    }
  }
  store<u32>(search, nodes, Visited.nodes);
  store<u32>(search, leaves, Visited.leaves);
  store<u32>(search, triangles, Visited.triangles);
}

// WebAssembly cannot prefetch, so a word of each cache line is read, and the result is kept lest that be left out.
// These loops do nothing else, so that the processor has many reads under way.

function fetchNodes(first: usize, end: usize): void {
  let words = 0;
  for (let slot = first; slot < end; slot += SLOT_BYTES) {
    const node = load<u32>(slot, SLOT_LINK);
    words ^= load<i32>(node) ^ load<i32>(node, 64);
  }
  store<i32>(scratch, words, FETCHED);
}

function fetchDiscs(first: usize, end: usize): void {
  let words = 0;
  for (let slot = first; slot < end; slot += SLOT_BYTES) {
    const discs = discsOf(treeOf(load<u32>(slot)), load<u32>(slot, SLOT_LINK));
    words ^= load<i32>(discs) ^ load<i32>(discs, 64);
  }
  store<i32>(scratch, words, FETCHED);
}

function fetchLeaves(first: usize, end: usize): void {
  let words = 0;
  for (let slot = first; slot < end; slot += SLOT_BYTES) {
    const link = load<u32>(slot, SLOT_LINK);
    const start = link & ~LEAF_COUNT_MASK;
    const last = start + (link & LEAF_COUNT_MASK) * Triangle.bytes - 4;
    words ^= load<i32>(start) ^ load<i32>(start, 64) ^ load<i32>(min(start + 128, last));
    words ^= load<i32>(min(start + 192, last)) ^ load<i32>(min(start + 256, last)) ^ load<i32>(last);
  }
  store<i32>(scratch, words, FETCHED);
}

/**
 * Queues the searches of some slots again, each with its next link. It writes to both queues and lengthens one at
 * most, so as not to branch. The writing never overtakes the reading.
 */
function advance(first: usize, end: usize): void {
  let nodes = nodeQueueEnd;
  let leaves = leafQueueEnd;
  for (let slot = first; slot < end; slot += SLOT_BYTES) {
    const search = load<u32>(slot);
    const link = popLink(search);
    const isLeaf = i32((link & LEAF_COUNT_MASK) !== 0);
    fillSlot(nodes, search, link);
    fillSlot(leaves, search, link);
    nodes += SLOT_BYTES * (i32(link !== 0) - isLeaf);
    leaves += SLOT_BYTES * isLeaf;
  }
  nodeQueueEnd = nodes;
  leafQueueEnd = leaves;
}

function fillSlot(slot: usize, search: usize, link: usize): void {
  store<u32>(slot, search);
  store<u32>(slot, link, SLOT_LINK);
}

function castAtNodes(first: usize, end: usize): void {
  for (let slot = first; slot < end; slot += SLOT_BYTES) castAtNode(load<u32>(slot), load<u32>(slot, SLOT_LINK));
}

function measureNodes(first: usize, end: usize): void {
  fetchDiscs(first, end);
  for (let slot = first; slot < end; slot += SLOT_BYTES) measureNode(load<u32>(slot), load<u32>(slot, SLOT_LINK));
}

function stepNodes(): void {
  const first = scratch + NODE_QUEUE;
  const end = nodeQueueEnd;
  fetchNodes(first, end);
  if (isAroundPoint(load<u32>(first))) measureNodes(first, end);
  else castAtNodes(first, end);
  nodeQueueEnd = first;
  advance(first, end);
}

function stepLeaves(): void {
  const first = scratch + LEAF_QUEUE;
  const end = leafQueueEnd;
  fetchLeaves(first, end);
  for (let slot = first; slot < end; slot += SLOT_BYTES) visitLeaf(load<u32>(slot), load<u32>(slot, SLOT_LINK));
  leafQueueEnd = first;
  advance(first, end);
}

function enter(search: usize): void {
  const root = begin(search);
  if (root & LEAF_COUNT_MASK) {
    fillSlot(leafQueueEnd, search, root);
    leafQueueEnd += SLOT_BYTES;
  } else if (root) {
    fillSlot(nodeQueueEnd, search, root);
    nodeQueueEnd += SLOT_BYTES;
  }
}

/** Runs the `count` searches after the first. They are all along rays, or all around points. */
export function searchTogether(count: u32): void {
  nodeQueueEnd = scratch + NODE_QUEUE;
  leafQueueEnd = scratch + LEAF_QUEUE;
  for (let k: u32 = 1; k <= count; k++) enter(scratch + k * SEARCH_BYTES);
  while (nodeQueueEnd > scratch + NODE_QUEUE || leafQueueEnd > scratch + LEAF_QUEUE) {
    while (nodeQueueEnd > scratch + NODE_QUEUE) stepNodes();
    stepLeaves();
  }
}
