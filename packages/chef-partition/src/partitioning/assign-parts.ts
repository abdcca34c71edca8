import { gather, sequence, solidCount, sumOf } from '@meshloom/mesh-core/internal';
import type { Exchange } from '@meshloom/parallel';
import { mapReclaiming, shareAll } from '@meshloom/parallel/internal';
import { graphFromEdges, partitionGraph, partitionInertially } from '@meshloom/partition';
import type { PartitionPlan, RefinementPlan } from '../job/job.js';
import type { ReadyPart } from '../parts/whole-edges.js';
import { innerEdgesOf } from './clusters.js';
import { DividedPartition } from './divided.js';
import { describeDual, type DualPiece } from './dual-piece.js';
import { oneGroup, solveInGroups } from './groups.js';
import { cellCentresOf } from './sketch.js';
import { balanceWhole, cut, type Task } from './task.js';

export interface Assignment extends PartitionPlan {
  /** The refinement that is still to come. */
  readonly pending: RefinementPlan;
  /** The most cells whose graph one rank may hold whole. */
  readonly nodeBudget?: number;
}

const NODE_BUDGET = 100_000;
/** Of a larger graph, a rank gathers about this share at most, so that more ranks still mean less memory on each. */
const GATHERED_SHARE = 1 / 24;
/** Keeps rounding, and the small errors of a forecast, from taking a part past its target. */
const MARGIN = 0.98;
/** A coarse cell stands for many, so its place deserves a longer search. */
const MOST_EFFORT = 16;

const tightened = (imbalance: number): number => 1 + (imbalance - 1) * MARGIN;

/** Chooses each solid's new part. The mesh must have a solid for each. */
export async function assignParts(
  exchange: Exchange,
  parts: readonly ReadyPart[],
  assignment: Assignment,
): Promise<Int32Array[]> {
  const { partCount, pending, nodeBudget = NODE_BUDGET } = assignment;
  if (partCount === 1) return parts.map(({ mesh }) => new Int32Array(solidCount(mesh)));
  const sizes = await shareAll(
    exchange,
    parts.map(({ mesh }) => solidCount(mesh)),
  );
  const factor = partCount / sizes.length;
  const isDivisible = partCount % sizes.length === 0 || sizes.length % partCount === 0;
  const cellCount = sumOf(sizes);
  const task: Task = {
    ...assignment,
    elementImbalance: tightened(assignment.elementImbalance),
    vertexImbalance: tightened(assignment.vertexImbalance),
    // One piece is the whole mesh.
    isLocal:
      (assignment.isLocal || factor === 1) && isDivisible && sizes.length > 1 && sizes.every((size) => size >= factor),
    exchange,
    pieces: mapReclaiming(parts, (part) => describeDual(part, pending)),
    cellCount,
    fold: 2 ** pending.rounds,
    effort: Math.min(MOST_EFFORT, 8 ** pending.rounds),
    nodeBudget: Math.min(nodeBudget, Math.max(nodeBudget / 4, cellCount * GATHERED_SHARE)),
  };
  const start = mapReclaiming(task.pieces, (piece) =>
    task.isLocal ? cutLocally(task, piece, sizes.length) : new Int32Array(piece.weights.length),
  );
  if (task.isLocal && !task.balancer) return start;

  const shrinkage = shrinkageFor(task);
  if (cellCount <= nodeBudget || shrinkage < 2 || sizes.length === 1) return assignWhole(task, start);
  const partition = new DividedPartition(task, shrinkage, start);
  if (!task.isLocal) await partition.cut(task.method);
  await partition.balance();
  return partition.cellToPart;
}

/** Clusters that are this many to a part and a hundredth of allowed imbalance can be balanced. */
const CLUSTERS_PER_PART = { least: 30, atOnePercent: 60 };
/** Smaller clusters leave too narrow a band along the borders. */
const LEAST_SHRINKAGE = 8;

/** By what factor the graph must shrink before one rank may hold it. */
function shrinkageFor({ cellCount, partCount, nodeBudget, elementImbalance }: Task): number {
  const perPart = elementImbalance < 1.02 ? CLUSTERS_PER_PART.atOnePercent : CLUSTERS_PER_PART.least;
  return Math.min(Math.max(LEAST_SHRINKAGE, cellCount / nodeBudget), cellCount / (perPart * partCount));
}

function cutLocally(task: Task, piece: DualPiece, pieceCount: number): Int32Array {
  const { partCount, method, elementImbalance: imbalance, effort } = task;
  const [first, factor] = [Math.floor((piece.piece * partCount) / pieceCount), partCount / pieceCount];
  if (factor <= 1) return new Int32Array(piece.weights.length).fill(first);
  const { pairs, pairWeights } = innerEdgesOf(piece);
  const within =
    method === 'graph'
      ? partitionGraph(graphFromEdges(piece.weights, pairs, pairWeights), factor, { imbalance, effort })
      : partitionInertially(cellCentresOf(piece), piece.weights, factor);
  return within.map((k) => first + k);
}

/** One rank takes the graph of all cells: it is small, or that rank has them all anyway. */
function assignWhole(task: Task, start: readonly Int32Array[]): Promise<Int32Array[]> {
  const { partCount, method, balancer, isLocal } = task;
  const contractions = start.map((nodeToPart) => ({ cellToNode: sequence(nodeToPart.length), nodeToPart }));
  const extras = {
    withVertices: balancer === 'diffuse',
    withCentres: method === 'inertial' || balancer === 'inertial',
  };
  return solveInGroups(task, contractions, oneGroup(partCount, extras), (dual) =>
    balanceWhole(dual, isLocal ? gather(dual.parts, dual.start) : cut(dual, partCount, method, task), task),
  );
}
