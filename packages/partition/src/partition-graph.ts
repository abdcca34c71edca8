import { checkPartCount, type Graph } from './graph.js';
import { Kernel } from './kernel.js';

export interface PartitionOptions {
  /** The most that the heaviest part may weigh, over the mean. Default 1.03. */
  readonly imbalance?: number;
  /** Default 0. The same seed gives the same partition. */
  readonly seed?: number;
  /** Default 1. The search for a small cut takes this many times as long, up to 100. */
  readonly effort?: number;
}

export const DEFAULT_IMBALANCE = 1.03;
const MOST_EFFORT = 100;

/**
 * Splits a graph into parts of equal weight with a small cut. No part is empty, and each is in one piece unless the
 * graph forbids it. Gives each node's part.
 */
export function partitionGraph(graph: Graph, partCount: number, options: PartitionOptions = {}): Int32Array {
  const { imbalance = DEFAULT_IMBALANCE, seed } = options;
  checkPartCount(graph.nodeWeights.length, partCount);
  return Kernel.with(graph, { partCount, seed }, (kernel) => {
    const [caps, effort] = [kernel.evenCaps(imbalance), effortOf(options)];
    return partCount === 1 ? new Int32Array(graph.nodeWeights.length) : kernel.partition(caps, effort);
  });
}

export function effortOf({ effort = 1 }: PartitionOptions): number {
  if (!(effort > 0)) throw new RangeError(`The effort must be above 0, not ${effort}.`);
  return Math.min(effort, MOST_EFFORT);
}
