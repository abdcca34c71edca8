import { solidCount, sumOf } from '@meshloom/mesh-core/internal';
import { type Exchange, ownParts, shareAll } from '@meshloom/parallel';
import { CaseFolder } from '@meshloom/phasta-io/node';
import { Forecast } from '@meshloom/refine';
import { Context, type Stage } from './context.js';
import type { Job, RefinementPlan } from './job/job.js';
import { requireSharedFolders } from './output/shared-folders.js';
import { writeViews } from './output/views.js';
import { type PartReport, writePart } from './output/write-part.js';
import { assignParts } from './partitioning/assign-parts.js';
import { findInterfaces } from './parts/interfaces.js';
import { linkPart, listCarried } from './parts/link-part.js';
import { migrate } from './parts/migrate.js';
import { type Numbering, numberParts } from './parts/number-parts.js';
import type { LinkedPart } from './parts/part.js';
import { readFields } from './parts/read-fields.js';
import { readPart } from './parts/read-part.js';
import { refinePart } from './parts/refine-part.js';
import { surveyParts } from './parts/survey.js';
import { findWholeEdges, type ReadyPart } from './parts/whole-edges.js';
import { checkPartCount, LEAST_CELLS_PER_PART, predict, type Prediction, warnOfMemory } from './predict.js';

export interface PipelineInput {
  readonly job: Job;
  /** The processes among which the threads are shared. */
  readonly ranks: number;
}

export interface PipelineResult {
  readonly prediction: Prediction;
  /** Empty after a dry run. */
  readonly reports: readonly PartReport[];
  readonly stageSeconds: Partial<Record<Stage, number>>;
}

/** This rank's parts, and the refinement that they still await. Stages replace it, so that old meshes can be freed. */
interface State extends Omit<Numbering, 'parts'> {
  readonly parts: ReadyPart[];
  readonly pending: RefinementPlan;
}

/** Chef's job, as every rank runs it. */
export default async function runPipeline(exchange: Exchange, { job, ranks }: PipelineInput): Promise<PipelineResult> {
  const context = new Context(exchange, job);
  const { partCount } = job.partitioning;

  if (ranks > 1 && !job.isDryRun) requireSharedFolders(job.output);
  context.enter('read');
  const {
    parts: input,
    globalFields,
    widths,
  } = await readFields(
    context,
    ownParts(exchange, job.meshFiles.length).map((part) => readPart(context, part)),
  );
  let state = await prepare(context, input.splice(0), job.refinement);
  const survey = await surveyParts(context, state.parts);
  const prediction = predict(job, survey, widths, { ranks, threads: exchange.size / ranks });
  checkPartCount(job, survey, prediction, widths);
  warnOfMemory(context, prediction);
  if (job.isDryRun) return { prediction, reports: [], stageSeconds: context.stageSeconds() };

  while (await isTooCoarse(context, state)) state = await refineOneStep(context, state);
  state = await distribute(context, state);

  const { parts, pending } = state;
  const loads = await shareAll(
    exchange,
    parts.map((part) => countCellsToCome(part, pending)),
  );
  const ownReports: PartReport[] = [];
  for (let part = parts.shift(); part; part = parts.shift())
    ownReports.push(writePart(context, part, { pending, loads, globalFields }));
  const reports = await shareAll(exchange, ownReports);
  if (exchange.rank === 0) {
    writeViews(
      job,
      reports.map(({ vtk }) => vtk),
    );
    new CaseFolder(job.output.caseFolder, partCount).writeCounts(job.output.step);
  }
  return { prediction, reports, stageSeconds: context.stageSeconds() };
}

async function prepare(context: Context, linked: readonly LinkedPart[], pending: RefinementPlan): Promise<State> {
  return connect(context, await numberParts(context, linked), context.job.meshFiles.length, pending);
}

async function connect(
  { exchange }: Context,
  numbering: Numbering,
  partCount: number,
  pending: RefinementPlan,
): Promise<State> {
  const parts = await findWholeEdges(exchange, await findInterfaces(exchange, numbering, partCount), pending);
  return { ...numbering, parts: [...parts], pending };
}

async function isTooCoarse({ exchange, job }: Context, { parts, pending }: State): Promise<boolean> {
  const { partCount } = job.partitioning;
  if (partCount === 1 || (pending.rounds === 0 && !pending.tetrahedronize)) return false;
  return (
    sumOf(
      await shareAll(
        exchange,
        parts.map(({ mesh }) => solidCount(mesh)),
      ),
    ) <
    LEAST_CELLS_PER_PART * partCount
  );
}

/** Does the next round of refinement, or else the tetrahedronization, on the input's parts. */
function refineOneStep(context: Context, { parts, pending }: State): Promise<State> {
  const isRound = pending.rounds > 0;
  const step = { ...pending, rounds: Number(isRound), tetrahedronize: !isRound };
  const linked = parts.splice(0).map((part) => {
    const mesh = refinePart(context, part, step);
    return linkPart(part, context.job.meshFiles.length, mesh, listCarried(part, mesh));
  });
  return prepare(context, linked, {
    ...pending,
    rounds: pending.rounds - step.rounds,
    tetrahedronize: pending.tetrahedronize && isRound,
  });
}

async function distribute(context: Context, state: State): Promise<State> {
  const { partitioning } = context.job;
  context.enter('partition');
  const destinations = await assignParts(context, state.parts, state.pending);
  context.enter('migrate');
  const parts = await migrate(context.exchange, state.parts.splice(0), destinations, partitioning);
  return connect(context, { ...state, parts }, partitioning.partCount, state.pending);
}

function countCellsToCome({ mesh, wholeEdges }: ReadyPart, pending: RefinementPlan): number {
  return sumOf(Object.values(new Forecast(mesh, { ...pending, wholeEdges }).solids()));
}
