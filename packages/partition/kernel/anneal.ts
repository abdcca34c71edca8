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
  /** For each node of the border, its edges at home less those abroad. */
  private losses: Ints;
  /** The least that its move can lose. That is more than the above once a try has found it between several parts. */
  private bounds: Ints;
  /** For each node of the border, the weight of all its edges. */
  private totals: Ints;
  /** For each part; all zero between moves. */
  private ties: Ints;
  /** The losses that a move may bring, each as likely as the others. */
  private allowances: Ints = ints(QUANTILES);
  private chosenTie: i32 = 0;

  constructor(private assignment: Assignment) {
    this.losses = ints(assignment.graph.nodeCount);
    this.bounds = ints(assignment.graph.nodeCount);
    this.totals = ints(assignment.graph.nodeCount);
    this.ties = zeros(assignment.partCount);
  }

  /** Temperatures are in mean weights of a cut edge. Tells whether the cut is now no larger than before. */
  run(sweeps: i32, hot: f64, cold: f64): bool {
    const cutEdgeCount = this.survey();
    const startCut = this.prune();
    const unit = (startCut as f64) / max(1, cutEdgeCount);
    const stages = max(2, (sweeps + STAGE / 2) / STAGE);
    let cut = startCut;
    for (let stage = 0; stage < stages; stage++) {
      const temperature = unit * (hot + ((cold - hot) * stage) / (stages - 1));
      for (let k = 0; k < QUANTILES; k++) this.allowances[k] = min(1e9, temperature * EXPONENTIAL[k]) as i32;
      for (let sweep = 0; sweep * stages < sweeps; sweep++) this.sweep();
      cut = this.prune();
    }
    return cut <= startCut;
  }

  /** Finds the losses of the border. Gives the number of cut edges. */
  private survey(): i32 {
    const assignment = this.assignment;
    const graph = assignment.graph;
    const nodeToPart = assignment.nodeToPart;
    const neighbours = graph.neighbours;
    const weights = graph.edgeWeights;
    const mask = graph.weightMask;
    let cutEdgeCount = 0;
    for (let k = 0; k < assignment.borderCount; k++) {
      const node = assignment.border[k];
      const own = nodeToPart[node];
      let total = 0;
      let abroad = 0;
      for (let at = graph.offsets[node], end = graph.offsets[node + 1]; at < end; at++) {
        const isCut = i32(nodeToPart[neighbours[at]] !== own);
        total += weights[at & mask];
        abroad += weights[at & mask] & -isCut;
        cutEdgeCount += isCut;
      }
      this.losses[node] = total - 2 * abroad;
      this.bounds[node] = total - 2 * abroad;
      this.totals[node] = total;
    }
    return cutEdgeCount >> 1;
  }

  /** Drops inner nodes from the border. Gives the cut. */
  private prune(): i32 {
    const border = this.assignment.border;
    const isListed = this.assignment.isListed;
    let cut = 0;
    for (let k = 0, count = this.assignment.borderCount; k < count; k++) {
      const node = border[k];
      const abroad = (this.totals[node] - this.losses[node]) >> 1;
      cut += abroad;
      isListed[node] = u8(abroad > 0);
    }
    this.assignment.relistBorder();
    return cut >> 1;
  }

  private sweep(): void {
    const assignment = this.assignment;
    const border = assignment.border;
    const bounds = this.bounds;
    const allowances = this.allowances;
    let random: u32 = randomBelow(i32.MAX_VALUE);
    for (let k = 0; k < assignment.borderCount; k++) {
      random = random * 1664525 + 1013904223;
      const allowance = allowances[random >> 24];
      if (bounds[border[k]] <= allowance) this.tryMove(border[k], allowance, random);
    }
  }

  @inline
  private tryMove(node: i32, allowance: i32, random: u32): void {
    const assignment = this.assignment;
    const graph = assignment.graph;
    const nodeToPart = assignment.nodeToPart;
    const neighbours = graph.neighbours;
    const from = nodeToPart[node];
    const start = graph.offsets[node];
    const end = graph.offsets[node + 1];
    // Most nodes face one part only. Then the least of these differences from `from` has the bits of all.
    let someBits = 0;
    let leastBits = u32.MAX_VALUE;
    for (let at = start; at < end; at++) {
      const bits = nodeToPart[neighbours[at]] ^ from;
      someBits |= bits;
      leastBits = min(leastBits, (bits - 1) as u32);
    }
    if (someBits === 0) return;
    let to = from ^ someBits;
    let tie = (this.totals[node] - this.losses[node]) >> 1;
    if (leastBits + 1 !== (someBits as u32)) {
      const home = this.totals[node] - tie;
      to = this.chooseAmongParts(node, random);
      tie = this.chosenTie;
      this.bounds[node] = home - tie;
      if (home - tie > allowance) return;
    }
    if (assignment.roomIn(to) < graph.nodeWeights[node]) return;
    if (assignment.sizes[from] === 1) return;
    assignment.shift(node, to);
    const losses = this.losses;
    const bounds = this.bounds;
    const weights = graph.edgeWeights;
    const mask = graph.weightMask;
    losses[node] = 2 * tie - this.totals[node];
    bounds[node] = losses[node];
    for (let at = start; at < end; at++) {
      const other = neighbours[at];
      if (!assignment.isListed[other]) this.enlist(other);
      const weight = weights[at & mask];
      const change = weight * (i32(nodeToPart[other] === to) - i32(nodeToPart[other] === from));
      const loss = losses[other] + 2 * change;
      losses[other] = loss;
      bounds[other] = max(loss, bounds[other] + change - weight);
    }
  }

  /** The other part that a node is most tied to. Leaves that tie in `chosenTie`. */
  private chooseAmongParts(node: i32, random: u32): i32 {
    const graph = this.assignment.graph;
    const nodeToPart = this.assignment.nodeToPart;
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
    for (let at = start; at < end; at++) {
      const part = nodeToPart[neighbours[at]];
      const tie = ties[part] + weights[at & mask];
      const score = ((tie as i64) << 4) | (((random >> 16) + 7 * part) & 15) | -i64(part === from);
      ties[part] = tie;
      to = select(part, to, score > best);
      best = max(best, score);
    }
    this.chosenTie = ties[to];
    for (let at = start; at < end; at++) ties[nodeToPart[neighbours[at]]] = 0;
    return to;
  }

  /** For a node that lay inside its part until the move just made. */
  private enlist(node: i32): void {
    const graph = this.assignment.graph;
    const start = graph.offsets[node];
    const end = graph.offsets[node + 1];
    let total = 0;
    if (graph.weightMask) for (let at = start; at < end; at++) total += graph.edgeWeights[at];
    else total = (end - start) * graph.edgeWeights[0];
    this.losses[node] = total;
    this.bounds[node] = total;
    this.totals[node] = total;
    this.assignment.list(node);
  }
}

const EXPONENTIAL = changetype<Reals>(memory.data(8 * QUANTILES));
for (let k = 0; k < QUANTILES; k++) EXPONENTIAL[k] = -Math.log((k + 0.5) / QUANTILES);
