import { Annealer } from './anneal';
import { Assignment } from './assignment';
import { fillEmptyParts } from './jump';
import { joinStrayPieces } from './pieces';
import { Plan } from './plan';
import { shrinkCut } from './refine';
import { unload } from './unload';

// Temperatures, in mean weights of a cut edge. Coarse nodes have more edges, and so higher barriers.
const FINE_HOT = 0.7;
const FINE_COLD = 0.25;
const COARSE_HOT = 1.1;
const COARSE_COLD = 0.3;
/** Of a coarse level, for each sweep of the finest. */
const COARSE_SWEEPS = 0.7;

/** All that is done on one level: mends the parts, meets the caps, and shrinks the cut. */
export function settle(assignment: Assignment, plan: Plan): void {
  fillEmptyParts(assignment);
  if (assignment.graph.nodeCount <= plan.joinSize) joinStrayPieces(assignment);
  unload(assignment, plan.mover);
  if (plan.sweeps > 0) anneal(assignment, plan);
  shrinkCut(assignment, plan.mover, plan.sweeps > 0 && assignment.graph !== plan.finest ? 1 : 2);
}

function anneal(assignment: Assignment, plan: Plan): void {
  const mark = markArena();
  const before = assignment.blankTwin();
  before.copyFrom(assignment);
  const annealer = new Annealer(assignment);
  const isNoWorse =
    assignment.graph === plan.finest
      ? annealer.run(plan.sweeps, FINE_HOT, FINE_COLD)
      : annealer.run((COARSE_SWEEPS * plan.sweeps) as i32, COARSE_HOT, COARSE_COLD);
  if (!isNoWorse) assignment.copyFrom(before);
  releaseArena(mark);
}
