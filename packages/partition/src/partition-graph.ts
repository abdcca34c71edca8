import { maxOf, sumOf } from '@meshloom/mesh-core/internal';
import type { Assignment } from './assignment.js';
import { checkPartCount, type Graph } from './graph.js';
import { bestOf, runCycle, settle } from './multilevel.js';
import { joinStrayPieces } from './pieces.js';
import { Random } from './random.js';
import { unload, unloadAnywhere } from './unload.js';

export interface PartitionOptions {
  /** The most that the heaviest part may weigh, over the mean. Default 1.03. */
  readonly imbalance?: number;
  /** Default 0. The same seed gives the same partition. */
  readonly seed?: number;
}

export const DEFAULT_IMBALANCE = 1.03;
/** Small graphs get as many tries as make this many nodes. */
const NODES_TO_SPEND = 20_000;
const MOST_TRIES = 4;

/** Splits a graph into parts of equal weight with a small cut. No part is empty. Gives each node's part. */
export function partitionGraph(graph: Graph, partCount: number, options: PartitionOptions = {}): Int32Array {
  const { imbalance = DEFAULT_IMBALANCE, seed = 0 } = options;
  const nodeCount = graph.nodeWeights.length;
  checkPartCount(nodeCount, partCount);
  if (partCount === 1) return new Int32Array(nodeCount);
  const [caps, random] = [evenCaps(graph, partCount, imbalance), new Random(seed)];
  const tries = Math.max(1, Math.min(MOST_TRIES, Math.floor(NODES_TO_SPEND / nodeCount)));
  const best = bestOf(tries, () => runCycle(graph, caps, random));
  return finish(tries > 1 ? runCycle(graph, caps, random, best.nodeToPart) : best, random).nodeToPart;
}

export function evenCaps({ nodeWeights }: Graph, partCount: number, imbalance: number): Float64Array {
  return new Float64Array(partCount).fill(Math.max((imbalance * sumOf(nodeWeights)) / partCount, maxOf(nodeWeights)));
}

/** Puts parts in one piece, and meets the caps or comes as near as whole nodes allow. */
export function finish(assignment: Assignment, random: Random): Assignment {
  if (joinStrayPieces(assignment, false)) {
    settle(assignment, random);
    joinStrayPieces(assignment, true);
  }
  const { caps, graph } = assignment;
  for (let eighths = 0; eighths <= 8 && assignment.overload > 0; eighths++) {
    const slack = (maxOf(graph.nodeWeights) * eighths) / 8;
    assignment.caps = caps.map((cap) => cap + slack);
    unload(assignment);
    unloadAnywhere(assignment);
    if (assignment.overload === 0) break;
    assignment.caps = caps;
  }
  assignment.caps = caps;
  return assignment;
}
