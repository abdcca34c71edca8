import { type Notice, notice, type Notify, warning } from '@meshloom/adapt-inp/settings';
import type { WallReport } from '@meshloom/layers';
import type { SolidShape } from '@meshloom/mesh-core';
import { maxOf, sumOf } from '@meshloom/mesh-core/arrays';
import { formatPoint } from '@meshloom/mesh-core/geometry';
import { byShape, SOLID_SHAPES } from '@meshloom/mesh-core/mesh';
import { counted } from '@meshloom/mesh-core/text';
import { CELL_WEIGHTS, imbalanceOf } from '@meshloom/partition';
import type { AdaptationSummary } from './adaptation/adapt-parts.js';
import type { Stage } from './context.js';
import type { Job } from './job/job.js';
import { type FaceFlux, summarizeFluxes } from './output/fluxes.js';
import type { PartReport } from './output/write-part.js';
import type { InterpolationSummary } from './parts/interpolate-solution.js';
import type { PipelineResult } from './pipeline.js';
import type { SnapSummary } from './snap/snapper.js';
import { warnOfHazards } from './warnings/solver-hazards.js';

interface CommonSummary {
  readonly inputParts: number;
  readonly parts: number;
  /** MPI processes; 1 without a launcher. */
  readonly ranks: number;
  /** Of each rank. */
  readonly threads: number;
  /** Of the restart files written. */
  readonly step: number;
  readonly vertices: number;
  readonly cells: Record<SolidShape, number>;
  /** Absent unless the tets were adapted. */
  readonly adaptation?: AdaptationSummary;
  /** Absent unless layers were grown. The heights are those before refinement. */
  readonly layers?: readonly WallReport[];
  readonly files: {
    readonly case: string;
    readonly pht: string;
    readonly mesh?: string;
    readonly vtk?: string;
    /** Where the earlier results in the case folder went. */
    readonly kept?: string;
  };
  readonly seconds: number;
  /** On the first thread. */
  readonly stageSeconds: Partial<Record<Stage, number>>;
  readonly notices: readonly Notice[];
}

export interface RunSummary extends CommonSummary {
  readonly dryRun: false;
  /** Mesh faces between two parts. */
  readonly cutFaces: number;
  /** The largest part over the mean, by cell weights (tet and pyramid 1, wedge 3, hex 6) and by vertices. */
  readonly elementImbalance: number;
  readonly vertexImbalance: number;
  /** Through each face whose normal velocity the conditions fix. */
  readonly fluxes: readonly FaceFlux[];
  /** Absent unless vertices were snapped. */
  readonly snap?: SnapSummary;
  /** Absent without `interpolateFrom`. */
  readonly interpolation?: InterpolationSummary;
}

/** What a run would give. Vertices, memory and disk use are estimates. */
export interface DryRunSummary extends CommonSummary {
  readonly dryRun: true;
  readonly memoryBytes: number;
  readonly diskBytes: number;
}

export type ChefSummary = RunSummary | DryRunSummary;

/** PHASTA's usual compiled-in limits. */
const MOST_TASKS = 200;
const MOST_SEGMENTS = 30_000;

/** What the caller of the ranks knows better than they do. */
type Circumstances = 'ranks' | 'threads' | 'files' | 'seconds' | 'notices';
type RunFindings = Omit<RunSummary, Circumstances>;
export type Findings = RunFindings | Omit<DryRunSummary, Circumstances>;

export function summarize(job: Job, result: PipelineResult, notify: Notify): Findings {
  const {
    output,
    partitioning: { partCount },
  } = job;
  const { reports, prediction, snap, adaptation, stageSeconds } = result;
  const counts = {
    inputParts: job.divided ? 1 : job.meshFiles.length,
    parts: partCount,
    step: output.step,
    ...(adaptation && { adaptation }),
    ...(result.layers && { layers: result.layers }),
  };
  warnOfHazards(job, result.hazards, notify);
  if (job.isDryRun) return { dryRun: true, ...counts, ...prediction, stageSeconds };
  const total = (count: (report: PartReport) => number): number => sumOf(reports.map(count));
  const summary: RunFindings = {
    dryRun: false,
    ...counts,
    cells: byShape(SOLID_SHAPES, (shape) => total(({ cells }) => cells[shape])),
    vertices: total(({ ownVertices }) => ownVertices),
    cutFaces: total(({ sharedFaces }) => sharedFaces) / 2,
    elementImbalance: imbalanceOf(
      reports.map(({ cells }) => sumOf(SOLID_SHAPES.map((shape) => cells[shape] * CELL_WEIGHTS[shape]))),
    ),
    vertexImbalance: imbalanceOf(reports.map(({ vertices }) => vertices)),
    fluxes: summarizeFluxes(
      job.conditions,
      reports.flatMap(({ fluxes }) => fluxes),
      result.fluxesOverTime ?? [],
      notify,
    ),
    ...(snap && { snap }),
    ...(result.interpolation && { interpolation: result.interpolation }),
    stageSeconds,
  };
  if (snap) noteUnsnapped(job, summary, snap, notify);
  noteShortfalls(job, summary, reports, notify);
  return summary;
}

function noteUnsnapped(job: Job, { cells }: RunFindings, snap: SnapSummary, notify: Notify): void {
  if (!snap.worstPoint) return;
  const [largest, mean] = [snap.largestShortfall, snap.meanShortfall].map((length) => length.toPrecision(2));
  const count = `${snap.fellShort} of ${counted(snap.vertices, 'new boundary vertex', 'new boundary vertices')}`;
  const reason = `${count} fell short of the geometry, so that no cell is crushed: by ${mean} on average, and by ${largest} at ${formatPoint(snap.worstPoint)}`;
  const isTooLarge = !job.fields.buildMapping && sumOf(Object.values(cells)) > (job.snap?.mostCellsToRemesh ?? 0);
  const other =
    isTooLarge && snap.mended === undefined
      ? ' Tets are remeshed to make room only in a case of at most snapRemeshCells cells.'
      : '';
  notify(warning({ reason, remedy: `Make the input mesh finer on that wall, or its cells there less flat.${other}` }));
}

function noteShortfalls(
  { partitioning }: Job,
  summary: RunFindings,
  reports: readonly PartReport[],
  notify: Notify,
): void {
  const { balancer } = partitioning;
  for (const key of ['elementImbalance', 'vertexImbalance'] as const) {
    const isAimedAt = key === 'elementImbalance' ? balancer !== undefined : balancer === 'diffuse';
    if (isAimedAt && summary[key] > partitioning[key]) {
      notify(
        warning({ reason: `${key} ${partitioning[key]} could not be met; the parts have ${summary[key].toFixed(4)}` }),
      );
    }
  }
  const [tasks, segments] = [
    maxOf(reports.map((report) => report.tasks)),
    maxOf(reports.map((report) => report.longestTask)),
  ];
  const remedy = 'If the solver stops there, rebuild it with a higher limit.';
  if (tasks > MOST_TASKS)
    notify(
      notice({
        reason: `a part has ${tasks} communication tasks, and PHASTA's maxtask is usually ${MOST_TASKS}`,
        remedy,
      }),
    );
  if (segments > MOST_SEGMENTS)
    notify(
      notice({
        reason: `a communication task has ${segments} segments, and PHASTA's maxseg is usually ${MOST_SEGMENTS}`,
        remedy,
      }),
    );
}
