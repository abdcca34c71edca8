import { sumOf } from '@meshloom/mesh-core/internal';
import { Assignment } from './assignment.js';
import { checkPartCount, type Graph, imbalanceOf, partLoads } from './graph.js';
import { runCycle, settle } from './multilevel.js';
import { DEFAULT_IMBALANCE, evenCaps, finish, type PartitionOptions } from './partition-graph.js';
import { joinStrayPieces } from './pieces.js';
import { Random } from './random.js';

/** A load that is no sum of node weights, such as a part's vertices. It must grow with the part. */
export interface SecondLoad {
  readonly measure: (nodeToPart: Int32Array) => Float64Array;
  readonly imbalance: number;
}

export interface BalanceOptions extends PartitionOptions {
  readonly secondLoad?: SecondLoad;
}

const MOST_STEPS = 24;
/** Steps without a better result before giving up. */
const PATIENCE = 6;

/**
 * Moves nodes between neighbouring parts until the weights, and then the second load, meet their targets or come no
 * nearer. A partition that meets both is returned as it is.
 */
export function balancePartition(
  graph: Graph,
  nodeToPart: Int32Array,
  partCount: number,
  options: BalanceOptions = {},
): Int32Array {
  const { imbalance = DEFAULT_IMBALANCE, seed = 0, secondLoad } = options;
  checkPartCount(nodeToPart.length, partCount);
  const [caps, random] = [evenCaps(graph, partCount, imbalance), new Random(seed)];
  const isEven = partLoads(graph.nodeWeights, nodeToPart, partCount).every((load) => load > 0 && load <= caps[0]);
  const even = isEven ? nodeToPart : finish(runCycle(graph, caps, random, nodeToPart), random).nodeToPart;
  return secondLoad ? balanceSecond(new Assignment(graph, even.slice(), caps), secondLoad, random) : even;
}

/** Lowers the weight cap of each part to where its second load would meet the target, and lets the weights settle. */
function balanceSecond(assignment: Assignment, { measure, imbalance }: SecondLoad, random: Random): Int32Array {
  const { nodeToPart, loads } = assignment;
  const cap = loads.reduce((most, load) => Math.max(most, load), assignment.caps[0]);
  let second = measure(nodeToPart);
  let best = { nodeToPart: nodeToPart.slice(), imbalance: imbalanceOf(second), step: 0 };
  for (let step = 1; best.imbalance > imbalance && step <= MOST_STEPS && step - best.step <= PATIENCE; step++) {
    // Aim ever further below the target, as a part's second load only roughly follows its weight.
    let aim = ((1 + (imbalance - 1) * 0.9 ** step) * sumOf(second)) / second.length;
    const capsAt = (most: number): Float64Array =>
      loads.map((load, part) => Math.min(cap, (load * most) / second[part]));
    const needed = sumOf(loads) + 0.1 * (cap * loads.length - sumOf(loads));
    while (sumOf(capsAt(aim)) < needed && capsAt(aim).some((own) => own < cap)) aim *= 1.002;
    assignment.caps = capsAt(aim);
    joinStrayPieces(settle(assignment, random), true);
    second = measure(nodeToPart);
    if (imbalanceOf(second) < best.imbalance)
      best = { nodeToPart: nodeToPart.slice(), imbalance: imbalanceOf(second), step };
  }
  return best.nodeToPart;
}
