// A search of a large tree spends most of its time waiting for memory. So the searches of a block take turns, a step
// each, and what they all need next is fetched at once.
import { Asked, BLOCK_SEARCHES, Found, Goal, Header, LEAF_COUNT_MASK, SEARCH_BYTES } from '../../src/trees/layout';
import { castAlone } from './cast-alone';
import { castAtLeaves } from './cast-at-leaves';
import { beginRay, castAtNode } from './cast-ray';
import { discsOf } from './discs';
import { fetchLeaf, fetchTwo } from './fetch';
import { beginPoint, measureLeaf, measureNode } from './find-nearest';
import { QUEUES, scratch, TOP, treeOf } from './scratch';
import { fillSlot, SLOT_BYTES, SLOT_LINK } from './slots';
import { bottomOf, ENTRY_BYTES } from './stack';

// Two queues: of the searches that stand at a node, and of those at a leaf.
const NODE_QUEUE = QUEUES;
const LEAF_QUEUE = QUEUES + SLOT_BYTES * (BLOCK_SEARCHES + 1);

let nodeQueueEnd: usize = 0;
let leafQueueEnd: usize = 0;
/** Whether some search of the block is in a large tree. */
let fetches = false;

function isAroundPoint(search: usize): bool {
  return load<i32>(search, Asked.goal) >= Goal.nearest;
}

/** Gives the first link. */
function begin(search: usize): usize {
  if (isAroundPoint(search)) beginPoint(search);
  else beginRay(search);
  store<u32>(search, bottomOf(search), TOP);
  store<i32>(search, -1, Found.triangle);
  return load<u32>(treeOf(search), Header.root);
}

/** Runs the first search of the scratch area. */
export function searchAlone(): void {
  const search = scratch;
  if (!isAroundPoint(search)) return castAlone(search);
  for (let link = begin(search), top = bottomOf(search); link; link = load<u32>(top), top += ENTRY_BYTES) {
    top = link & LEAF_COUNT_MASK ? measureLeaf(search, top, link) : measureNode(search, top, link);
  }
}

// These loops do nothing else, so that the processor has many reads under way.

function fetchNodes(first: usize, end: usize): void {
  for (let slot = first; slot < end; slot += SLOT_BYTES) fetchTwo(load<u32>(slot, SLOT_LINK));
}

function fetchDiscs(first: usize, end: usize): void {
  for (let slot = first; slot < end; slot += SLOT_BYTES)
    fetchTwo(discsOf(treeOf(load<u32>(slot)), load<u32>(slot, SLOT_LINK)));
}

function fetchLeaves(first: usize, end: usize): void {
  for (let slot = first; slot < end; slot += SLOT_BYTES) fetchLeaf(load<u32>(slot, SLOT_LINK));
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
    const top = load<u32>(search, TOP);
    const link = load<u32>(top);
    store<u32>(search, top + ENTRY_BYTES, TOP);
    const isLeaf = i32((link & LEAF_COUNT_MASK) !== 0);
    fillSlot(nodes, search, link);
    fillSlot(leaves, search, link);
    nodes += SLOT_BYTES * (i32(link !== 0) - isLeaf);
    leaves += SLOT_BYTES * isLeaf;
  }
  nodeQueueEnd = nodes;
  leafQueueEnd = leaves;
}

function castAtNodes(first: usize, end: usize): void {
  for (let slot = first; slot < end; slot += SLOT_BYTES) {
    const search = load<u32>(slot);
    store<u32>(search, castAtNode(search, load<u32>(search, TOP), load<u32>(slot, SLOT_LINK)), TOP);
  }
}

function measureNodes(first: usize, end: usize): void {
  if (fetches) fetchDiscs(first, end);
  for (let slot = first; slot < end; slot += SLOT_BYTES) {
    const search = load<u32>(slot);
    store<u32>(search, measureNode(search, load<u32>(search, TOP), load<u32>(slot, SLOT_LINK)), TOP);
  }
}

function measureLeaves(first: usize, end: usize): void {
  for (let slot = first; slot < end; slot += SLOT_BYTES) {
    const search = load<u32>(slot);
    store<u32>(search, measureLeaf(search, load<u32>(search, TOP), load<u32>(slot, SLOT_LINK)), TOP);
  }
}

function stepNodes(): void {
  const first = scratch + NODE_QUEUE;
  const end = nodeQueueEnd;
  if (fetches) fetchNodes(first, end);
  if (isAroundPoint(load<u32>(first))) measureNodes(first, end);
  else castAtNodes(first, end);
  nodeQueueEnd = first;
  advance(first, end);
}

function stepLeaves(): void {
  const first = scratch + LEAF_QUEUE;
  const end = leafQueueEnd;
  if (end === first) return;
  fetchLeaves(first, end);
  if (isAroundPoint(load<u32>(first))) measureLeaves(first, end);
  else castAtLeaves(first, end);
  leafQueueEnd = first;
  advance(first, end);
}

function enter(search: usize): void {
  const root = begin(search);
  if (load<bool>(treeOf(search), Header.isLarge)) fetches = true;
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
  fetches = false;
  for (let k: u32 = 1; k <= count; k++) enter(scratch + k * SEARCH_BYTES);
  while (nodeQueueEnd > scratch + NODE_QUEUE || leafQueueEnd > scratch + LEAF_QUEUE) {
    while (nodeQueueEnd > scratch + NODE_QUEUE) stepNodes();
    stepLeaves();
  }
}
