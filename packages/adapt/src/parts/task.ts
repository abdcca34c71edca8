import type { SurfaceFeatures } from '@meshloom/gmi';
import { sumOf } from '@meshloom/mesh-core/arrays';
import { Kernel } from '../kernel/kernel.js';
import type { Background, Domain, Piece } from '../kernel/piece.js';
import { type Approach, logarithmsAtStep } from '../metric/approach.js';
import { forecastOf } from './work.js';

const APPROACH_EFFORT = 0.25;

/** What every rank knows of an adaptation. */
export interface Schedule {
  readonly domain: Domain;
  readonly effort: number;
  /** Of the approach, with the last, which has the wanted metric. */
  readonly steps: number;
  /** No round has more parts. */
  readonly partCount: number;
  readonly partSize?: number;
  /** Whether the input is so large that a part gets only the tets around it. */
  readonly cutsBackgrounds: boolean;
  readonly inputVertexCount: number;
}

/** What rank 0 knows, as plain data. */
export interface Task {
  readonly schedule: Schedule;
  readonly background: Background;
  readonly approach?: Approach;
  /** All tets that may change. */
  readonly piece: Piece;
}

/** Steps count from 1. */
export function backgroundAt({ background, approach }: Task, step: number): Background {
  if (!approach || step === approach.steps) return background;
  return { ...background, logarithms: logarithmsAtStep(background.logarithms, approach, step) };
}

export const effortAt = ({ effort, steps }: Schedule, step: number): number =>
  step < steps ? APPROACH_EFFORT : effort;

/** Adapts all tets as one piece. */
export function remeshWhole(task: Task, features: SurfaceFeatures): Piece {
  const { schedule } = task;
  const kernel = new Kernel(schedule.domain, features);
  let [{ piece }, firstId] = [task, schedule.inputVertexCount];
  for (let step = 1; step <= schedule.steps && piece.regions.length > 0; step++) {
    const background = backgroundAt(task, step);
    const predictedTets = sumOf(forecastOf(piece, background).predicted);
    piece = kernel.remesh({
      piece,
      background,
      predictedTets,
      firstId,
      length: 1,
      effort: effortAt(schedule, step),
    }).done;
    firstId += piece.ids.length;
  }
  return piece;
}
