import { gather, sequence, sumOf } from '@meshloom/mesh-core/arrays';
import { solidCount } from '@meshloom/mesh-core/mesh';
import type { Exchange } from '@meshloom/parallel';
import { mapReclaiming } from '@meshloom/parallel/memory';
import { shareAll } from '@meshloom/parallel/messages';
import { imbalanceOf } from '@meshloom/partition';
import type { RefinablePart, RefinementPlan } from '../parts/whole-edges.js';
import { cutPieces, shareByWeight, shareOf } from './cut-pieces.js';
import { DividedPartition } from './divided.js';
import { describeDual, type DualPiece } from './dual-piece.js';
import { measureLoads } from './part-loads.js';
import { balanceWhole, cut, type Loads, type PartitionRun } from './partition-run.js';
import type { CellCosts, PartitionPlan } from './plan.js';
import { oneSubgraph, solveInSubgraphs } from './subgraphs.js';

export interface Assignment extends PartitionPlan {
  /** The refinement that is still to come. */
  readonly pending: RefinementPlan;
  /** For each of this rank's parts, in place of what the cells will become. */
  readonly costs?: readonly CellCosts[];
  /** Cut anew even if the part count stays. */
  readonly isAfresh?: boolean;
  /** Cut each present part alone, into a share of the new ones that follows its weight, if that makes those even enough. */
  readonly isSpreadEvenly?: boolean;
  /** With `isSpreadEvenly`: for each present part, the place of its share among the others. Default: its number. */
  readonly pieceToPlace?: Int32Array;
  /** The most cells whose graph one rank may hold whole. */
  readonly nodeBudget?: number;
}

export interface Destinations {
  /** For each of this rank's parts. */
  readonly cellToPart: Int32Array[];
  /** Whether the targets are missed, and the smaller cells of the next step of refinement may meet them. */
  readonly needsFinerCells: boolean;
}

const NODE_BUDGET = 100_000;
/** Of a larger graph, a rank gathers about this share at most, so that more ranks still mean less memory on each. */
const GATHERED_SHARE = 1 / 24;
/** Keeps rounding from taking a part past its target. */
const MARGIN = 0.98;
/** The forecast of vertices takes a part for a ball. This allows for the loops and cavities that it may have. */
const EULER_ERROR = 2;
/** About the weight of the cells that there are for each vertex. */
const WEIGHT_PER_VERTEX = 5;
/** A coarse cell stands for many, so its place deserves a longer search. */
const EFFORT = { least: 2, most: 16 };
/** A unit of effort is spent for each time that the final mesh has this many tets for each cell and each part. */
const WORK = { ofCell: 2, ofPart: 3000 };
/** Smaller cells balance no better, once the room above a mean part holds this many. */
const ENOUGH_CELLS_IN_ROOM = 20;
const LEAST_ROOM = 0.005;
/** Rounds of balancing without progress. They cost far less than a step of refinement. */
const PATIENCE = { usual: 2, beforeRefining: 5 };

const tightened = (imbalance: number, error = 0): number =>
  1 + Math.max((imbalance - 1) * MARGIN - error, (imbalance - 1) / 2);

/** Chooses each solid's new part. The mesh must have a solid for each. */
export async function assignParts(
  exchange: Exchange,
  parts: readonly RefinablePart[],
  assignment: Assignment,
): Promise<Destinations> {
  const { partCount, pending, nodeBudget = NODE_BUDGET } = assignment;
  if (partCount === 1)
    return { cellToPart: parts.map(({ mesh }) => new Int32Array(solidCount(mesh))), needsFinerCells: false };
  const pieces = mapReclaiming(parts, (part, k) => describeDual(part, pending, assignment.costs?.[k]));
  const totals = await shareAll(
    exchange,
    pieces.map(({ weights }) => [weights.length, sumOf(weights)]),
  );
  const run = planRun(exchange, pieces, totals, assignment);
  const mayRetry = (pending.rounds > 0 || pending.tetrahedronize) && areCellsLarge(run);
  const splits = run.isLocal && partCount > run.pieceCount;
  const { cellToPart: start, loads } = splits ? await cutPieces(run) : { cellToPart: mergePieces(run) };
  if (run.isLocal && !run.balancer) return { cellToPart: start, needsFinerCells: false };
  if (loads) {
    const isMissed = missesTargets(run, assignment, loads);
    if (run.pieceCount === 1 || (assignment.isSpreadEvenly && !isMissed))
      return { cellToPart: start, needsFinerCells: mayRetry && isMissed };
  }

  const shrinkage = shrinkageFor(run);
  if (run.cellCount <= nodeBudget || shrinkage < 2) {
    const cellToPart = await assignWhole(run, start);
    return {
      cellToPart,
      needsFinerCells: mayRetry && missesTargets(run, assignment, await measureLoads(run, cellToPart)),
    };
  }
  const partition = new DividedPartition(run, shrinkage, start);
  if (!run.isLocal) await partition.cut(run.method);
  const balanced = await partition.balance(mayRetry ? PATIENCE.beforeRefining : PATIENCE.usual);
  return { cellToPart: partition.cellToPart, needsFinerCells: mayRetry && missesTargets(run, assignment, balanced) };
}

