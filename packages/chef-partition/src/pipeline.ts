import { join } from 'node:path';
import type { RefinablePart } from '@meshloom/distributed-mesh/parts';
import type { WallReport } from '@meshloom/layers';
import { sumOf } from '@meshloom/mesh-core/arrays';
import type { Exchange } from '@meshloom/parallel';
import { forManyParts } from '@meshloom/parallel/many-parts';
import { mapReclaiming, reclaimMemory } from '@meshloom/parallel/memory';
import { gatherAtFirst, shareAll } from '@meshloom/parallel/messages';
import { SharedWork } from '@meshloom/parallel/shared-work';
import { linkForPht, writePht } from '@meshloom/phasta-io/case-files';
import { CaseFolder } from '@meshloom/phasta-io/node';
import type { PartHazards } from '@meshloom/phasta-io/solver';
import { compressBlock } from '@meshloom/smb-io/node';
import type { AdaptationSummary } from './adaptation/adapt-parts.js';
import { Context, type Stage } from './context.js';
import { phtName } from './file-names.js';
import type { Job } from './job/job.js';
import { type CoarseMesh, connectInput, countCellsToCome, prepareToRefine, reachOutputParts } from './output-parts.js';
import type { FaceFlux } from './output/fluxes.js';
import { requireSharedFolders } from './output/shared-folders.js';
import { SyncOutput } from './output/sync-output.js';
import { type PartReport, writePart } from './output/write-part.js';
import type { InterpolationSummary, Interpolator } from './parts/interpolate-solution.js';
import { readFields } from './parts/read-fields.js';
import { readParts } from './parts/read-part.js';
import { asItIs, type RefinedPart, refinePart } from './parts/refine-part.js';
import { type Survey, surveyParts } from './parts/survey.js';
import { checkPartCount, type Prediction, predictSizes } from './predict.js';
import { predictMemory } from './predict-memory.js';
import type { SnapSummary } from './snap/snapper.js';
import type { FinalParts, VaryingConditions } from './varying/prepare-varying.js';
import { reviewOuterFaces } from './warnings/outer-faces.js';
import { foreseeInCase, foreseeInPart } from './warnings/solver-hazards.js';

export interface PipelineInput {
  readonly job: Job;
  /** The processes among which the threads are shared. */
  readonly ranks: number;
}

export interface PipelineResult {
  readonly prediction: Prediction;
  /** Empty after a dry run, and on all ranks but the first. */
  readonly reports: readonly PartReport[];
  readonly hazards: readonly PartHazards[];
  readonly adaptation?: AdaptationSummary;
  readonly layers?: readonly WallReport[];
  readonly snap?: SnapSummary;
  readonly interpolation?: InterpolationSummary;
  readonly fluxesOverTime?: readonly FaceFlux['overTime'][];
  readonly stageSeconds: Partial<Record<Stage, number>>;
}

