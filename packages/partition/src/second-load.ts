import { maxOf, sumOf } from '@meshloom/mesh-core/arrays';
import { cutWeight, type Graph, imbalanceOf, partLoads } from './graph.js';
import type { Kernel } from './kernel.js';

/** A load that is no sum of node weights, such as a part's vertices. It must grow with the part. */
export interface SecondLoad {
  readonly measure: (nodeToPart: Int32Array) => Float64Array;
  readonly imbalance: number;
}

/** A partition, with its weights and second loads. */
interface Measured {
  readonly nodeToPart: Int32Array;
  readonly loads: Float64Array;
  readonly second: Float64Array;
  readonly imbalance: number;
}

const MOST_STEPS = 24;
/** A part of few nodes has few weights to choose from, so that more steps would only cost time and cut. */
const NODES_FOR_A_STEP = 10;
const LEAST_NODES_TO_ROUGHEN = 300;
/** Steps without a clearly better result before giving up. */
const PATIENCE = 3;
/** The share of the room under the weight cap that is never planned away, so that weight can still move. */
const RESERVE = 0.05;
/** The first step of roughening trades this share of the weight, to learn what that does to the second load. */
const PROBE = 0.0005;
/** No target is worth a cut of more than this many times the smooth one. */
const MOST_CUT_GROWTH = 3;

/** Meets the target of a second load, and keeps the weights within their cap. */
export class SecondBalancer {
  constructor(
    private readonly kernel: Kernel,
    private readonly graph: Graph,
    private readonly load: SecondLoad,
  ) {}

  balance(nodeToPart: Int32Array, evenCaps: Float64Array): Int32Array {
    const start = this.measure(nodeToPart);
    if (this.isMet(start)) return nodeToPart;
    const cap = Math.max(evenCaps[0], maxOf(start.loads));
    const nodesPerPart = nodeToPart.length / evenCaps.length;
    const lightened = this.lighten(start, cap, Math.min(MOST_STEPS, nodesPerPart / NODES_FOR_A_STEP));
    if (this.isMet(lightened) || nodesPerPart < LEAST_NODES_TO_ROUGHEN) return lightened.nodeToPart;
    return this.roughen(lightened, cap).nodeToPart;
  }

  private measure(nodeToPart: Int32Array): Measured {
    const second = this.load.measure(nodeToPart);
    const loads = partLoads(this.graph.nodeWeights, nodeToPart, second.length);
    return { nodeToPart, loads, second, imbalance: imbalanceOf(second) };
  }

  private isMet({ imbalance }: Measured): boolean {
    return !(imbalance > this.load.imbalance);
  }

  /** Lowers the weight cap of each part to where its second load would meet the target, and lets the weights settle. */
  private lighten(start: Measured, cap: number, steps: number): Measured {
    let [current, best] = [start, start];
    for (let step = 1, lastGain = 0; step < steps + 1 && step - lastGain <= PATIENCE && !this.isMet(best); step++) {
      // Aim ever further below the target, as a part's second load only roughly follows its weight.
      const aim = 1 + (this.load.imbalance - 1) * 0.85 ** step;
      const { nodeToPart, loads, second } = current;
      const most = (this.load.imbalance * sumOf(second)) / second.length;
      // After the first step, parts that meet the target keep their weight. Moving it would roughen others past it.
      const caps = planCaps(current, aim, cap).map((own, part) =>
        step > 1 && second[part] <= most ? Math.max(own, Math.min(loads[part], cap)) : own,
      );
      current = this.measure(this.kernel.adjust(nodeToPart, caps));
      if (maxOf(current.loads) > cap || current.imbalance >= best.imbalance) continue;
      if (best.imbalance - current.imbalance > 0.1 * (best.imbalance - this.load.imbalance)) lastGain = step;
      best = current;
    }
    return best;
  }

  /**
   * When the other parts can take no more weight, the largest second load is as low as it gets. A load that grows with
   * a part's surface, as vertices do, then evens out only if the parts with little of it get longer borders.
   * Gives `start` if that does not meet the target.
   */
  private roughen(start: Measured, cap: number): Measured {
    const mostCut = MOST_CUT_GROWTH * cutWeight(this.graph, start.nodeToPart);
    let current = start;
    let quotas = start.loads.map(() => 0);
    for (let step = 1; step <= MOST_STEPS; step++) {
      const { second, loads } = current;
      const aim = 1 + (this.load.imbalance - 1) * 0.95 ** step;
      const caps = planCaps(current, aim, cap);
      const planned = second.map((load, part) => (load * caps[part]) / loads[part]);
      const most = maxOf(planned);
      const rooms = planned.map((load) => most - load);
      const lack = Math.max(0, (most * second.length) / aim - sumOf(second));
      const loadPerWeight = (sumOf(second) - sumOf(start.second)) / sumOf(quotas);
      const limit = sumOf(quotas) + PROBE * sumOf(loads);
      const added = loadPerWeight > 0 ? Math.min(lack / loadPerWeight, limit) : limit;
      const scale = added / (sumOf(rooms) || 1);
      quotas = quotas.map((quota, part) => quota + scale * rooms[part]);
      // Always from the smooth borders, as the next layer would only wear down the last teeth.
      current = this.measure(this.kernel.roughen(start.nodeToPart, caps, quotas));
      if (cutWeight(this.graph, current.nodeToPart) > mostCut) break;
      if (this.isMet(current) && maxOf(current.loads) <= cap) return current;
    }
    return start;
  }
}

/** Weight caps that bring the second loads to `aim` times their mean, or as near as leaves room for all the weight. */
function planCaps({ loads, second }: Measured, aim: number, cap: number): Float64Array {
  const capsAt = (most: number): Float64Array =>
    loads.map((load, part) => (second[part] > 0 && load > 0 ? Math.min(cap, (load * most) / second[part]) : cap));
  const needed = sumOf(loads) + RESERVE * (cap * loads.length - sumOf(loads));
  let [low, high] = [(aim * sumOf(second)) / second.length, 2 * maxOf(second)];
  if (sumOf(capsAt(low)) >= needed) return capsAt(low);
  while (high > 1.0001 * low) {
    const middle = (low + high) / 2;
    if (sumOf(capsAt(middle)) >= needed) high = middle;
    else low = middle;
  }
  return capsAt(high);
}
