import { concatenate, gather, sequence, sumOf } from '@meshloom/mesh-core/arrays';
import { solidsAroundVertices } from '@meshloom/mesh-core/topology';
import { mapReclaiming } from '@meshloom/parallel/memory';
import { shareAll } from '@meshloom/parallel/messages';
import { type Graph, graphFromEdges } from '@meshloom/partition';
import { partLoads } from '@meshloom/partition/steps';
import { innerEdgesOf } from './clusters.js';
import { countVertices, type VertexTerms } from './count-vertices.js';
import type { DualPiece } from './dual-piece.js';
import { balanceWhole, type CellGraph, cut, imbalanceWithin, type Loads, type PartitionRun } from './partition-run.js';
import { cellCentresOf } from './subgraph-share.js';

/** The parts that a piece becomes, if it is cut alone. */
export function shareOf(
  piece: number,
  { pieceCount, partCount }: Pick<PartitionRun, 'pieceCount' | 'partCount'>,
): { first: number; count: number } {
  const [first, end] = [piece, piece + 1].map((k) => Math.floor((k * partCount) / pieceCount));
  return { first, count: end - first };
}

/**
 * Cuts each piece alone into its share of the parts, and balances those toward the means of all pieces. No cell goes
 * into a message. Gives the loads too, if there is a balancer.
 */
export async function cutPieces(run: PartitionRun): Promise<{ cellToPart: Int32Array[]; loads?: Loads }> {
  const { exchange, pieces, partCount, elementImbalance, vertexImbalance } = run;
  const weightCap = (elementImbalance * run.totalWeight) / partCount;
  const cuts = mapReclaiming(pieces, (piece) => {
    const [cells, count] = [new PieceGraph(piece), shareOf(piece.piece, run).count];
    const within = imbalanceWithin(sumOf(piece.weights), count, weightCap, elementImbalance);
    const plan = { ...run, partCount: count, elementImbalance: Math.min(elementImbalance, within) };
    const cellToPart = cut(cells, run.method, plan);
    const vertices = run.balancer && cells.vertexCounter(count)(cellToPart);
    return { cells, plan, cellToPart, vertices: vertices ?? new Float64Array(0) };
  });
  const numbered = (): Int32Array[] =>
    cuts.map(({ cellToPart, plan }, k) =>
      gather(sequence(plan.partCount, shareOf(pieces[k].piece, run).first), cellToPart),
    );
  if (!run.balancer) return { cellToPart: numbered() };

  const vertexSums = cuts.map(({ vertices }) => sumOf(vertices));
  const vertexCap = (vertexImbalance * sumOf(await shareAll(exchange, vertexSums))) / partCount;
  const ownLoads = mapReclaiming(cuts, (own, k) => {
    const { cells, plan } = own;
    const within = imbalanceWithin(vertexSums[k], plan.partCount, vertexCap, vertexImbalance);
    own.cellToPart = balanceWhole(cells, own.cellToPart, { ...plan, vertexImbalance: within });
    return [
      partLoads(cells.weights, own.cellToPart, plan.partCount),
      cells.vertexCounter(plan.partCount)(own.cellToPart),
    ];
  });
  const all = await shareAll(exchange, ownLoads);
  const [weights, vertices] = [0, 1].map((column) => concatenate(all.map((loads) => loads[column])));
  return { cellToPart: numbered(), loads: { weights, vertices } };
}

/** The graph of a piece's own cells. */
class PieceGraph implements CellGraph {
  readonly weights: Float64Array;
  private builtGraph?: Graph;
  private terms?: VertexTerms;

  constructor(private readonly piece: DualPiece) {
    this.weights = piece.weights;
  }

  get graph(): Graph {
    const { pairs, pairWeights } = innerEdgesOf(this.piece);
    return (this.builtGraph ??= graphFromEdges(this.weights, pairs, pairWeights));
  }

  get centres(): Float64Array {
    return cellCentresOf(this.piece);
  }

  vertexCounter(partCount: number): (cellToPart: Int32Array) => Float64Array {
    const terms = (this.terms ??= vertexTermsOf(this.piece));
    return (cellToPart) => countVertices(terms, cellToPart, partCount);
  }
}

function vertexTermsOf(piece: DualPiece): VertexTerms {
  const { mesh, fold, pairs, pairTerms } = piece;
  const [inner, nodeTerms] = [innerEdgesOf(piece), piece.cellTerms.slice()];
  // The faces toward other pieces stay cut.
  for (let pair = inner.pairTerms.length; pair < pairTerms.length; pair++)
    nodeTerms[pairs[2 * pair]] += pairTerms[pair];
  return { ...inner, fold, nodeTerms, nodesAroundVertices: solidsAroundVertices(mesh) };
}