/** Chef's job, as every rank runs it. */
export default async function runPipeline(exchange: Exchange, { job, ranks }: PipelineInput): Promise<PipelineResult> {
  const context = new Context(exchange, job);
  const { partCount } = job.partitioning;

  if (ranks > 1 && !job.isDryRun) requireSharedFolders(job.output);
  context.enter('read');
  const { parts: input, globalFields, widths } = await readFields(context, await readParts(context));
  const connected = await connectInput(context, input.splice(0), job.refinement);
  const { adaptation, ...adapted } = await adaptAndSurvey(context, connected, ranks);
  const { coarse, survey, layers } = job.layers
    ? await (await import('./layers/grow-layers.js')).growLayers(context, job.layers, adapted)
    : { ...adapted, layers: undefined };
  const sizes = predictSizes(job, survey, widths);
  checkPartCount(job, survey, sizes, widths);
  const snapper =
    job.snap &&
    (await (await import('./snap/snapper.js')).createSnapper(context, coarse.parts, sumOf(Object.values(sizes.cells))));
  const isPeriodic = await reviewOuterFaces(context, coarse.parts);
  const interpolator = await openInterpolator(context, coarse.parts);
  const prediction = {
    ...sizes,
    memoryBytes: await predictMemory(context, { survey, sizes, widths, coarse, snapper, ranks }),
  };
  if (job.isDryRun) {
    const interpolated = await interpolator?.fieldsOn(coarse.parts);
    const varying = await prepareVarying(context, { parts: coarse.parts, finish: asItIs, loads: [] });
    const ofParts = await gatherAtFirst(
      exchange,
      mapReclaiming(coarse.parts, (part, k) =>
        foreseeInPart(job, part, varying?.ofPart.get(part.part), interpolated?.[k]),
      ),
    );
    const hazards = [...ofParts, foreseeInCase(job, prediction, isPeriodic)];
    return { prediction, reports: [], hazards, adaptation, layers, stageSeconds: context.stageSeconds() };
  }

  const { parts, pending } = await reachOutputParts(context, coarse, snapper);
  const loads = await shareAll(
    exchange,
    mapReclaiming(parts, (part) => countCellsToCome(part, pending)),
  );
  const finish = (part: RefinablePart): RefinedPart => refinePart(context, part, pending, snapper?.movesOf(part), true);
  const varying = await prepareVarying(context, { parts, finish, loads });
  const sync = job.output.syncFiles > 0 ? new SyncOutput(exchange, job) : undefined;
  const compression =
    job.output.mesh?.compress && exchange.sharedWork ? new SharedWork(exchange.sharedWork, compressBlock) : undefined;
  const orders = {
    pending,
    loads,
    globalFields,
    sync,
    interpolator,
    openQueue: compression?.openQueue.bind(compression),
  };
  const files = new CaseFolder(job.output.caseFolder, partCount, job.output.syncFiles);
  const ownReports: PartReport[] = [];
  await forManyParts(varying || interpolator ? 0 : parts.length, async () => {
    for (let part = parts.shift(); part; part = parts.shift()) {
      reclaimMemory();
      const own = { moves: snapper?.movesOf(part), varying: varying?.ofPart.get(part.part) };
      ownReports.push(await writePart(context, part, { ...orders, ...own }));
      linkForPht(files, part.part, job.output.step);
    }
  });
  // The ranks interpolate together, so one with a part less takes an empty turn.
  if (ownReports.length < partCount / exchange.size) await interpolator?.fieldsOn([]);
  compression?.help();
  const interpolation = await interpolator?.summarize();
  await sync?.finish();
  const reports = await gatherAtFirst(exchange, ownReports);
  if (exchange.rank === 0) await finishCase(job, files, reports);
  const hazards = reports.map((report) => report.hazards);
  return {
    prediction,
    reports,
    hazards,
    adaptation,
    layers,
    snap: snapper?.summary,
    interpolation,
    fluxesOverTime: varying?.fluxesOverTime,
    stageSeconds: context.stageSeconds(),
  };
}

/** Checks the input and, if the job says so, adapts it. A dry run only predicts the adapted mesh. */
async function adaptAndSurvey(
  context: Context,
  input: CoarseMesh,
  processes: number,
): Promise<{ coarse: CoarseMesh; survey: Survey; adaptation?: AdaptationSummary }> {
  const { adaptation: plan, refinement, isDryRun } = context.job;
  const ofInput = await surveyParts(context, input.parts);
  if (!plan) return { coarse: input, survey: ofInput };
  const { adaptParts, forecastAdaptation } = await import('./adaptation/adapt-parts.js');
  if (isDryRun) {
    const { survey, summary } = await forecastAdaptation(context, plan, input, ofInput);
    return { coarse: input, survey, adaptation: summary };
  }
  const { mesh, summary } = await adaptParts(context, plan, input, processes);
  const coarse = await prepareToRefine(context, mesh, refinement, true);
  return { coarse, survey: await surveyParts(context, coarse.parts), adaptation: summary };
}

/** Writes the files that speak of all parts. */
async function finishCase(job: Job, files: CaseFolder, reports: readonly PartReport[]): Promise<void> {
  const [{ caseFolder, syncFiles, writeVtk, step }, { partCount }] = [job.output, job.partitioning];
  const pieces = reports.map(({ vtk }) => vtk);
  if (writeVtk) (await import('./output/vtk-pieces.js')).writeVtkIndexes(job, pieces);
  writePht(files, join(caseFolder, phtName(partCount, syncFiles)), reports[0].shown);
  files.writeCounts(step);
}

/** A run of constant conditions does not even load this code. */
async function prepareVarying(context: Context, final: FinalParts): Promise<VaryingConditions | undefined> {
  const { varying } = context.job;
  return varying && (await import('./varying/prepare-varying.js')).prepareVarying(context, varying, final);
}

async function openInterpolator(context: Context, parts: readonly RefinablePart[]): Promise<Interpolator | undefined> {
  const { interpolation: plan } = context.job.fields;
  return plan && (await import('./parts/interpolate-solution.js')).openInterpolator(context, plan, parts);
}
