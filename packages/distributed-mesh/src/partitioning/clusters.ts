import { gather, maxOf, sequence } from '@meshloom/mesh-core/arrays';
import { graphFromEdges } from '@meshloom/partition';
import { coarsenGraph } from '@meshloom/partition/steps';
import { mergeEdges, sumByNode } from './contraction.js';
import { type DualPiece, type Edges, firstEdges } from './dual-piece.js';
import { innerPairCount } from './ghost-cells.js';

/** For each level, each cell's cluster. On level 0 the cells are their own clusters; each level merges those below. */
export type Hierarchy = readonly Int32Array[];

/** Greater steps leave too little room to smooth a border on the level below. */
const GREATEST_STEP = 24;

export const depthFor = (shrinkage: number): number => Math.ceil(Math.log(shrinkage) / Math.log(GREATEST_STEP));

/** Clusters a piece's cells until it has about `shrinkage` times fewer clusters than cells. */
export function buildHierarchy(piece: DualPiece, shrinkage: number): Hierarchy {
  const depth = depthFor(shrinkage);
  const step = shrinkage ** (1 / depth);
  const levels = [sequence(piece.weights.length)];
  let [weights, edges] = [piece.weights, innerEdgesOf(piece)];
  while (levels.length <= depth) {
    const graph = graphFromEdges(weights, edges.pairs, edges.pairWeights);
    const nodeToCluster =
      weights.length > 1 ? coarsenGraph(graph, Math.ceil(weights.length / step)) : sequence(weights.length);
    levels.push(gather(nodeToCluster, levels[levels.length - 1]));
    if (levels.length > depth) break;
    weights = sumByNode(weights, nodeToCluster, Math.max(0, maxOf(nodeToCluster) + 1));
    edges = mergeEdges(edges, nodeToCluster);
  }
  return levels;
}

export const innerEdgesOf = (piece: DualPiece): Edges => firstEdges(piece, innerPairCount(piece));
