import type { AdaptationSummary, ChefOptions, ChefSummary, FaceFlux } from '@meshloom/chef-partition';
// The main entry also loads what `reduce` and `init` need, and the first thread would wait for that.
import { runChef } from '@meshloom/chef-partition/run-chef';
import { counted } from '@meshloom/mesh-core/text';
import { EXIT_CODES } from '../failure.js';
import { formatBytes, formatCells, printJson, printRows } from '../format.js';
import { type RankFlags, runOnRanks } from '../on-ranks.js';
import { StatusLine } from '../status-line.js';

export interface ChefFlags extends RankFlags {
  readonly dryRun?: boolean;
  readonly json?: boolean;
}

export function chef(settingsFile: string, flags: ChefFlags): Promise<number> {
  return runOnRanks(flags, (launch) => runAndPrint(flags, { settingsFile, ...launch }));
}

async function runAndPrint({ dryRun, json }: ChefFlags, options: ChefOptions): Promise<number> {
  const status = new StatusLine();
  const summary = await runChef({
    ...options,
    dryRun,
    onNotice: ({ level, message }) => status.print(`${level}: ${message}`),
    onProgress: ({ stage, partsWritten, parts }) =>
      status.show(`${stage} (${partsWritten} of ${counted(parts, 'part')} written)`),
  }).finally(() => status.close());
  if (json) printJson(summary);
  else printSummary(summary, options.cluster?.size ?? 1);
  return EXIT_CODES.success;
}

function formatFluxes(fluxes: readonly FaceFlux[]): string | undefined {
  const round = (flux: number): number => Number(flux.toPrecision(6));
  const sizeOf = ({ flux, overTime }: FaceFlux): number =>
    Math.max(...[flux, overTime?.min ?? 0, overTime?.max ?? 0].map(Math.abs));
  // Rounding leaves a trace on a slanted slip wall beside an inlet.
  const least = 1e-12 * fluxes.reduce((most, face) => Math.max(most, sizeOf(face)), 0);
  const texts = fluxes
    .filter((face) => sizeOf(face) > least)
    .map(({ id, name = `face ${id}`, flux, overTime }) =>
      overTime
        ? `${name} ${round(overTime.min)} to ${round(overTime.max)} (mean ${round(overTime.mean)})`
        : `${name} ${round(flux)}`,
    );
  return texts.join(', ') || undefined;
}

function formatAdaptation({ before, after }: Partial<AdaptationSummary> = {}): string | undefined {
  if (!before || !after) return undefined;
  const [was, is] = [before, after].map(({ unitShare }) => `${(100 * unitShare).toFixed(1)}%`);
  const quality = `quality ${after.meanQuality.toFixed(2)} on average, ${after.leastQuality.toFixed(2)} at least`;
  return `${is} of the edges have the wanted length (before: ${was}); ${quality}`;
}

function formatLayers({ layers }: ChefSummary): string | undefined {
  const percent = (share: number): string => `${Math.floor(1000 * share + 1e-6) / 10}%`;
  return layers
    ?.map(
      ({ name, asked, coverage, firstHeightShare }) =>
        `${name} has ${counted(asked.count, 'layer')} on ${percent(coverage)} of its area, and the first height on ${percent(firstHeightShare)}`,
    )
    .join('; ');
}

function printSummary(summary: ChefSummary, ranks: number): void {
  const { files, stageSeconds } = summary;
  const parts = `${counted(summary.parts, 'part')} from ${summary.inputParts}`;
  const [cells, vertices] = [formatCells(summary.cells), counted(summary.vertices, 'vertex')];
  const places = {
    case: files.case,
    mesh: files.mesh,
    ParaView: [files.pht, files.vtk].filter(Boolean).join(', '),
    'earlier results': files.kept,
  };
  const threads = counted(summary.threads, 'thread');
  const workers = ranks > 1 ? `${counted(ranks, 'rank')} of ${threads}` : threads;
  if (summary.dryRun) {
    console.log(`The inputs are sound. A run on ${workers} would write ${parts}.`);
    printRows({
      cells: `${summary.adaptation ? 'about ' : ''}${cells}, about ${vertices}`,
      layers: formatLayers(summary),
      memory: `about ${formatBytes(summary.memoryBytes)}${ranks > 1 ? ' a rank' : ''}`,
      disk: `about ${formatBytes(summary.diskBytes)}`,
      ...places,
    });
    return;
  }
  console.log(`Wrote ${parts} in ${summary.seconds.toFixed(2)} s on ${workers}.`);
  printRows({
    cells: `${cells}, ${vertices}`,
    adapted: formatAdaptation(summary.adaptation),
    layers: formatLayers(summary),
    cut: counted(summary.cutFaces, 'face'),
    imbalance: `${summary.elementImbalance.toFixed(3)} in elements, ${summary.vertexImbalance.toFixed(3)} in vertices`,
    snap:
      summary.snap &&
      `${counted(summary.snap.vertices, 'vertex')}, of which ${summary.snap.fellShort} fell short${summary.snap.mended ? `; remeshing made room for ${summary.snap.mended}` : ''}`,
    'flux in': formatFluxes(summary.fluxes),
    seconds: Object.entries(stageSeconds)
      .map(([stage, seconds]) => `${stage} ${seconds.toFixed(2)}`)
      .join(', '),
    ...places,
  });
}
