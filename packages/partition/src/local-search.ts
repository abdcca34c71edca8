import type { Assignment } from './assignment.js';
import type { Random } from './random.js';

const SHUFFLE_WINDOW = 256;
/** How many moves without a new best a search from one node may make. */
const PATIENCE = 24;
/** A round that shrinks the cut by less than this share of the border's length is the last. */
const LEAST_PROGRESS = 0.002;

/**
 * Shrinks the cut by many small searches after Fiduccia and Mattheyses: each moves the best nodes around its start,
 * uphill too, and then goes back to the best state that it saw. No part grows past its cap, and none is emptied.
 */
export function shrinkCut(assignment: Assignment, random: Random, rounds: number): void {
  const search = new Search(assignment);
  for (let round = 0; round < rounds; round++) {
    const border = random.shuffle(assignment.border(), SHUFFLE_WINDOW);
    if (search.runRound(border) <= LEAST_PROGRESS * border.length) break;
  }
}

class Search {
  /** The part that `evaluate` chose, or -1. */
  private target = -1;
  private readonly pull: Int32Array;
  private readonly pulling: Int32Array;
  /** The search that last moved each node. Searches count from 1. */
  private readonly movedIn: Int32Array;
  private searchCount = 0;
  private readonly movedNodes: Int32Array;
  private readonly formerParts: Int32Array;

  constructor(private readonly assignment: Assignment) {
    const { caps, nodeToPart } = assignment;
    this.pull = new Int32Array(caps.length);
    this.pulling = new Int32Array(caps.length);
    this.movedIn = new Int32Array(nodeToPart.length);
    this.movedNodes = new Int32Array(nodeToPart.length);
    this.formerParts = new Int32Array(nodeToPart.length);
  }

  runRound(border: Int32Array): number {
    const { heap, outsiders, graph } = this.assignment;
    for (let i = 0; i < border.length; i++) this.offer(border[i]);
    let total = this.climb(PATIENCE + (border.length >> 3));
    const earlier = this.searchCount;
    for (let i = 0; i < border.length; i++) {
      const node = border[i];
      if (this.movedIn[node] > earlier || 3 * outsiders[node] < graph.offsets[node + 1] - graph.offsets[node]) continue;
      this.offer(node);
      if (heap.size > 0) total += this.climb(PATIENCE);
    }
    return total;
  }

  private offer(node: number): void {
    const gain = this.evaluate(node);
    if (this.target >= 0) this.assignment.heap.set(node, gain);
  }

  /** The gain of the node's best move. */
  private evaluate(node: number): number {
    const { pull, pulling, assignment } = this;
    const { graph, nodeToPart } = assignment;
    const own = nodeToPart[node];
    let inner = 0;
    let count = 0;
    for (let at = graph.offsets[node], end = graph.offsets[node + 1]; at < end; at++) {
      const part = nodeToPart[graph.neighbours[at]];
      const weight = graph.edgeWeights[at];
      if (part === own) inner += weight;
      else if (weight > 0 && (pull[part] += weight) === weight) pulling[count++] = part;
    }
    let target = -1;
    let best = 0;
    for (let k = 0; k < count; k++) {
      const part = pulling[k];
      const room = assignment.roomIn(part);
      if (
        room >= graph.nodeWeights[node] &&
        (pull[part] > best || (pull[part] === best && room > assignment.roomIn(target)))
      ) {
        best = pull[part];
        target = part;
      }
      pull[part] = 0;
    }
    this.target = target;
    return best - inner;
  }

  /** Works off the heap, and gives the gain that it kept. */
  private climb(patience: number): number {
    const { assignment, movedIn, movedNodes, formerParts } = this;
    const { graph, nodeToPart, heap, outsiders } = assignment;
    const search = ++this.searchCount;
    let total = 0;
    let best = 0;
    let count = 0;
    let kept = 0;
    while (heap.size > 0 && count - kept < patience) {
      const promised = heap.topGain;
      const node = heap.pop();
      const gain = this.evaluate(node);
      const to = this.target;
      const from = nodeToPart[node];
      if (to < 0 || assignment.sizes[from] === 1) continue;
      if (gain < promised) {
        heap.set(node, gain);
        continue;
      }
      const evensOut = assignment.roomIn(to) - graph.nodeWeights[node] > assignment.roomIn(from);
      assignment.move(node, to);
      movedIn[node] = search;
      movedNodes[count] = node;
      formerParts[count++] = from;
      total += gain;
      if (total > best || (total === best && evensOut && kept === count - 1)) {
        best = total;
        kept = count;
      }
      for (let at = graph.offsets[node], end = graph.offsets[node + 1]; at < end; at++) {
        const other = graph.neighbours[at];
        if (movedIn[other] !== search && outsiders[other] > 0 && nodeToPart[other] !== to) this.offer(other);
      }
    }
    heap.clear();
    while (count > kept) assignment.move(movedNodes[--count], formerParts[count]);
    return best;
  }
}
