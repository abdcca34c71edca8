import { flags, Flags, ints, Ints, reals, Reals, zeros } from './arrays';
import { Graph } from './graph';

/** A partition under way, with each part's load and the nodes that may lie on a border. */
@unmanaged
export class Assignment {
  nodeToPart: Ints;
  loads: Reals;
  sizes: Ints;
  /** Holds every node that has a neighbour in another part, and maybe others. */
  border: Ints;
  borderCount: i32 = 0;
  isListed: Flags;
  /** Added to each cap. Heavy nodes need it to move at all. */
  slack: f64 = 0;
  /** If given, a node is drawn to its part in here, by `homePull` for each unit of its weight. */
  homes: Ints | null = null;
  homePull: f64 = 0;
  /** Forbids moves that would break a part into pieces. */
  keepsWhole: bool = false;

  constructor(
    public graph: Graph,
    public partCount: i32,
    public caps: Reals,
  ) {
    this.nodeToPart = ints(graph.nodeCount);
    this.loads = reals(partCount);
    this.sizes = zeros(partCount);
    this.border = ints(graph.nodeCount + 1);
    this.isListed = flags(graph.nodeCount);
  }

  /** Brings the rest in line with `nodeToPart`. */
  recount(): void {
    this.loads.fill(this.partCount, 0);
    this.sizes.fill(this.partCount, 0);
    for (let node = 0; node < this.graph.nodeCount; node++) {
      this.loads[this.nodeToPart[node]] += this.graph.nodeWeights[node];
      this.sizes[this.nodeToPart[node]]++;
      this.border[node] = node;
    }
    this.borderCount = this.graph.nodeCount;
    this.isListed.fill(this.borderCount, 1);
  }

  /** Takes over the partition of a coarser graph. */
  project(coarse: Assignment, fineToCoarse: Ints): void {
    this.loads.copyFrom(coarse.loads, this.partCount);
    this.sizes.fill(this.partCount, 0);
    let count = 0;
    for (let node = 0; node < this.graph.nodeCount; node++) {
      const part = coarse.nodeToPart[fineToCoarse[node]];
      const isListed = coarse.isListed[fineToCoarse[node]];
      this.nodeToPart[node] = part;
      this.sizes[part]++;
      this.isListed[node] = isListed;
      this.border[count] = node;
      count += isListed;
    }
    this.borderCount = count;
  }

  /** The same graph and caps, without a partition yet. */
  blankTwin(): Assignment {
    const twin = new Assignment(this.graph, this.partCount, this.caps);
    twin.slack = this.slack;
    return twin;
  }

  /** Makes each node's present part its home. */
  settleDown(homePull: f64): void {
    const homes = ints(this.graph.nodeCount);
    homes.copyFrom(this.nodeToPart, this.graph.nodeCount);
    this.homes = homes;
    this.homePull = homePull;
  }

  copyFrom(other: Assignment): void {
    this.nodeToPart.copyFrom(other.nodeToPart, this.graph.nodeCount);
    this.isListed.copyFrom(other.isListed, this.graph.nodeCount);
    this.border.copyFrom(other.border, other.borderCount);
    this.borderCount = other.borderCount;
    this.loads.copyFrom(other.loads, this.partCount);
    this.sizes.copyFrom(other.sizes, this.partCount);
  }

  /** Leaves the border to the caller. */
  @inline
  shift(node: i32, to: i32): void {
    const from = this.nodeToPart[node];
    const weight = this.graph.nodeWeights[node];
    this.nodeToPart[node] = to;
    this.loads[from] -= weight;
    this.loads[to] += weight;
    this.sizes[from]--;
    this.sizes[to]++;
  }

  move(node: i32, to: i32): void {
    this.shift(node, to);
    this.listAround(node);
  }

  listAround(node: i32): void {
    const graph = this.graph;
    this.list(node);
    for (let at = graph.offsets[node], end = graph.offsets[node + 1]; at < end; at++) this.list(graph.neighbours[at]);
  }

  @inline
  list(node: i32): void {
    this.border[this.borderCount] = node;
    this.borderCount += 1 - this.isListed[node];
    this.isListed[node] = 1;
  }

  /** Lists the flagged nodes in rising order, in which visits to them miss the cache far less. */
  relistBorder(): void {
    const nodeCount = this.graph.nodeCount;
    const border = this.border;
    let count = 0;
    let node = 0;
    for (; node + 16 <= nodeCount; node += 16) {
      const flags = v128.load(changetype<usize>(this.isListed.from(node)));
      for (let bits = i8x16.bitmask(i8x16.shl(flags, 7)); bits !== 0; bits &= bits - 1)
        border[count++] = node + ctz(bits);
    }
    for (; node < nodeCount; node++) if (this.isListed[node]) border[count++] = node;
    this.borderCount = count;
  }

  @inline
  roomIn(part: i32): f64 {
    return this.caps[part] + this.slack - this.loads[part];
  }

  @inline
  excessOf(part: i32): f64 {
    const room = this.roomIn(part);
    return room < 0 ? -room : 0;
  }

  countEmptyParts(): i32 {
    let count = 0;
    for (let part = 0; part < this.partCount; part++) count += i32(this.sizes[part] === 0);
    return count;
  }

  overload(): f64 {
    let sum: f64 = 0;
    for (let part = 0; part < this.partCount; part++) sum += this.excessOf(part);
    return sum;
  }

  cut(): i32 {
    const graph = this.graph;
    let sum = 0;
    for (let k = 0; k < this.borderCount; k++) {
      const node = this.border[k];
      for (let at = graph.offsets[node], end = graph.offsets[node + 1]; at < end; at++) {
        const isCut = this.nodeToPart[graph.neighbours[at]] !== this.nodeToPart[node];
        sum += graph.edgeWeights[at & graph.weightMask] & -i32(isCut);
      }
    }
    return sum >> 1;
  }
}
