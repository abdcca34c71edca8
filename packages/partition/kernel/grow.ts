import { sumOf } from './arrays';
import { Assignment } from './assignment';
import { Best } from './best';
import { Mover } from './mover';
import { randomBelow } from './random';
import { shrinkCut } from './refine';

/** Splits a small graph in two, by growing the second part from random seeds. */
export function growHalf(assignment: Assignment, mover: Mover, tries: i32): void {
  const count = assignment.graph.nodeCount;
  const share = (assignment.graph.totalWeight * assignment.caps[1]) / sumOf(assignment.caps, 2);
  const best = new Best(assignment);
  const attempt = best.attempt;
  for (let k = 0; k < tries; k++) {
    attempt.nodeToPart.fill(count, 0);
    attempt.recount();
    // Each seed fills at most its own component of the graph.
    for (let step = 0, first = randomBelow(count); step < count && attempt.loads[1] < share; step++) {
      const seed = (first + step) % count;
      if (attempt.nodeToPart[seed] === 1 || assignment.graph.nodeWeights[seed] > attempt.roomIn(1)) continue;
      mover.begin(attempt, 0, 1);
      mover.offer(seed);
      mover.transfer(share - attempt.loads[1]);
    }
    shrinkCut(attempt, mover, 1);
    best.consider();
  }
}
