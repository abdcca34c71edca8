import { accumulate, maxOf, sumOf } from '@meshloom/mesh-core/arrays';

/** An undirected graph. Node `v` has the neighbours from `offsets[v]` up to `offsets[v + 1]`; each edge is listed at both ends. */
export interface Graph {
  readonly offsets: Int32Array;
  readonly neighbours: Int32Array;
  /** Beside `neighbours`. */
  readonly edgeWeights: Int32Array;
  readonly nodeWeights: Float64Array;
}

/** Builds a graph from pairs of nodes, each edge given once. Edges weigh 1 by default. */
export function graphFromEdges(nodeWeights: Float64Array, pairs: Int32Array, weights?: Int32Array): Graph {
  const offsets = new Int32Array(nodeWeights.length + 1);
  countEnds(offsets.subarray(1), pairs);
  accumulate(offsets);
  const neighbours = new Int32Array(offsets[nodeWeights.length]);
  const graph = { offsets, neighbours, edgeWeights: new Int32Array(neighbours.length), nodeWeights };
  placeEdges(graph, offsets.slice(), pairs, weights ?? new Int32Array(pairs.length >> 1).fill(1));
  return graph;
}

function countEnds(counts: Int32Array, pairs: Int32Array): void {
  for (let end = 0; end < pairs.length; end++) {
    const node = pairs[end];
    if (!(node >= 0 && node < counts.length)) throw new RangeError(`The graph has no node ${node}.`);
    if (node !== pairs[end ^ 1]) counts[node]++;
  }
}

function placeEdges(
  { neighbours, edgeWeights }: Graph,
  next: Int32Array,
  pairs: Int32Array,
  weights: Int32Array,
): void {
  for (let edge = 0; 2 * edge < pairs.length; edge++) {
    const a = pairs[2 * edge];
    const b = pairs[2 * edge + 1];
    if (a === b) continue;
    neighbours[next[a]] = b;
    neighbours[next[b]] = a;
    edgeWeights[next[a]++] = edgeWeights[next[b]++] = weights[edge];
  }
}

/** The weight of the edges between parts. */
export function cutWeight({ offsets, neighbours, edgeWeights }: Graph, nodeToPart: Int32Array): number {
  let cut = 0;
  for (let node = 0; node < nodeToPart.length; node++) {
    for (let at = offsets[node]; at < offsets[node + 1]; at++)
      if (nodeToPart[neighbours[at]] !== nodeToPart[node]) cut += edgeWeights[at];
  }
  return cut / 2;
}

export function partLoads(nodeWeights: Float64Array, nodeToPart: Int32Array, partCount: number): Float64Array {
  const loads = new Float64Array(partCount);
  for (let node = 0; node < nodeToPart.length; node++) loads[nodeToPart[node]] += nodeWeights[node];
  return loads;
}

/** The largest load over the mean. */
export function imbalanceOf(loads: ArrayLike<number>): number {
  return (maxOf(loads) * loads.length) / sumOf(loads);
}

export function checkPartCount(nodeCount: number, partCount: number): void {
  if (Number.isInteger(partCount) && partCount >= 1 && partCount <= nodeCount) return;
  throw new RangeError(`${nodeCount} nodes cannot make ${partCount} parts.`);
}

export function checkPartition({ nodeWeights }: Graph, nodeToPart: Int32Array, partCount: number): void {
  checkPartCount(nodeWeights.length, partCount);
  if (nodeToPart.length !== nodeWeights.length)
    throw new RangeError(`The graph has ${nodeWeights.length} nodes, and the partition ${nodeToPart.length}.`);
  for (let node = 0; node < nodeToPart.length; node++) {
    if (!(nodeToPart[node] >= 0 && nodeToPart[node] < partCount))
      throw new RangeError(`Node ${node} is in part ${nodeToPart[node]}, but there are ${partCount} parts.`);
  }
}
