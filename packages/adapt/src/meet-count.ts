import type { Mesh } from '@meshloom/mesh-core';
import { chooseMetric, type SizeSources } from './choose-metric.js';
import { otherSolidCount } from './metric/complexity.js';
import type { Holding } from './parts/memory.js';
import { type AdaptOptions, type Plan, planAdaptation } from './plan.js';

/** A count of cells that is off by more is corrected by another run. */
const COUNT_TOLERANCE = 0.08;
const MOST_RUNS = 3;

/** Plans an adaptation and has `run` carry it out, until the number of `cells` is met. `run` gives the tets that it has made. */
export async function meetCount(
  mesh: Mesh,
  options: SizeSources & AdaptOptions,
  holding: Holding,
  run: (plan: Plan) => Promise<number>,
): Promise<Plan> {
  const [{ cells, onWarning }, others] = [options, otherSolidCount(mesh)];
  for (let [runs, asked] = [1, cells]; ; runs++) {
    const warnings: string[] = [];
    const own = {
      ...options,
      cells: asked,
      onWarning: asked === undefined ? onWarning : (message: string) => warnings.push(message),
    };
    const plan = planAdaptation(mesh, chooseMetric(mesh, own), own, holding);
    const count = (await run(plan)) + plan.retainedTets + others;
    if (cells === undefined || asked === undefined) return plan;
    const isMet = Math.abs(count / cells - 1) <= COUNT_TOLERANCE;
    const isHeldByLimits = Math.abs((plan.predictedTets + others) / asked - 1) > COUNT_TOLERANCE;
    if (isMet || isHeldByLimits || runs === MOST_RUNS) {
      if (!isMet)
        warnings.push(
          `the mesh has ${count} cells, not ${cells}: the limits on sizes, or its surfaces, allow no nearer count.`,
        );
      for (const message of warnings) onWarning?.(message);
      return plan;
    }
    asked = others + ((asked - others) * (cells - others)) / (count - others);
  }
}
