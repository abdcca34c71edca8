// The parts of a thread's scratch area that only the kernel uses.
import { Asked, BLOCK_SEARCHES, Rays, SEARCH_BYTES } from '../../src/trees/layout';

/** The address of this thread's scratch area. */
export let scratch: usize = 0;

// After the searches and the table of rays.
const TABLES_END: usize = (1 + BLOCK_SEARCHES) * SEARCH_BYTES + Rays.bytes;
export const QUEUES: usize = TABLES_END;
export const LEAF_PASSES: usize = QUEUES + 2048;
// While a tree is built, no search runs.
export const BINS: usize = TABLES_END;
export const RANGES: usize = BINS + 4096;

// Within a search, after its question and answer.
export const TOP: usize = 136;
/** A single: no box further away can hold the answer. */
export const REACH: usize = 140;
export const START: usize = 144;
export const DISTANCE_PER_DEPTH: usize = 152;
export const AXES: usize = 160;
export const SLABS: usize = 176;
/** A double for each triangle of a leaf. */
export const HIT_DISTANCES: usize = 368;
export const HIT_AREAS: usize = 416;
export const STACK: usize = 464;

export function useScratch(address: usize): void {
  scratch = address;
}

export function treeOf(search: usize): usize {
  return load<u32>(search, Asked.tree);
}
