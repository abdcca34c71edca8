import { ints, Ints, Reals, Run } from './arrays';

/** As the package's `Graph`. All edge weights together stay below 2^30. */
@unmanaged
export class Graph {
  offsets: Ints;
  nodeWeights: Reals;
  neighbours: Ints;
  edgeWeights: Ints;
  /** Edge `at` weighs `edgeWeights[at & weightMask]`. Where all weigh the same, a mask of 0 saves reading them. */
  weightMask: i32 = -1;
  totalWeight: f64 = 0;
  heaviest: f64 = 0;

  constructor(
    public nodeCount: i32,
    edgeRoom: i32,
  ) {
    this.offsets = ints(nodeCount + 1);
    this.nodeWeights = Run.blank<f64>(nodeCount);
    // Fast loops write up to four values past the end.
    this.neighbours = ints(edgeRoom + 4);
    this.edgeWeights = ints(edgeRoom + 4);
    this.offsets[0] = 0;
  }

  /** Each edge counts at both ends. */
  get edgeCount(): i32 {
    return this.offsets[this.nodeCount];
  }

  meanEdgeWeight(): f64 {
    let sum: f64 = 0;
    for (let at = 0; at < this.edgeCount; at++) sum += this.edgeWeights[at & this.weightMask];
    return sum / max(1, this.edgeCount);
  }

  weighEqually(): void {
    for (let node = 0; node < this.nodeCount; node++) this.nodeWeights[node] = 1;
    this.totalWeight = this.nodeCount;
    this.heaviest = 1;
  }

  /** Finishes a graph whose arrays are filled, and which is the last thing in the arena. Frees what it does not use. */
  seal(): void {
    const weightCount = this.weightMask ? this.edgeCount : 1;
    const weights = this.edgeWeights;
    releaseArena(changetype<usize>(this.neighbours));
    this.neighbours = ints(this.edgeCount);
    this.edgeWeights = ints(weightCount);
    this.edgeWeights.copyFrom(weights, weightCount);
    const nodeWeights = this.nodeWeights;
    let total: f64 = 0;
    let heaviest: f64 = 0;
    for (let node = 0; node < this.nodeCount; node++) {
      total += nodeWeights[node];
      if (nodeWeights[node] > heaviest) heaviest = nodeWeights[node];
    }
    this.totalWeight = total;
    this.heaviest = heaviest;
  }
}

/** The graph among the nodes of one part. Fills `oldToNew` for those. */
export function subgraph(graph: Graph, nodeToPart: Ints, part: i32, oldToNew: Ints): Graph {
  const offsets = graph.offsets;
  let count = 0;
  for (let node = 0; node < graph.nodeCount; node++) if (nodeToPart[node] === part) oldToNew[node] = count++;
  const piece = new Graph(count, graph.edgeCount);
  let size = 0;
  for (let node = 0; node < graph.nodeCount; node++) {
    if (nodeToPart[node] !== part) continue;
    for (let at = offsets[node], end = offsets[node + 1]; at < end; at++) {
      const other = graph.neighbours[at];
      piece.neighbours[size] = oldToNew[other];
      piece.edgeWeights[size] = graph.edgeWeights[at & graph.weightMask];
      size += i32(nodeToPart[other] === part);
    }
    piece.nodeWeights[oldToNew[node]] = graph.nodeWeights[node];
    piece.offsets[oldToNew[node] + 1] = size;
  }
  piece.seal();
  return piece;
}
