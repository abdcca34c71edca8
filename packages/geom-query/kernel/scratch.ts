import {
  ANSWER_LABEL,
  ANSWER_LEAVES,
  ANSWER_NODES,
  ANSWER_TRIANGLES,
  TRIANGLE_LABEL,
  TRIANGLE_NUMBER,
} from '../src/trees/layout';

/** The address of this thread's scratch area. */
export let scratch: usize = 0;

// Offsets of what follows the question and the answer there.
export const LANES: usize = 176;
export const SLABS: usize = 192;
export const BINS: usize = 512;
export const STACK: usize = 4096;

export function useScratch(address: usize): void {
  scratch = address;
}

export function storeVisits(nodes: i32, leaves: i32, triangles: i32): void {
  store<f64>(scratch, nodes, ANSWER_NODES);
  store<f64>(scratch, leaves, ANSWER_LEAVES);
  store<f64>(scratch, triangles, ANSWER_TRIANGLES);
}

/** Stores the label of the triangle at an address, and gives its number; -1 for the address 0. */
export function answerWith(triangle: usize): i32 {
  if (!triangle) return -1;
  store<f64>(scratch, load<i32>(triangle, TRIANGLE_LABEL), ANSWER_LABEL);
  return load<i32>(triangle, TRIANGLE_NUMBER);
}
