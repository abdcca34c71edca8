import { constants } from 'node:os';
import { type ChefSummary, runChef } from '@meshloom/chef-partition';
import { counted } from '@meshloom/mesh-core/internal';
import { EXIT_CODES } from '../failure.js';
import { formatBytes, formatCells, printJson, printRows } from '../format.js';
import { StatusLine } from '../status-line.js';

export interface ChefFlags {
  readonly threads?: number;
  readonly dryRun?: boolean;
  readonly json?: boolean;
}

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** Shells report death by a signal as this plus its number. */
const SIGNAL_EXIT_BASE = 128;

export async function chef(settingsFile: string, { threads, dryRun, json }: ChefFlags): Promise<number> {
  const status = new StatusLine();
  const stopper = new AbortController();
  const stop = (signal: NodeJS.Signals): void => stopper.abort(signal);
  for (const signal of STOP_SIGNALS) process.once(signal, stop);
  try {
    const summary = await runChef({
      settingsFile,
      threads,
      dryRun,
      signal: stopper.signal,
      onNotice: ({ level, message }) => status.print(`${level}: ${message}`),
      onProgress: ({ stage, partsWritten, parts }) =>
        status.show(`${stage} (${partsWritten} of ${counted(parts, 'part')} written)`),
    }).finally(() => status.close());
    (json ? printJson : printSummary)(summary);
    return EXIT_CODES.success;
  } catch (error) {
    if (!stopper.signal.aborted) throw error;
    console.error('Stopped. Nothing was written.');
    return SIGNAL_EXIT_BASE + constants.signals[stopper.signal.reason as NodeJS.Signals];
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}

function printSummary(summary: ChefSummary): void {
  const { files, stageSeconds } = summary;
  const parts = `${counted(summary.parts, 'part')} from ${summary.inputParts}`;
  const [cells, vertices] = [formatCells(summary.cells), counted(summary.vertices, 'vertex', 'vertices')];
  const places = { case: files.case, mesh: files.mesh, ParaView: [files.pht, files.vtk].filter(Boolean).join(', ') };
  if (summary.dryRun) {
    console.log(`The inputs are sound. A run on ${counted(summary.threads, 'thread')} would write ${parts}.`);
    printRows({
      cells: `${cells}, about ${vertices}`,
      memory: `about ${formatBytes(summary.memoryBytes)}`,
      disk: `about ${formatBytes(summary.diskBytes)}`,
      ...places,
    });
    return;
  }
  console.log(`Wrote ${parts} in ${summary.seconds.toFixed(2)} s on ${counted(summary.threads, 'thread')}.`);
  printRows({
    cells: `${cells}, ${vertices}`,
    cut: counted(summary.cutFaces, 'face'),
    imbalance: `${summary.elementImbalance.toFixed(3)} in elements, ${summary.vertexImbalance.toFixed(3)} in vertices`,
    seconds: Object.entries(stageSeconds)
      .map(([stage, seconds]) => `${stage} ${seconds.toFixed(2)}`)
      .join(', '),
    ...places,
  });
}
