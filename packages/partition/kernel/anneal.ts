import { ints, Ints, Reals, zeros } from './arrays';
import { Assignment } from './assignment';
import { randomBelow } from './random';

/** The exponential distribution is sampled at this many quantiles. */
const QUANTILES = 256;
/** Sweeps between two clean-ups of the border, which also lower the temperature. */
const STAGE = 8;

/**
 * Simulated annealing of the border. Unlike a search between two parts, it also moves the lines where three meet, and
 * it crosses the wide plateaus that cuts in a mesh have. It adds no overload.
 */
@unmanaged
export class Annealer {
  /** For each node of the border, the least that a move can lose: its edges at home less those abroad. */
  private losses: Ints;
  /** For each part; all zero between moves. */
  private ties: Ints;
  /** The losses that a move may bring, each as likely as the others. */
  private allowances: Ints = ints(QUANTILES);
  private cutEdgeCount: i32 = 0;

  constructor(private assignment: Assignment) {
    this.losses = ints(assignment.graph.nodeCount);
    this.ties = zeros(assignment.partCount);
  }

  /** Temperatures are in mean weights of a cut edge. Tells whether the cut is now no larger than before. */
  run(sweeps: i32, hot: f64, cold: f64): bool {
    const startCut = this.survey();
    const unit = (startCut as f64) / max(1, this.cutEdgeCount);
    const stages = max(2, (sweeps + STAGE / 2) / STAGE);
    let cut = startCut;
    for (let stage = 0; stage < stages; stage++) {
      const temperature = unit * (hot + ((cold - hot) * stage) / (stages - 1));
      for (let k = 0; k < QUANTILES; k++) this.allowances[k] = min(1e9, temperature * EXPONENTIAL[k]) as i32;
      for (let sweep = 0; sweep * stages < sweeps; sweep++) this.sweep();
      cut = this.survey();
    }
    return cut <= startCut;
  }

  /** Drops inner nodes from the border, and finds the losses of the others. Gives the cut. */
  private survey(): i32 {
    const assignment = this.assignment;
    const graph = assignment.graph;
    const nodeToPart = assignment.nodeToPart;
    const neighbours = graph.neighbours;
    const weights = graph.edgeWeights;
    const mask = graph.weightMask;
    let kept = 0;
    let cut = 0;
    let cutEdgeCount = 0;
    for (let k = 0; k < assignment.borderCount; k++) {
      const node = assignment.border[k];
      const own = nodeToPart[node];
      const countBefore = cutEdgeCount;
      let total = 0;
      let abroad = 0;
      for (let at = graph.offsets[node], end = graph.offsets[node + 1]; at < end; at++) {
        const isCut = i32(nodeToPart[neighbours[at]] !== own);
        total += weights[at & mask];
        abroad += weights[at & mask] & -isCut;
        cutEdgeCount += isCut;
      }
      cut += abroad;
      this.losses[node] = total - 2 * abroad;
      assignment.border[kept] = node;
      assignment.isListed[node] = u8(cutEdgeCount > countBefore);
      kept += i32(cutEdgeCount > countBefore);
    }
    assignment.borderCount = kept;
    this.cutEdgeCount = cutEdgeCount >> 1;
    return cut >> 1;
  }

  private sweep(): void {
    const assignment = this.assignment;
    const border = assignment.border;
    const losses = this.losses;
    const allowances = this.allowances;
    let random: u32 = randomBelow(i32.MAX_VALUE);
    for (let k = 0; k < assignment.borderCount; k++) {
      random = random * 1664525 + 1013904223;
      const allowance = allowances[random >> 24];
      if (losses[border[k]] <= allowance) this.tryMove(border[k], allowance, random);
    }
  }

  private tryMove(node: i32, allowance: i32, random: u32): void {
    const assignment = this.assignment;
    const graph = assignment.graph;
    const nodeToPart = assignment.nodeToPart;
    const neighbours = graph.neighbours;
    const weights = graph.edgeWeights;
    const mask = graph.weightMask;
    const ties = this.ties;
    const from = nodeToPart[node];
    const start = graph.offsets[node];
    const end = graph.offsets[node + 1];
    // The tie, then random bits that decide among equals.
    let best: i64 = -1;
    let to = from;
    let total = 0;
    for (let at = start; at < end; at++) {
      const part = nodeToPart[neighbours[at]];
      const tie = ties[part] + weights[at & mask];
      const score = ((tie as i64) << 4) | (((random >> 16) + 7 * part) & 15) | -i64(part === from);
      ties[part] = tie;
      total += weights[at & mask];
      to = select(part, to, score > best);
      best = max(best, score);
    }
    const tie = ties[to];
    const loss = ties[from] - tie;
    for (let at = start; at < end; at++) ties[nodeToPart[neighbours[at]]] = 0;
    if (to === from || loss > allowance || assignment.roomIn(to) < graph.nodeWeights[node]) return;
    if (assignment.sizes[from] === 1 || node >= graph.movableCount) return;
    assignment.shift(node, to);
    this.losses[node] = 2 * tie - total;
    for (let at = start; at < end; at++) {
      const other = neighbours[at];
      if (!assignment.isListed[other]) this.enlist(other);
      this.losses[other] += 2 * weights[at & mask] * (i32(nodeToPart[other] === to) - i32(nodeToPart[other] === from));
    }
  }

  /** For a node that lay inside its part until the move just made. */
  private enlist(node: i32): void {
    const graph = this.assignment.graph;
    let total = 0;
    for (let at = graph.offsets[node], end = graph.offsets[node + 1]; at < end; at++)
      total += graph.edgeWeights[at & graph.weightMask];
    this.losses[node] = total;
    this.assignment.list(node);
  }
}

const EXPONENTIAL = changetype<Reals>(memory.data(8 * QUANTILES));
for (let k = 0; k < QUANTILES; k++) EXPONENTIAL[k] = -Math.log((k + 0.5) / QUANTILES);
