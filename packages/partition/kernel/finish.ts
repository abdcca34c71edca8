import { reals } from './arrays';
import { Assignment } from './assignment';
import { unloadAnywhere } from './jump';
import { Mover } from './mover';
import { countPieces, joinStrayPieces } from './pieces';
import { shrinkCut } from './refine';
import { unload } from './unload';

const MOST_SHAKES = 4;
const SLACK_STEPS = 8;

/**
 * Puts each part in one piece, and meets the caps or comes as near as whole nodes allow. A part is broken only where it
 * would otherwise be more than a node too heavy, or where the graph's components have forced that on some part already.
 */
export function finish(assignment: Assignment, mover: Mover): void {
  joinStrayPieces(assignment);
  if (assignment.overload() === 0) return;
  unloadWhole(assignment, mover);
  for (let shake = 0; shake < MOST_SHAKES && assignment.overload() > 0; shake++) {
    unload(assignment, mover);
    if (!joinStrayPieces(assignment)) break;
    unloadWhole(assignment, mover);
  }
  if (assignment.overload() === 0) return;
  if (countPieces(assignment) > assignment.partCount || !relax(assignment, mover, true))
    relax(assignment, mover, false);
}

/** Passes the excess on, and smooths the borders of the parts that this changes. */
export function unloadSmoothly(assignment: Assignment, mover: Mover): void {
  const oldLoads = reals(assignment.partCount);
  oldLoads.copyFrom(assignment.loads, assignment.partCount);
  unload(assignment, mover);
  shrinkCut(assignment, mover, 1, oldLoads);
}

function unloadWhole(assignment: Assignment, mover: Mover): void {
  assignment.keepsWhole = true;
  unloadSmoothly(assignment, mover);
  assignment.keepsWhole = false;
}

/** Raises the caps, by the heaviest node at most, until they can be met. Tells whether they could. */
function relax(assignment: Assignment, mover: Mover, keepsWhole: bool): bool {
  let isMet = false;
  assignment.keepsWhole = keepsWhole;
  for (let step = 0; step <= SLACK_STEPS && !isMet; step++) {
    assignment.slack = (assignment.graph.heaviest * step) / SLACK_STEPS;
    unload(assignment, mover);
    if (!keepsWhole) unloadAnywhere(assignment, mover);
    isMet = assignment.overload() === 0;
  }
  assignment.slack = 0;
  assignment.keepsWhole = false;
  return isMet;
}
