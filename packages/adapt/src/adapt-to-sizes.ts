import type { Mesh } from '@meshloom/mesh-core';
import { type ParallelAdaptOptions, planAndRun, type Taker } from './adapt-mesh.js';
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
  const plan = await meetCount(mesh, options, (metric, own) =>
    planAndRun(mesh, metric, own, {}, () => collectInto(finished)),
  );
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
  const takerFor = (plan: Plan): Taker => {
    builder = undefined;
    if (plan.task.schedule.partCount === 1) return collectInto(finished);
    const own = (builder = new PartBuilder(plan.surfaces, plan.metric, options));
    sink.start();
    return (piece) => {
      if (piece.regions.length > 0) sink.add(own.build(piece));
    };
  };
  const holding = { keeps: 'nothing', processes: options.cluster?.size } as const;
  const plan = await meetCount(mesh, options, (metric, own) => planAndRun(mesh, metric, own, holding, takerFor));
  if (!builder) return finishWithMetric(plan, finished, options);
  sink.add(builder.buildRetained());
  return reportOf(plan, builder.fit.finish(), options);
}

/** Drops the pieces of an earlier run. */
function collectInto(finished: Piece[]): Taker {
  finished.length = 0;
  return (piece) => finished.push(piece);
}

function finishWithMetric(plan: Plan, finished: Piece[], options: ParallelAdaptOptions & MetricTagOptions): Adaptation {
  const result = finishWhole(plan, finished, options);
  return { ...result, mesh: withMetricTag(result.mesh, result.metric, options) };
}
