import { maxOf, sumOf } from '@meshloom/mesh-core/internal';
import { imbalanceOf, partLoads } from './graph.js';
import type { Kernel } from './kernel.js';

/** A load that is no sum of node weights, such as a part's vertices. It must grow with the part. */
export interface SecondLoad {
  readonly measure: (nodeToPart: Int32Array) => Float64Array;
  readonly imbalance: number;
}

interface Weighing {
  readonly kernel: Kernel;
  readonly nodeWeights: Float64Array;
  readonly caps: Float64Array;
}

const MOST_STEPS = 24;
/** Steps without a better result before giving up. */
const PATIENCE = 6;

/** Lowers the weight cap of each part to where its second load would meet the target, and lets the weights settle. */
export function balanceSecondLoad(weighing: Weighing, start: Int32Array, secondLoad: SecondLoad): Int32Array {
  const { kernel, nodeWeights, caps } = weighing;
  const { measure, imbalance } = secondLoad;
  let nodeToPart = start;
  let loads = partLoads(nodeWeights, nodeToPart, caps.length);
  let second = measure(nodeToPart);
  const cap = Math.max(maxOf(loads), caps[0]);
  let best = { nodeToPart, imbalance: imbalanceOf(second), step: 0 };
  for (let step = 1; best.imbalance > imbalance && step <= MOST_STEPS && step - best.step <= PATIENCE; step++) {
    // Aim ever further below the target, as a part's second load only roughly follows its weight.
    let aim = ((1 + (imbalance - 1) * 0.9 ** step) * sumOf(second)) / second.length;
    const capsAt = (most: number): Float64Array =>
      loads.map((load, part) => Math.min(cap, (load * most) / second[part]));
    const needed = sumOf(loads) + 0.1 * (cap * loads.length - sumOf(loads));
    while (sumOf(capsAt(aim)) < needed && capsAt(aim).some((own) => own > 0 && own < cap)) aim *= 1.002;
    nodeToPart = kernel.rebalance(nodeToPart, capsAt(aim), false);
    loads = partLoads(nodeWeights, nodeToPart, caps.length);
    second = measure(nodeToPart);
    if (imbalanceOf(second) < best.imbalance && maxOf(loads) <= cap)
      best = { nodeToPart, imbalance: imbalanceOf(second), step };
  }
  return best.nodeToPart;
}
