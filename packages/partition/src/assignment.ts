import { GainHeap } from './gain-heap.js';
import { type Graph, partLoads } from './graph.js';

/** A partition that is being changed, with the most that each part may weigh. */
export class Assignment {
  readonly loads: Float64Array;
  readonly sizes: Int32Array;
  /** For each node, how many of its neighbours are in other parts. */
  readonly outsiders: Int32Array;
  readonly heap: GainHeap;

  constructor(
    readonly graph: Graph,
    readonly nodeToPart: Int32Array,
    public caps: Float64Array,
  ) {
    const { offsets, neighbours, nodeWeights } = graph;
    this.loads = partLoads(nodeWeights, nodeToPart, caps.length);
    this.sizes = new Int32Array(caps.length);
    this.outsiders = new Int32Array(nodeToPart.length);
    this.heap = new GainHeap(nodeToPart.length);
    for (let node = 0; node < nodeToPart.length; node++) {
      const part = nodeToPart[node];
      let outsiders = 0;
      for (let at = offsets[node], end = offsets[node + 1]; at < end; at++)
        if (nodeToPart[neighbours[at]] !== part) outsiders++;
      this.outsiders[node] = outsiders;
      this.sizes[part]++;
    }
  }

  /** The weight by which parts exceed their caps, summed. */
  get overload(): number {
    return this.loads.reduce((sum, load, part) => sum + Math.max(0, load - this.caps[part]), 0);
  }

  roomIn(part: number): number {
    return this.caps[part] - this.loads[part];
  }

  /** By how much the cut shrinks if `node` moves to the part `to`. */
  gainOf(node: number, to: number): number {
    const { graph, nodeToPart } = this;
    let gain = 0;
    for (let at = graph.offsets[node]; at < graph.offsets[node + 1]; at++) {
      const part = nodeToPart[graph.neighbours[at]];
      if (part === to) gain += graph.edgeWeights[at];
      else if (part === nodeToPart[node]) gain -= graph.edgeWeights[at];
    }
    return gain;
  }

  move(node: number, to: number): void {
    const { graph, nodeToPart, outsiders } = this;
    const from = nodeToPart[node];
    nodeToPart[node] = to;
    this.loads[from] -= graph.nodeWeights[node];
    this.loads[to] += graph.nodeWeights[node];
    this.sizes[from]--;
    this.sizes[to]++;
    for (let at = graph.offsets[node], end = graph.offsets[node + 1]; at < end; at++) {
      const other = graph.neighbours[at];
      const change = (nodeToPart[other] === from ? 1 : 0) - (nodeToPart[other] === to ? 1 : 0);
      outsiders[other] += change;
      outsiders[node] += change;
    }
  }

  /** The nodes with a neighbour in another part. */
  border(): Int32Array {
    const { outsiders } = this;
    const nodes = new Int32Array(outsiders.length);
    let count = 0;
    for (let node = 0; node < outsiders.length; node++) if (outsiders[node] > 0) nodes[count++] = node;
    return nodes.subarray(0, count);
  }

  /**
   * Moves about `amount` of weight from one part to another, starting at `seeds` and always taking the node that costs
   * least. It neither overfills `to` nor empties `from`. Gives the weight moved.
   */
  transfer(from: number, to: number, amount: number, seeds: Iterable<number>): number {
    const { graph, nodeToPart, heap } = this;
    for (const seed of seeds) if (nodeToPart[seed] === from) heap.set(seed, this.gainOf(seed, to));
    let moved = 0;
    while (heap.size > 0 && moved < amount && this.sizes[from] > 1) {
      const node = heap.pop();
      if (graph.nodeWeights[node] > this.roomIn(to)) continue;
      this.move(node, to);
      moved += graph.nodeWeights[node];
      for (let at = graph.offsets[node]; at < graph.offsets[node + 1]; at++) {
        const other = graph.neighbours[at];
        if (nodeToPart[other] === from) heap.set(other, this.gainOf(other, to));
      }
    }
    heap.clear();
    return moved;
  }
}
