import { minusOnes } from './arrays';
import { Graph } from './graph';

/** A smaller graph lies in the cache, and so is cheap to reorder. */
const LEAST_NODES = 1 << 16;
const SAMPLES = 8;
const SAMPLE_NODES = 2048;
/** A model of the processor's cache, whose lines hold 2^4 nodes. */
const LINE_BITS = 4;
const LINES = 1024;
/** Grids and refined meshes have 0.1 to 0.3, and a mesher's order has over 3. */
const MOST_MISSES_FOR_A_NODE = 0.4;

/** Whether a large graph's neighbours lie close in memory already. */
export function hasLocality(graph: Graph): bool {
  if (graph.nodeCount < LEAST_NODES) return false;
  const mark = markArena();
  const lines = minusOnes(LINES);
  let misses = 0;
  for (let sample = 0; sample < SAMPLES; sample++) {
    const first = sample * (graph.nodeCount / SAMPLES);
    for (let at = graph.offsets[first], end = graph.offsets[first + SAMPLE_NODES]; at < end; at++) {
      const line = graph.neighbours[at] >> LINE_BITS;
      misses += i32(lines[line & (LINES - 1)] !== line);
      lines[line & (LINES - 1)] = line;
    }
  }
  releaseArena(mark);
  return misses < MOST_MISSES_FOR_A_NODE * SAMPLES * SAMPLE_NODES;
}
