// WebAssembly cannot prefetch. So a word of each cache line is read. No compiler may leave that out, since a read can trap.
import { LEAF_COUNT_MASK } from '../../src/trees/layout';

/** Fetches two cache lines. */
export function fetchTwo(address: usize): void {
  load<i32>(address);
  load<i32>(address, 64);
}

/** Fetches five cache lines from where a link leads. */
export function fetchLeaf(link: usize): void {
  const start = link & ~LEAF_COUNT_MASK;
  load<i32>(start);
  load<i32>(start, 64);
  load<i32>(start, 128);
  load<i32>(start, 192);
  load<i32>(start, 256);
}

/** Fetches `FETCHED_BYTES`, which mostly hold all children of a node, given the link to the first. */
export function fetchChildren(first: usize): void {
  const start = first & ~LEAF_COUNT_MASK;
  load<i32>(start);
  load<i32>(start, 64);
  load<i32>(start, 128);
  load<i32>(start, 192);
  load<i32>(start, 256);
  load<i32>(start, 320);
  load<i32>(start, 384);
  load<i32>(start, 448);
  load<i32>(start, 512);
  load<i32>(start, 576);
}
