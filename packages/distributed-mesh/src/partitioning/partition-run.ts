import { sumOf } from '@meshloom/mesh-core/arrays';
import type { Exchange } from '@meshloom/parallel';
import { balancePartition, type Graph, imbalanceOf, partitionGraph, partitionInertially } from '@meshloom/partition';
import { partLoads } from '@meshloom/partition/steps';
import type { DualPiece } from './dual-piece.js';
import type { PartitionMethod, PartitionPlan } from './plan.js';

/** What one partitioning has at hand on a rank. Its plan's imbalances are the ones to aim at. */
export interface PartitionRun extends PartitionPlan {
  readonly exchange: Exchange;
  readonly pieces: readonly DualPiece[];
  /** On all ranks. */
  readonly pieceCount: number;
  /** For each piece, by its place, the first of the parts that it is split or merged into; then the part count. */
  readonly firstParts: Int32Array;
  readonly pieceToPlace?: Int32Array;
  readonly cellCount: number;
  readonly totalWeight: number;
  /** The n of `DualPiece`, which a rank without pieces needs too. */
  readonly fold: number;
  readonly isSpreadEvenly?: boolean;
  readonly effort: number;
  /** About the most nodes that one rank may gather, unless the parts are so many that they need more. */
  readonly nodeBudget: number;
}

/** Cells, or clusters of them, that one rank holds. */
export interface CellGraph {
  readonly weights: Float64Array;
  readonly graph: Graph;
  readonly centres: Float64Array;
  /** Makes a function that tells how many vertices each part will have once it is refined. */
  vertexCounter(partCount: number): (nodeToPart: Int32Array) => Float64Array;
}

/** By part: what it will have once it is refined. */
export interface Loads {
  readonly weights: Float64Array;
  readonly vertices: Float64Array;
}

export function cut(cells: CellGraph, method: PartitionMethod, run: PartitionRun): Int32Array {
  const { partCount, elementImbalance: imbalance, effort } = run;
  return method === 'graph'
    ? partitionGraph(cells.graph, partCount, { imbalance, effort })
    : partitionInertially(cells.centres, cells.weights, partCount);
}

/** Applies the plan's balancer to the graph of all cells of its parts. */
export function balanceWhole(cells: CellGraph, nodeToPart: Int32Array, run: PartitionRun, seed = 0): Int32Array {
  const { partCount, balancer, elementImbalance: imbalance, vertexImbalance } = run;
  if (!balancer) return nodeToPart;
  if (balancer === 'diffuse') {
    const secondLoad = { measure: cells.vertexCounter(partCount), imbalance: vertexImbalance };
    return balancePartition(cells.graph, nodeToPart, partCount, { imbalance, secondLoad, seed });
  }
  const isEven = imbalanceOf(partLoads(cells.weights, nodeToPart, partCount)) <= imbalance;
  return isEven ? nodeToPart : cut(cells, balancer, run);
}

/** The imbalance within a subgraph that keeps its `loads` under `cap` or, if they are too much for that, evens them out. */
export function imbalanceWithin(total: number, partCount: number, cap: number, target: number): number {
  return Math.max(total > 0 ? (cap * partCount) / total : target, 1 + (target - 1) / 4);
}

export const meanOf = (values: Float64Array): number => sumOf(values) / values.length;
