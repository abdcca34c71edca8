import type { Core } from './core.js';
import type { Stacks } from './stacks.js';
import { limitSlopes } from './thickness.js';

/** The factors on the sizes around poor tets, round by round. Other sizes give other tets. */
const SIZE_FACTORS = [1, 0.75, 1.33];
const MOST_ROUNDS = 20;
/** From the first of these rounds on, stacks lose growth. From the second on, they lose first height too. */
const [FIRST_THINNING, FIRST_FLATTENING] = [2, 6];
/** Tets that reach this share of their quality get more rounds before that. */
const [NEAR_MISS, EXTRA_ROUNDS] = [0.7, 6];
const THINNING = 0.65;
/** Smoothing aims at these multiples of the least quality: first for many tets, and then for the worst. */
const SMOOTHING_MARGINS = [1.5, 1.1];
const LEAST_SMOOTHING_GOAL = 0.25;

/** Brings the tets up to a scaled Jacobian of `least`: by smoothing, by remeshing, and at last by thinner stacks. */
export function mendTets(core: Core, stacks: Stacks, least: number): void {
  const smooth = (): void => {
    core.smooth(Math.max(SMOOTHING_MARGINS[0] * least, LEAST_SMOOTHING_GOAL));
    if (core.leastQuality < least) core.smooth(SMOOTHING_MARGINS[1] * least);
  };
  smooth();
  let best = { quality: core.leastQuality, restore: core.save() };
  for (let round = 0; round < MOST_ROUNDS && best.quality < least; round++) {
    const poor = core.cornersOfPoorTets(least);
    if (round >= FIRST_THINNING) {
      const { toWall } = core;
      const thinned = new Set(Array.from(poor, (vertex) => toWall[vertex]).filter((stack) => stack >= 0));
      const goals = stacks.thicknesses.slice();
      const keepsFirst = round < FIRST_FLATTENING + (best.quality > NEAR_MISS * least ? EXTRA_ROUNDS : 0);
      for (const stack of thinned) {
        const floor = keepsFirst ? stacks.leastFullThickness(stack) : 0;
        goals[stack] = Math.min(goals[stack], Math.max(THINNING * goals[stack], floor));
      }
      limitSlopes(stacks, goals, thinned);
      core.push(goals);
    }
    core.remeshAround(poor, SIZE_FACTORS[round % SIZE_FACTORS.length]);
    smooth();
    if (core.leastQuality > best.quality) best = { quality: core.leastQuality, restore: core.save() };
  }
  best.restore();
}
