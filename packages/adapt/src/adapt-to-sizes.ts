import type { Mesh } from '@meshloom/mesh-core';
import { reclaimMemory } from '@meshloom/parallel/memory';
import { type ParallelAdaptOptions, runPlan } from './adapt-mesh.js';
import type { SizeSources } from './choose-metric.js';
import type { Piece } from './kernel/piece.js';
import { meetCount } from './meet-count.js';
import { type AdaptedPart, type MetricTagOptions, PartBuilder, withMetricTag } from './output/part-builder.js';
import { type Adaptation, type AdaptationReport, finishWhole, type Plan, reportOf } from './plan.js';

/** Adapts a mesh to the metric that `chooseMetric` gives, and sees to it that the number of `cells` is met. */
export async function adaptToSizes(
  mesh: Mesh,
  options: SizeSources & ParallelAdaptOptions & MetricTagOptions = {},
): Promise<Adaptation> {
  const finished: Piece[] = [];
  const plan = await meetCount(mesh, options, {}, (own) => collectPieces(own, options, finished));
  return finishWithMetric(plan, finished, options);
}

/** Takes the parts of a result, one at a time. */
export interface PartSink {
  /** Comes before the first part. It comes again if the parts so far are void, because they have missed the number of `cells`. */
  start(): void;
  add(part: AdaptedPart): void;
}

/**
 * `adaptToSizes` without ever holding a large result: `sink` gets it part by part. A result of just one part comes back
 * as `mesh` instead.
 */
export async function streamAdaptation(
  mesh: Mesh,
  sink: PartSink,
  options: SizeSources & ParallelAdaptOptions & MetricTagOptions = {},
): Promise<AdaptationReport & { readonly mesh?: Mesh }> {
  const finished: Piece[] = [];
  let builder: PartBuilder | undefined;
  const plan = await meetCount(mesh, options, { keeps: 'nothing', processes: options.cluster?.size }, async (own) => {
    const isWhole = own.task.schedule.partCount === 1;
    builder = isWhole ? undefined : new PartBuilder(own.surfaces, own.metric, options);
    if (!builder) return collectPieces(own, options, finished);
    let tets = 0;
    sink.start();
    await runPlan(own, options, (piece) => {
      reclaimMemory();
      tets += piece.regions.length;
      if (piece.regions.length > 0) sink.add((builder as PartBuilder).build(piece));
    });
    return tets;
  });
  if (!builder) return finishWithMetric(plan, finished, options);
  sink.add(builder.buildRetained());
  return reportOf(plan, builder.fit.finish(), options);
}

/** Replaces the pieces in `finished`, and gives their number of tets. */
async function collectPieces(plan: Plan, options: ParallelAdaptOptions, finished: Piece[]): Promise<number> {
  finished.length = 0;
  await runPlan(plan, options, (piece) => finished.push(piece));
  return finished.reduce((sum, { regions }) => sum + regions.length, 0);
}

function finishWithMetric(plan: Plan, finished: Piece[], options: ParallelAdaptOptions & MetricTagOptions): Adaptation {
  const result = finishWhole(plan, finished, options);
  return { ...result, mesh: withMetricTag(result.mesh, result.metric, options) };
}
