import { sumOf } from '@meshloom/mesh-core/internal';
import { checkPartition, type Graph, partLoads } from './graph.js';
import { Kernel } from './kernel.js';
import { DEFAULT_IMBALANCE, effortOf, type PartitionOptions } from './partition-graph.js';
import { renameParts } from './rename-parts.js';
import { balanceSecondLoad, type SecondLoad } from './second-load.js';

export interface BalanceOptions extends PartitionOptions {
  readonly secondLoad?: SecondLoad;
}

/** A fresh partition seldom keeps more weight in place than a rebalancing that moves this share. */
const MANY_MOVES = 0.2;

/**
 * Moves few nodes, until the weights and the second load meet their targets or come no nearer, no part is empty, and
 * each is in one piece. A partition that is all of that stays as it is.
 */
export function balancePartition(
  graph: Graph,
  nodeToPart: Int32Array,
  partCount: number,
  options: BalanceOptions = {},
): Int32Array {
  const { imbalance = DEFAULT_IMBALANCE, seed, secondLoad } = options;
  const { nodeWeights } = graph;
  checkPartition(graph, nodeToPart, partCount);
  return Kernel.with(graph, { partCount, seed }, (kernel) => {
    const caps = kernel.evenCaps(imbalance);
    const movedBy = (result: Int32Array): number => weightMoved(nodeWeights, nodeToPart, result);
    const overloadOf = (result: Int32Array): number =>
      sumOf(partLoads(nodeWeights, result, partCount).map((load) => Math.max(0, load - caps[0])));
    let even = kernel.rebalance(nodeToPart, caps, true);
    // Passing weight along a chain of parts moves it many times. Light parts may better start anew where it is.
    if (movedBy(even) > MANY_MOVES * sumOf(nodeWeights)) {
      const fresh = renameParts(kernel.partition(caps, effortOf(options)), nodeToPart, nodeWeights, partCount);
      if ((overloadOf(fresh) - overloadOf(even) || movedBy(fresh) - movedBy(even)) < 0) even = fresh;
    }
    return secondLoad ? balanceSecondLoad({ kernel, nodeWeights, caps }, even, secondLoad) : even;
  });
}

function weightMoved(weights: Float64Array, before: Int32Array, after: Int32Array): number {
  let moved = 0;
  for (let node = 0; node < weights.length; node++) if (before[node] !== after[node]) moved += weights[node];
  return moved;
}
