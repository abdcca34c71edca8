import { ints, Ints, Reals, Run } from './arrays';
import { Graph } from './graph';

/** In `nodeToCluster`: not met yet. Lower values tell a node's place among the candidates. */
const UNSEEN = -1;
/** A cluster does not grow over ties that are this many times weaker than its first. */
const WEAK_TIE = 4;
/** A cluster grows to at most this many times the weight of as many mean nodes. */
const WEIGHT_SPREAD = 1.3;
/** A cluster that takes in a gap may grow this much further. */
const GAP_ALLOWANCE = 1.5;

@unmanaged
export class ClusterLimits {
  /** Nodes in a cluster, before left-over ones join it. */
  size: i32 = 2;
  heaviest: f64 = Infinity;
  /** If given, clusters stay within these. */
  nodeToGroup: Ints | null = null;
  firstSeed: i32 = 0;
}

/**
 * Packs small, compact, connected clusters. Seeds come in the order of the nodes, so that each cluster lies against
 * earlier ones, and those of a regular grid are regular blocks.
 */
@unmanaged
export class Clustering {
  count: i32 = 0;
  /** Members as linked lists, which end in -1. */
  firstMembers: Ints;
  nextMembers: Ints;
  weights: Reals;
  /** The free neighbours of the growing cluster, and the weight of their edges into it. Place 0 is a spare. */
  private candidates: Ints;
  private ties: Ints;
  /** The mark of place 0. It falls from cluster to cluster, which tells stale marks from current ones. */
  private spareMark: i32 = UNSEEN;
  private aim: f64;

  constructor(
    private graph: Graph,
    private limits: ClusterLimits,
    public nodeToCluster: Ints,
  ) {
    const count = graph.nodeCount;
    this.firstMembers = ints(count);
    this.nextMembers = ints(count);
    this.weights = Run.blank<f64>(count);
    this.candidates = ints(count + 1);
    this.ties = ints(count + 1);
    this.aim = min(limits.heaviest, (WEIGHT_SPREAD * limits.size * graph.totalWeight) / count);
  }

  pack(): void {
    const nodeToCluster = this.nodeToCluster;
    const nodeCount = this.graph.nodeCount;
    nodeToCluster.fill(nodeCount, UNSEEN);
    for (let seed = this.limits.firstSeed; seed < nodeCount; seed++) if (nodeToCluster[seed] < 0) this.grow(seed);
    for (let seed = this.limits.firstSeed - 1; seed >= 0; seed--) if (nodeToCluster[seed] < 0) this.grow(seed);
  }

  @inline
  private open(): i32 {
    this.firstMembers[this.count] = -1;
    this.weights[this.count] = 0;
    return this.count++;
  }

  @inline
  private add(node: i32, cluster: i32): void {
    this.nodeToCluster[node] = cluster;
    this.nextMembers[node] = this.firstMembers[cluster];
    this.firstMembers[cluster] = node;
    this.weights[cluster] += this.graph.nodeWeights[node];
  }

  private grow(seed: i32): void {
    const cluster = this.open();
    const ties = this.ties;
    let size = 1;
    let leastTie = 0;
    this.add(seed, cluster);
    let placeCount = this.meetNeighbours(seed, 1);
    while (true) {
      let best = 0;
      for (let place = 1, strongest = leastTie - 1; place < placeCount; place++) {
        best = select(place, best, ties[place] > strongest);
        strongest = max(ties[place], strongest);
      }
      if (best === 0) break;
      const node = this.candidates[best];
      leastTie = max(leastTie, ties[best] / WEAK_TIE);
      ties[best] = i32.MIN_VALUE;
      if (this.weights[cluster] + this.graph.nodeWeights[node] > this.aim) {
        this.dropTooHeavy(cluster, placeCount);
        continue;
      }
      this.add(node, cluster);
      if (++size === this.limits.size) break;
      placeCount = this.meetNeighbours(node, placeCount);
    }
    this.spareMark -= placeCount - 1;
    if (size < this.limits.size && 2 * size <= this.limits.size + 1) this.dissolve(cluster);
  }

  /** All at once, since a search for each would take longer than growing the cluster did. */
  private dropTooHeavy(cluster: i32, placeCount: i32): void {
    const weight = this.weights[cluster];
    for (let place = 1; place < placeCount; place++) {
      const isTooHeavy = weight + this.graph.nodeWeights[this.candidates[place]] > this.aim;
      this.ties[place] = select(i32.MIN_VALUE, this.ties[place], isTooHeavy);
    }
  }

  /** Gives the new number of places. */
  @inline
  private meetNeighbours(node: i32, placeCount: i32): i32 {
    const graph = this.graph;
    const neighbours = graph.neighbours;
    const edgeWeights = graph.edgeWeights;
    const mask = graph.weightMask;
    const nodeToCluster = this.nodeToCluster;
    const nodeToGroup = this.limits.nodeToGroup;
    const candidates = this.candidates;
    const ties = this.ties;
    const spareMark = this.spareMark;
    for (let at = graph.offsets[node], end = graph.offsets[node + 1]; at < end; at++) {
      const other = neighbours[at];
      if (nodeToGroup && nodeToGroup[other] !== nodeToGroup[node]) continue;
      const mark = nodeToCluster[other];
      if (mark >= 0) continue;
      if (mark < spareMark) ties[spareMark - mark] += edgeWeights[at & mask];
      else {
        candidates[placeCount] = other;
        ties[placeCount] = edgeWeights[at & mask];
        nodeToCluster[other] = spareMark - placeCount++;
      }
    }
    return placeCount;
  }

  /** Gives the newest cluster, a mere gap between others, to a light neighbour that it is tied to. */
  private dissolve(cluster: i32): void {
    const graph = this.graph;
    const nodeToGroup = this.limits.nodeToGroup;
    const room = min(this.limits.heaviest, this.aim * GAP_ALLOWANCE) - this.weights[cluster];
    let best = -1;
    let bestRating: f64 = -1;
    for (let node = this.firstMembers[cluster]; node >= 0; node = this.nextMembers[node]) {
      for (let at = graph.offsets[node], end = graph.offsets[node + 1]; at < end; at++) {
        const other = graph.neighbours[at];
        const host = this.nodeToCluster[other];
        if (host < 0 || host >= cluster || this.weights[host] > room) continue;
        if (nodeToGroup && nodeToGroup[other] !== nodeToGroup[node]) continue;
        const rating = graph.edgeWeights[at & graph.weightMask] / (this.weights[host] + this.aim / 8);
        if (rating > bestRating) best = host;
        bestRating = max(rating, bestRating);
      }
    }
    if (best < 0) return;
    for (let node = this.firstMembers[cluster]; node >= 0;) {
      const next = this.nextMembers[node];
      this.add(node, best);
      node = next;
    }
    this.count--;
  }
}
