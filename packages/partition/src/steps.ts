// Single steps of the multilevel method, for a job that holds only a share of the graph at a time.
import { checkPartition, type Graph } from './graph.js';
import { Kernel } from './kernel.js';
import { DEFAULT_IMBALANCE, effortOf, type PartitionOptions } from './partition-graph.js';

export { partLoads } from './graph.js';

/** Merges nodes into compact, connected clusters, until at most `count` are left or none can grow. Gives each node's. */
export function coarsenGraph(graph: Graph, count: number): Int32Array {
  if (graph.nodeWeights.length === 0) return new Int32Array(0);
  return Kernel.with(graph, { partCount: 1 }, (kernel) => kernel.cluster(Math.max(1, count)));
}

/** One multilevel cycle from a partition: meets the imbalance, shrinks the cut, and puts parts in one piece. */
export function improvePartition(
  graph: Graph,
  nodeToPart: Int32Array,
  partCount: number,
  options: PartitionOptions = {},
): Int32Array {
  const { imbalance = DEFAULT_IMBALANCE, seed } = options;
  checkPartition(graph, nodeToPart, partCount);
  return Kernel.with(graph, { partCount, seed }, (kernel) =>
    kernel.improve(nodeToPart, kernel.evenCaps(imbalance), effortOf(options)),
  );
}
