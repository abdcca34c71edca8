import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import type { Notice, Notify } from '@meshloom/adapt-inp/settings';
import { type Cluster, type ThreadOptions, ThreadTeam } from '@meshloom/parallel';
import { collectGarbage } from '@meshloom/parallel/memory';
import type { RankEvent, Stage } from './context.js';
import { phtName, VTK_FOLDER } from './file-names.js';
import type { OutputPlan } from './job/job.js';
import type { PipelineInput } from './pipeline.js';
import type { ChefSummary, Findings } from './summary.js';

export interface ChefOptions {
  /** Where the paths in the settings start, and where the case goes. Default: the working folder. */
  readonly folder?: string;
  /** From `folder`. Default `adapt.inp`. */
  readonly settingsFile?: string;
  /** Default: all cores, or one in each process of a `cluster`. The files do not depend on it. */
  readonly threads?: number;
  /** The MPI processes to run on, from `joinCluster`. Call `runChef` on the first, while the others `serve`. */
  readonly cluster?: Cluster;
  /** Check all inputs and predict the result, but write nothing. */
  readonly dryRun?: boolean;
  readonly onNotice?: (notice: Notice) => void;
  readonly onProgress?: (progress: Progress) => void;
  /** Stops the run, and leaves earlier output as it was. */
  readonly signal?: AbortSignal;
}

export interface Progress {
  /** The last stages repeat for each part. */
  readonly stage: Stage;
  readonly partsWritten: number;
  readonly parts: number;
}

/** One thread writes a mesh about as fast as this many compress it. */
const THREADS_FOR_BZIP2 = 8;

type Start = (input: PipelineInput, options: ThreadOptions) => Promise<Findings>;

/** Turns the mesh, model and conditions that an `adapt.inp` names into a PHASTA case. Bad input throws a `MeshloomError`. */
export async function runChef(options: ChefOptions = {}): Promise<ChefSummary> {
  const program = new URL('./program.js', import.meta.url);
  const { cluster } = options;
  if (cluster)
    return runWith((input, threads) => cluster.run(program, input, threads), {
      ...options,
      threads: options.threads ?? 1,
    });
  const team = new ThreadTeam(program);
  try {
    return await runWith((input, threads) => team.run(input, threads), options);
  } finally {
    await team.close();
  }
}

async function runWith(startRanks: Start, options: ChefOptions): Promise<ChefSummary> {
  const { folder, settingsFile = 'adapt.inp', dryRun = false, onNotice, onProgress, signal } = options;
  const start = process.uptime();
  const notices: Notice[] = [];
  const notify: Notify = (notice) => {
    if (notices.some(({ message }) => message === notice.message)) return;
    notices.push(notice);
    onNotice?.(notice);
  };
  // These load while the first thread does.
  const [{ prepareJob }, { foretellKeptFolder, withStagedOutput }] = await Promise.all([
    import('./job/prepare-job.js'),
    import('./output/staged-output.js'),
  ]);
  const job = await prepareJob({ settingsFile, folder, isDryRun: dryRun, notify });
  let ofFirstRank = job;
  const parts = job.partitioning.partCount;
  const ranks = options.cluster?.size ?? 1;
  const busyThreads = Math.ceil(Math.max(job.meshFiles.length, parts) / ranks);
  const usefulThreads = job.adaptation ? Infinity : busyThreads * (job.output.mesh?.compress ? THREADS_FOR_BZIP2 : 1);
  const threads = Math.min(options.threads ?? availableParallelism(), usefulThreads);

  let progress: Progress = { stage: 'read', partsWritten: 0, parts };
  const onReport = (report: unknown): void => {
    const event = report as RankEvent;
    if (event.kind === 'notice') return notify(event.notice);
    // The first rank alone reports stages, so it has its copy of the mesh by now.
    if (job.importedPart ?? job.frame) {
      for (const own of [job, ofFirstRank]) own.importedPart = own.frame = undefined;
      collectGarbage();
    }
    progress =
      event.kind === 'stage'
        ? { ...progress, stage: event.stage }
        : { ...progress, partsWritten: progress.partsWritten + event.count };
    return onProgress?.(progress);
  };
  const run = (output: OutputPlan): Promise<Findings> =>
    startRanks(
      { job: (ofFirstRank = { ...job, output }), ranks },
      {
        threads,
        onReport,
        signal,
        inputOfOthers: { job: { ...job, output, importedPart: undefined, frame: undefined }, ranks },
      },
    );

  const site = { output: job.output, partCount: parts, busyFolders: [folder ?? '.', '.'], notify };
  if (dryRun) foretellKeptFolder(site);
  const { result, kept } = dryRun
    ? { result: await run(job.output), kept: undefined }
    : await withStagedOutput(site, run);
  const files = { ...listFiles(job.output, parts), ...(kept && { kept }) };
  return { ...result, files, ranks, threads, seconds: process.uptime() - start, notices };
}

function listFiles({ caseFolder, syncFiles, mesh, writeVtk }: OutputPlan, partCount: number): ChefSummary['files'] {
  return {
    case: caseFolder,
    pht: join(caseFolder, phtName(partCount, syncFiles)),
    ...(mesh && { mesh: mesh.name }),
    ...(writeVtk && { vtk: join(caseFolder, VTK_FOLDER, 'volume.pvtu') }),
  };
}
