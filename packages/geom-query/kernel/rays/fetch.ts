// WebAssembly cannot prefetch. So a word of each cache line is read, and the caller keeps the result lest that be left out.
import { LEAF_COUNT_MASK } from '../../src/trees/layout';

/** Fetches four cache lines from where a link leads. */
export function fetchHalf(link: usize): i32 {
  const start = link & ~LEAF_COUNT_MASK;
  return load<i32>(start) ^ load<i32>(start, 64) ^ load<i32>(start, 128) ^ load<i32>(start, 192);
}

/** Fetches `FETCHED_BYTES`, which mostly hold all children of a node, given the link to the first. */
export function fetchChildren(first: usize): i32 {
  return fetchHalf(first) ^ fetchHalf(first + 256);
}
