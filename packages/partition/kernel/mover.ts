import { ints, Ints, zeros } from './arrays';
import { Assignment } from './assignment';
import { GainQueue } from './gain-queue';
import { Graph } from './graph';
import { SplitTest } from './split-test';

/** The gain of a node that may not move again in this search. */
const LOCKED = i32.MIN_VALUE;
const LEAST_QUEUE_ENTRIES = 1 << 16;

/** Moves nodes between two parts, those first that shrink the cut most. One serves a graph and all made from it. */
@unmanaged
export class Mover {
  private assignment: Assignment = changetype<Assignment>(0);
  private first: i32 = 0;
  private second: i32 = 0;
  private fromFirst: GainQueue;
  private fromSecond: GainQueue;
  /** A node's gain holds only if its stamp is the current search's. */
  private gains: Ints;
  private stamps: Ints;
  private stamp: i32 = 0;
  private moves: Ints;
  private splitTest: SplitTest;

  constructor(graph: Graph) {
    const capacity = LEAST_QUEUE_ENTRIES + graph.nodeCount / 2;
    this.fromFirst = new GainQueue(capacity);
    this.fromSecond = new GainQueue(capacity);
    this.gains = ints(graph.nodeCount);
    this.stamps = zeros(graph.nodeCount);
    this.moves = ints(graph.nodeCount);
    this.splitTest = new SplitTest(graph.nodeCount);
  }

  begin(assignment: Assignment, first: i32, second: i32): void {
    this.assignment = assignment;
    this.first = first;
    this.second = second;
    this.fromFirst.clear();
    this.fromSecond.clear();
    this.stamp++;
  }

  /** Lets the search start from those of the nodes that lie between the two parts. */
  offerFront(nodes: Ints, count: i32, start: i32): void {
    for (let k = 0; k < count; k++) {
      const node = nodes[start + k - (start + k < count ? 0 : count)];
      const part = this.assignment.nodeToPart[node];
      if (part === this.first || part === this.second) this.meet(node, part, false);
    }
  }

  /** Lets a node of the first part leave, even if it does not touch the second. */
  offer(node: i32): void {
    this.meet(node, this.first, true);
  }

  /**
   * One pass of Fiduccia and Mattheyses: moves each node at most once, even at a loss, until `patience` moves have
   * brought nothing, and goes back to the state with the least overload and then the least cut. Gives the gain.
   */
  exchange(patience: i32, mostLoss: i32): i32 {
    let count = 0;
    let gain = 0;
    let bestCount = 0;
    let bestGain = 0;
    let bestExcess = this.excess();

    while (count - bestCount < patience && bestGain - gain <= mostLoss) {
      const node = this.choose();
      if (node < 0) break;
      const own = this.gains[node];
      if (!this.tryMove(node)) continue;
      gain += own;
      this.moves[count++] = node;
      const excess = this.excess();
      // An equal state is taken too: drifting over a plateau gives the next pass new ground.
      if (excess > bestExcess || (excess === bestExcess && gain < bestGain)) continue;

      bestCount = count;
      bestGain = gain;
      bestExcess = excess;
    }
    this.keepMoves(bestCount, count);
    return bestGain;
  }

  /**
   * Moves nodes from the first part to the second, as far as they fit and gain at most `mostGain`, until they weigh
   * `wanted`. Gives their weight.
   */
  transfer(wanted: f64, mostGain: i32 = i32.MAX_VALUE): f64 {
    const assignment = this.assignment;
    let moved: f64 = 0;
    while (moved < wanted && assignment.roomIn(this.second) > 0) {
      const node = this.fromFirst.peek(this.gains);
      if (node < 0) break;
      const weight = assignment.graph.nodeWeights[node];
      if (weight > assignment.roomIn(this.second) || this.gains[node] > mostGain) this.gains[node] = LOCKED;
      else if (this.tryMove(node)) {
        moved += weight;
        assignment.listAround(node);
      }
    }
    return moved;
  }

  @inline
  private excess(): f64 {
    return this.assignment.excessOf(this.first) + this.assignment.excessOf(this.second);
  }

  /** Takes back the others. */
  private keepMoves(keptCount: i32, count: i32): void {
    const assignment = this.assignment;
    for (let k = count - 1; k >= keptCount; k--)
      assignment.shift(this.moves[k], this.first ^ this.second ^ assignment.nodeToPart[this.moves[k]]);
    for (let k = 0; k < keptCount; k++) assignment.listAround(this.moves[k]);
  }

  /** A part takes nodes until it is past its cap, so that full parts can still swap. */
  @inline
  private choose(): i32 {
    const firstRoom = this.assignment.roomIn(this.first);
    const secondRoom = this.assignment.roomIn(this.second);
    const leaving = secondRoom >= 0 || secondRoom >= firstRoom ? this.fromFirst.peek(this.gains) : -1;
    const entering = firstRoom >= 0 || firstRoom > secondRoom ? this.fromSecond.peek(this.gains) : -1;
    if (leaving < 0 || entering < 0) return max(leaving, entering);
    const lead = this.gains[leaving] - this.gains[entering];
    return lead > 0 || (lead === 0 && firstRoom <= secondRoom) ? leaving : entering;
  }

  private tryMove(node: i32): bool {
    const assignment = this.assignment;
    const graph = assignment.graph;
    const nodeToPart = assignment.nodeToPart;
    const gains = this.gains;
    const from = nodeToPart[node];
    const to = this.first ^ this.second ^ from;
    gains[node] = LOCKED;
    if (assignment.sizes[from] === 1) return false;
    if (assignment.keepsWhole && !this.splitTest.allows(assignment, node, to)) return false;
    assignment.shift(node, to);
    const losers = from === this.first ? this.fromFirst : this.fromSecond;
    const winners = from === this.first ? this.fromSecond : this.fromFirst;
    for (let at = graph.offsets[node], end = graph.offsets[node + 1]; at < end; at++) {
      const other = graph.neighbours[at];
      const part = nodeToPart[other];
      if (part !== from && part !== to) continue;
      if (this.stamps[other] !== this.stamp) this.meet(other, part, false);
      else if (gains[other] !== LOCKED) {
        const change = 2 * graph.edgeWeights[at & graph.weightMask];
        gains[other] += select(change, -change, part === from);
        select(losers, winners, part === from).push(other, gains[other]);
      }
    }
    return true;
  }

  private meet(node: i32, part: i32, mayJump: bool): void {
    const assignment = this.assignment;
    const graph = assignment.graph;
    const nodeToPart = assignment.nodeToPart;
    const target = this.first ^ this.second ^ part;
    let gain = 0;
    let touches = i32(mayJump);
    for (let at = graph.offsets[node], end = graph.offsets[node + 1]; at < end; at++) {
      const other = nodeToPart[graph.neighbours[at]];
      gain += graph.edgeWeights[at & graph.weightMask] * (i32(other === target) - i32(other === part));
      touches |= i32(other === target);
    }
    if (!touches) return;
    const homes = assignment.homes;
    if (homes) {
      const pull = ceil(assignment.homePull * graph.nodeWeights[node]) as i32;
      gain += pull * (i32(homes[node] === target) - i32(homes[node] === part));
    }
    this.stamps[node] = this.stamp;
    this.gains[node] = gain;
    select(this.fromFirst, this.fromSecond, part === this.first).push(node, gain);
  }
}
