import { ints, Ints, minusOnes, sequence } from './arrays';
import { Clustering, ClusterLimits } from './cluster';
import { Graph } from './graph';

/** A graph with a node for each cluster of `fine`. Fills `fineToCoarse`. */
export function coarsen(fine: Graph, limits: ClusterLimits, fineToCoarse: Ints): Graph {
  const clustering = new Clustering(fine, limits, fineToCoarse);
  clustering.pack();
  const rows = new RowWriter(fine, clustering);
  const coarse = new Graph(clustering.count, fine.edgeCount);
  coarse.nodeWeights.copyFrom(clustering.weights, clustering.count);
  for (let cluster = 0; cluster < coarse.nodeCount; cluster++) rows.write(coarse, cluster);
  coarse.seal();
  return coarse;
}

/** Coarsens until at most `count` clusters are left, or none can grow. Gives each node's cluster. */
export function coarsenTo(finest: Graph, count: i32): Ints {
  const limits = new ClusterLimits();
  limits.heaviest = (2 * finest.totalWeight) / count;
  const nodeToCluster = sequence(finest.nodeCount);
  for (let fine = finest; fine.nodeCount > count;) {
    const fineToCoarse = ints(fine.nodeCount);
    limits.size = min(8, 1 + (fine.nodeCount - 1) / count);
    const coarse = coarsen(fine, limits, fineToCoarse);
    for (let node = 0; node < finest.nodeCount; node++) nodeToCluster[node] = fineToCoarse[nodeToCluster[node]];
    if (coarse.nodeCount > 0.98 * fine.nodeCount) break;
    fine = coarse;
  }
  return nodeToCluster;
}

/** Writes the rows of the coarse graph. Whether an edge is new cannot be predicted, so nothing here branches on it. */
@unmanaged
class RowWriter {
  /** Where each cluster was last listed as a neighbour. */
  private places: Ints;

  constructor(
    private fine: Graph,
    private clustering: Clustering,
  ) {
    this.places = minusOnes(clustering.count);
  }

  write(coarse: Graph, cluster: i32): void {
    const places = this.places;
    const neighbours = coarse.neighbours;
    const weights = coarse.edgeWeights;
    const start = coarse.offsets[cluster];
    const end = this.listOutwardEdges(coarse, cluster);
    let size = start;
    for (let at = start; at < end; at++) {
      const other = neighbours[at];
      const weight = weights[at];
      const isNew = places[other] < start;
      const place = select(size, places[other], isNew);
      places[other] = place;
      neighbours[place] = other;
      weights[place] = (weights[place] & (i32(isNew) - 1)) + weight;
      size += i32(isNew);
    }
    coarse.offsets[cluster + 1] = size;
  }

  /** Lists them in the cluster's row, with repeats, and gives their end. */
  @inline
  private listOutwardEdges(coarse: Graph, cluster: i32): i32 {
    const fineToCoarse = this.clustering.nodeToCluster;
    const nextMembers = this.clustering.nextMembers;
    const offsets = this.fine.offsets;
    const fineNeighbours = this.fine.neighbours;
    const fineWeights = this.fine.edgeWeights;
    const mask = this.fine.weightMask;
    const neighbours = coarse.neighbours;
    const weights = coarse.edgeWeights;
    let size = coarse.offsets[cluster];
    for (let node = this.clustering.firstMembers[cluster]; node >= 0; node = nextMembers[node]) {
      for (let at = offsets[node], end = offsets[node + 1]; at < end; at++) {
        const other = fineToCoarse[fineNeighbours[at]];
        neighbours[size] = other;
        weights[size] = fineWeights[at & mask];
        size += i32(other !== cluster);
      }
    }
    return size;
  }
}
