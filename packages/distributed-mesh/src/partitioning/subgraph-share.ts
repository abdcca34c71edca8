import { concatenate, lowerBound } from '@meshloom/mesh-core/arrays';
import { meansOfRows } from '@meshloom/mesh-core/geometry';
import { blocksOf, SOLID_SHAPES } from '@meshloom/mesh-core/mesh';
import { mergeEdges, pairsBetweenNodes, sumByNode } from './contraction.js';
import type { DualPiece, Edges } from './dual-piece.js';
import { listVertexUses, type VertexUses } from './vertex-uses.js';

/** What one piece knows of one subgraph. */
export interface SubgraphShare extends Edges {
  /** The number that the piece gives the first of these nodes. `pairs` have such numbers. */
  readonly firstNode: number;
  readonly weights: Float64Array;
  readonly parts: Int32Array;
  /** The vertices that a node brings to any part. Complete only with `vertexUses`. */
  readonly nodeTerms: Float64Array;
  /** The piece of each pair's second node. */
  readonly pairPieces: Int32Array;
  readonly vertexUses?: VertexUses;
  /** Empty unless asked for. */
  readonly centres: Float64Array;
}

/** A piece's nodes, numbered subgraph after subgraph. */
export interface NodePlaces {
  /** With ghosts, whose nodes are numbered by their own pieces. -1 for a cell in no subgraph. */
  readonly cellToNode: Int32Array;
  /** With ghosts. */
  readonly cellToSubgraph: Int32Array;
  readonly nodeToPart: Int32Array;
  readonly nodeToSubgraph: Int32Array;
}

export interface Extras {
  readonly withVertices?: boolean;
  readonly withCentres?: boolean;
}

/** Gives a share for each subgraph that the piece has cells of. */
export function buildShares(piece: DualPiece, places: NodePlaces, extras: Extras): Map<number, SubgraphShare> {
  const { cellToNode, nodeToPart, nodeToSubgraph } = places;
  const nodeCount = nodeToPart.length;
  const weights = sumByNode(piece.weights, cellToNode, nodeCount);
  const nodeTerms = sumByNode(piece.cellTerms, cellToNode, nodeCount);
  const edges = buildEdges(piece, places, nodeTerms);
  const lowerEnds = edges.pairWeights.map((_, edge) => edges.pairs[2 * edge]);
  const vertexUses = extras.withVertices ? listVertexUses(piece, places, nodeTerms) : undefined;
  const centres = extras.withCentres ? centresOf(piece, cellToNode, weights) : new Float64Array(0);
  const shares = new Map<number, SubgraphShare>();
  for (let first = 0, end; first < nodeCount; first = end) {
    const which = nodeToSubgraph[first];
    end = lowerBound(nodeToSubgraph, which + 1);
    const [firstEdge, endEdge] = [lowerBound(lowerEnds, first), lowerBound(lowerEnds, end)];
    shares.set(which, {
      firstNode: first,
      weights: weights.slice(first, end),
      parts: nodeToPart.slice(first, end),
      nodeTerms: nodeTerms.slice(first, end),
      pairs: edges.pairs.slice(2 * firstEdge, 2 * endEdge),
      pairWeights: edges.pairWeights.slice(firstEdge, endEdge),
      pairTerms: edges.pairTerms.slice(firstEdge, endEdge),
      pairPieces: edges.pairPieces.slice(firstEdge, endEdge),
      vertexUses: vertexUses?.(first, end),
      centres: centres.slice(3 * first, 3 * end),
    });
  }
  return shares;
}

/** A face between two subgraphs stays cut whatever they do, so it becomes a term of the nodes beside it. */
function buildEdges(piece: DualPiece, places: NodePlaces, nodeTerms: Float64Array): Edges & { pairPieces: Int32Array } {
  const { cellToNode, cellToSubgraph } = places;
  const [cellCount, nodeCount] = [piece.weights.length, nodeTerms.length];
  const { pairs, pairTerms } = piece;
  const { cellToEnd, foreignPieces, foreignNodes } = numberForeignNodes(piece, cellToNode, nodeCount);
  const chosen = pairsBetweenNodes(pairs, cellToEnd);
  let count = 0;
  for (let at = 0; at < chosen.length; at++) {
    const pair = chosen[at];
    if (cellToSubgraph[pairs[2 * pair]] === cellToSubgraph[pairs[2 * pair + 1]]) chosen[count++] = pair;
    else {
      for (let end = 2 * pair; end < 2 * pair + 2; end++)
        if (pairs[end] < cellCount && cellToNode[pairs[end]] >= 0) nodeTerms[cellToNode[pairs[end]]] += pairTerms[pair];
    }
  }
  const edges = mergeEdges(piece, cellToEnd, chosen.subarray(0, count));
  const pairPieces = new Int32Array(edges.pairWeights.length).fill(piece.piece);
  for (let edge = 0; edge < pairPieces.length; edge++) {
    const foreign = edges.pairs[2 * edge + 1] - nodeCount;
    if (foreign < 0) continue;
    pairPieces[edge] = foreignPieces[foreign];
    edges.pairs[2 * edge + 1] = foreignNodes[foreign];
  }
  return { ...edges, pairPieces };
}

/** Numbers the ghosts' nodes on from the piece's own. Of two pieces, the lower one lists the edges between them. */
function numberForeignNodes(
  { piece, weights, ghostToPiece }: DualPiece,
  cellToNode: Int32Array,
  nodeCount: number,
): { cellToEnd: Int32Array; foreignPieces: number[]; foreignNodes: number[] } {
  const cellToEnd = cellToNode.slice().fill(-1, weights.length);
  const [foreignPieces, foreignNodes]: number[][] = [[], []];
  const known = new Map<number, number>();
  ghostToPiece.forEach((peer, ghost) => {
    const node = cellToNode[weights.length + ghost];
    if (peer < piece || node < 0) return;
    if (peer !== foreignPieces.at(-1)) known.clear();
    if (!known.has(node)) {
      known.set(node, nodeCount + foreignNodes.length);
      foreignPieces.push(peer);
      foreignNodes.push(node);
    }
    cellToEnd[weights.length + ghost] = known.get(node) as number;
  });
  return { cellToEnd, foreignPieces, foreignNodes };
}

export function cellCentresOf({ mesh }: DualPiece): Float64Array {
  const blocks = blocksOf(mesh, SOLID_SHAPES);
  return concatenate([
    new Float64Array(0),
    ...blocks.map(({ vertices, corners }) => meansOfRows(mesh.coordinates, 3, vertices, corners)),
  ]);
}

function centresOf(piece: DualPiece, cellToNode: Int32Array, nodeWeights: Float64Array): Float64Array {
  const moments = cellCentresOf(piece).map((x, at) => x * piece.weights[Math.floor(at / 3)]);
  return sumByNode(moments, cellToNode, nodeWeights.length, 3).map((x, at) => x / nodeWeights[Math.floor(at / 3)]);
}