/** `totals` has the cells and the weight of each piece, on any rank. */
function planRun(
  exchange: Exchange,
  pieces: DualPiece[],
  totals: readonly number[][],
  assignment: Assignment,
): PartitionRun {
  const { partCount, pending, nodeBudget = NODE_BUDGET } = assignment;
  const pieceToPlace = assignment.isSpreadEvenly ? assignment.pieceToPlace : undefined;
  const [sizes, weights] = [totals.map(() => 0), totals.map(() => 0)];
  totals.forEach(([size, weight], piece) => {
    sizes[pieceToPlace?.[piece] ?? piece] = size;
    weights[pieceToPlace?.[piece] ?? piece] = weight;
  });
  const factor = partCount / sizes.length;
  const isDivisible = partCount % sizes.length === 0 || sizes.length % partCount === 0;
  const isAskedFor = isDivisible && (assignment.isLocal || (factor === 1 && !assignment.isAfresh));
  const [cellCount, totalWeight] = [sumOf(sizes), sumOf(weights)];
  const evenCap = ((1 + assignment.elementImbalance) / 2) * (totalWeight / partCount);
  const byWeight =
    assignment.isSpreadEvenly && factor >= 1 && totalWeight > 0 ? shareByWeight(weights, partCount) : undefined;
  const isEven =
    byWeight?.at(-1) === partCount && weights.every((weight, k) => weight <= evenCap * (byWeight[k + 1] - byWeight[k]));
  const firstParts = isEven ? byWeight : sequence(sizes.length + 1).map((piece) => (piece * partCount) / sizes.length);
  const fold = 2 ** pending.rounds;
  const vertexError = (EULER_ERROR * (fold - 1) * WEIGHT_PER_VERTEX * partCount) / totalWeight;
  const affordable = totalWeight / (WORK.ofCell * cellCount + WORK.ofPart * partCount);
  return {
    ...assignment,
    elementImbalance: tightened(assignment.elementImbalance),
    vertexImbalance: assignment.balancer === 'diffuse' ? tightened(assignment.vertexImbalance, vertexError) : Infinity,
    isLocal:
      (isAskedFor || sizes.length === 1 || isEven) &&
      sizes.every((size, k) => size >= Math.max(1, firstParts[k + 1] - firstParts[k])),
    exchange,
    pieces,
    pieceCount: sizes.length,
    firstParts,
    pieceToPlace,
    cellCount,
    totalWeight,
    fold,
    effort: Math.min(8 ** pending.rounds, Math.max(EFFORT.least, Math.min(EFFORT.most, affordable))),
    nodeBudget: Math.min(nodeBudget, Math.max(nodeBudget / 4, cellCount * GATHERED_SHARE)),
  };
}

function areCellsLarge({ balancer, cellCount, partCount, elementImbalance, vertexImbalance }: PartitionRun): boolean {
  const room = Math.max(LEAST_ROOM, Math.min(elementImbalance, vertexImbalance) - 1);
  return balancer === 'diffuse' && (room * cellCount) / partCount < ENOUGH_CELLS_IN_ROOM;
}

/** Finer cells take eight times the memory, so the vertices may first use up half of their margin. */
function missesTargets(aims: PartitionRun, targets: PartitionPlan, { weights, vertices }: Loads): boolean {
  const mostVertices = (aims.vertexImbalance + targets.vertexImbalance) / 2;
  return imbalanceOf(weights) > aims.elementImbalance || imbalanceOf(vertices) > mostVertices;
}

/** Clusters that are this many to a part and a hundredth of allowed imbalance can be balanced. */
const CLUSTERS_PER_PART = { least: 30, atOnePercent: 60 };
/** Smaller clusters leave too narrow a band along the borders. */
const LEAST_SHRINKAGE = 8;

/** By what factor the graph must shrink before one rank may hold it. */
function shrinkageFor({ cellCount, partCount, nodeBudget, elementImbalance }: PartitionRun): number {
  const perPart = elementImbalance < 1.02 ? CLUSTERS_PER_PART.atOnePercent : CLUSTERS_PER_PART.least;
  return Math.min(Math.max(LEAST_SHRINKAGE, cellCount / nodeBudget), cellCount / (perPart * partCount));
}

/** Puts each piece into one part. */
function mergePieces(run: PartitionRun): Int32Array[] {
  return run.pieces.map(({ piece, weights }) =>
    new Int32Array(weights.length).fill(run.isLocal ? shareOf(piece, run).first : 0),
  );
}

/** One rank takes the graph of all cells. */
function assignWhole(run: PartitionRun, start: readonly Int32Array[]): Promise<Int32Array[]> {
  const { partCount, method, balancer, isLocal } = run;
  const contractions = start.map((nodeToPart) => ({ cellToNode: sequence(nodeToPart.length), nodeToPart }));
  const extras = {
    withVertices: balancer === 'diffuse',
    withCentres: method === 'inertial' || balancer === 'inertial',
  };
  return solveInSubgraphs(run, contractions, oneSubgraph(partCount, extras), (subgraph) =>
    balanceWhole(subgraph, isLocal ? gather(subgraph.parts, subgraph.start) : cut(subgraph, method, run), run),
  );
}
