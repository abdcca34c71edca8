import { countOf, type Mesh, type PerShape, type Shape, SHAPES } from '@meshloom/mesh-core';
import { ALL_SHAPES } from '@meshloom/mesh-core/internal';

/** The cells of one shape, among those that are partitioned. */
export interface CellRun {
  readonly shape: Shape;
  readonly count: number;
  /** How many cells the runs before this one hold. */
  readonly offset: number;
}

/** A solver's work for a cell, as Chef reckons it. Other shapes weigh 1. */
const CELL_WEIGHTS: PerShape<number> = { wedge: 3, hex: 6 };

/** The cells of the highest dimension, in the order of their entity numbers. Vertices are no cells. */
export function cellRunsOf(mesh: Mesh): CellRun[] {
  const present = ALL_SHAPES.filter((shape) => shape !== 'vertex' && countOf(mesh, shape) > 0);
  const dimension = Math.max(...present.map((shape) => SHAPES[shape].dimension));
  const runs: CellRun[] = [];
  for (const shape of present.filter((other) => SHAPES[other].dimension === dimension))
    runs.push({ shape, count: countOf(mesh, shape), offset: cellCountOf(runs) });
  return runs;
}

export function cellCountOf(runs: readonly CellRun[]): number {
  return runs.reduce((sum, { count }) => sum + count, 0);
}

export function weighCells(runs: readonly CellRun[]): Float64Array {
  const weights = new Float64Array(cellCountOf(runs));
  for (const { shape, count, offset } of runs) weights.fill(CELL_WEIGHTS[shape] ?? 1, offset, offset + count);
  return weights;
}
