import { Reals, zeros } from './arrays';
import { Assignment } from './assignment';
import { Fronts } from './fronts';
import { Mover } from './mover';
import { randomBelow } from './random';

const LEAST_PATIENCE = 10;
/** The share of the cut that a round must gain, for another to follow. */
const WORTHWHILE = 0.002;

/**
 * Shrinks the cut between each pair of neighbouring parts, round after round while that pays. With
 * `oldLoads`, it starts from the parts whose loads have changed.
 */
export function shrinkCut(assignment: Assignment, mover: Mover, mostRounds: i32, oldLoads: Reals | null = null): void {
  const start = markArena();
  // For each part, the last round that is worth its while.
  const lastRounds = zeros(assignment.partCount);
  for (let part = 0; oldLoads && part < assignment.partCount; part++)
    if (oldLoads[part] === assignment.loads[part]) lastRounds[part] = -1;
  for (let round = 0; round < mostRounds; round++) {
    const mark = markArena();
    const fronts = new Fronts(assignment);
    const meanTie = (2.0 * fronts.cut) / max(1, fronts.offsets[fronts.count]);
    let gain: f64 = 0;
    for (let front = 0; front < fronts.count; front++) {
      const first = fronts.parts[2 * front];
      const second = fronts.parts[2 * front + 1];
      if (max(lastRounds[first], lastRounds[second]) < round) continue;
      const size = fronts.sizeOf(front);
      mover.begin(assignment, first, second);
      mover.offerFront(fronts.nodesOf(front), size, randomBelow(size));
      // A search gives up after a share of its front, or in a valley too deep to climb out of.
      const deepest = meanTie * (4 + sqrt(size as f64) / 2);
      const own = mover.exchange(LEAST_PATIENCE + size / 3, min(deepest, 1e9) as i32);
      if (own === 0) continue;
      gain += abs(own);
      lastRounds[first] = round + 1;
      lastRounds[second] = round + 1;
    }
    const isDone = gain <= WORTHWHILE * fronts.cut;
    releaseArena(mark);
    if (isDone) break;
  }
  releaseArena(start);
}
