import { isDeepStrictEqual } from 'node:util';
import { accumulate, concatenate, gather, maxOf, sequence, sumOf } from '@meshloom/mesh-core/arrays';
import { solidsAroundVertices } from '@meshloom/mesh-core/topology';
import { mapReclaiming } from '@meshloom/parallel/memory';
import { shareAll } from '@meshloom/parallel/messages';
import { type Graph, graphFromEdges } from '@meshloom/partition';
import { partLoads } from '@meshloom/partition/steps';
import { innerEdgesOf } from './clusters.js';
import { countVertices, type VertexTerms } from './count-vertices.js';
import type { DualPiece } from './dual-piece.js';
import {
  balanceWhole,
  type CellGraph,
  cut,
  imbalanceWithin,
  type Loads,
  meanOf,
  type PartitionRun,
} from './partition-run.js';
import { cellCentresOf } from './subgraph-share.js';

const MOST_ROUNDS = 3;
const NO_LOADS: Loads = { weights: new Float64Array(0), vertices: new Float64Array(0) };

/** The parts that a piece becomes, if it is cut alone. */
export function shareOf(piece: number, { firstParts, pieceToPlace }: PartitionRun): { first: number; count: number } {
  const place = pieceToPlace?.[piece] ?? piece;
  return { first: firstParts[place], count: firstParts[place + 1] - firstParts[place] };
}

/** `firstParts` that make the heaviest part as light as can be. There must be a part for each piece. */
export function shareByWeight(weights: readonly number[], partCount: number): Int32Array {
  const countsAt = (cap: number): number[] => weights.map((weight) => Math.max(1, Math.ceil(weight / cap)));
  let [low, high] = [0, maxOf(weights)];
  while (high - low > 1e-12 * high) {
    const middle = (low + high) / 2;
    if (sumOf(countsAt(middle)) > partCount) low = middle;
    else high = middle;
  }
  // Pieces of equal weight may leave parts over.
  const [counts, higher] = [countsAt(high), countsAt(low)];
  let spare = partCount - sumOf(counts);
  const firstParts = Int32Array.from([
    0,
    ...counts.map((count, k) => (higher[k] > count && spare-- > 0 ? count + 1 : count)),
  ]);
  accumulate(firstParts);
  return firstParts;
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
    return { cells, plan, cellToPart, loads: run.balancer ? cells.loadsOf(cellToPart, count) : NO_LOADS };
  });
  const numbered = (): Int32Array[] =>
    cuts.map(({ cellToPart, plan }, k) =>
      gather(sequence(plan.partCount, shareOf(pieces[k].piece, run).first), cellToPart),
    );
  if (!run.balancer) return { cellToPart: numbered() };

  const shareLoads = async (): Promise<Loads> => {
    const all = await shareAll(
      exchange,
      cuts.map(({ loads }) => loads),
    );
    return {
      weights: concatenate(all.map(({ weights }) => weights)),
      vertices: concatenate(all.map(({ vertices }) => vertices)),
    };
  };
  let loads = await shareLoads();
  // The mean of the vertices moves with the borders, and another seed may have more luck.
  for (let seed = 0; seed < (run.isSpreadEvenly ? MOST_ROUNDS : 1); seed++) {
    const vertexCap = vertexImbalance * meanOf(loads.vertices);
    const isMet = ({ weights, vertices }: Loads): boolean =>
      maxOf(weights) <= weightCap && maxOf(vertices) <= vertexCap;
    // Only the graph's cut is sure to give connected parts.
    const isConnected = run.method === 'graph' || seed > 0;
    if (isConnected && isMet(loads)) break;
    mapReclaiming(cuts, (own) => {
      const { cells, plan, cellToPart } = own;
      if (isConnected && isMet(own.loads)) return;
      const within = imbalanceWithin(sumOf(own.loads.vertices), plan.partCount, vertexCap, vertexImbalance);
      own.cellToPart = balanceWhole(cells, cellToPart, { ...plan, vertexImbalance: within }, seed);
      own.loads = cells.loadsOf(own.cellToPart, plan.partCount);
    });
    loads = await shareLoads();
  }
  return { cellToPart: numbered(), loads };
}

/** The graph of a piece's own cells. */
class PieceGraph implements CellGraph {
  readonly weights: Float64Array;
  private builtGraph?: Graph;
  private terms?: VertexTerms;
  private counted?: { cellToPart: Int32Array; vertices: Float64Array };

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

  loadsOf(cellToPart: Int32Array, partCount: number): Loads {
    return {
      weights: partLoads(this.weights, cellToPart, partCount),
      vertices: this.vertexCounter(partCount)(cellToPart),
    };
  }

  vertexCounter(partCount: number): (cellToPart: Int32Array) => Float64Array {
    const terms = (this.terms ??= vertexTermsOf(this.piece));
    return (cellToPart) => {
      // Balancing starts and ends with a partition that has just been counted.
      if (!this.counted || !isDeepStrictEqual(this.counted.cellToPart, cellToPart))
        this.counted = { cellToPart, vertices: countVertices(terms, cellToPart, partCount) };
      return this.counted.vertices;
    };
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
