import type { Mesh } from '@meshloom/mesh-core';
import { chooseMetric, type SizeSources } from './choose-metric.js';
import { otherSolidCount } from './metric/complexity.js';
import type { AdaptOptions, Plan, Run } from './plan.js';

/** A count of cells that is off by more is corrected by another run. */
const COUNT_TOLERANCE = 0.08;
const MOST_RUNS = 3;

/** Has `run` adapt to the sizes, again and again, until the number of `cells` is met. Gives the last plan. */
export async function meetCount<Options extends SizeSources & AdaptOptions>(
  mesh: Mesh,
  options: Options,
  run: (metric: Float64Array, options: Options) => Promise<Run>,
): Promise<Plan> {
  const [{ cells, onWarning }, others] = [options, otherSolidCount(mesh)];
  for (let [runs, asked] = [1, cells]; ; runs++) {
    const warnings: string[] = [];
    const own = {
      ...options,
      cells: asked,
      onWarning: asked === undefined ? onWarning : (message: string) => warnings.push(message),
    };
    const { plan, tets } = await run(chooseMetric(mesh, own), own);
    const count = tets + plan.retainedTets + others;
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
