import { adaptFile, type AdaptFileOptions, type AdaptReport } from '@meshloom/formats';
import { counted, printable } from '@meshloom/mesh-core/text';
import { EXIT_CODES } from '../failure.js';
import { formatBytes, listFiles, printJson, printRows } from '../format.js';
import { type RankFlags, runOnRanks } from '../on-ranks.js';
import { StatusLine } from '../status-line.js';
import { describeWall } from '../wall-report.js';

export interface AdaptFlags extends RankFlags, Omit<AdaptFileOptions, 'metrics' | 'sizes' | 'fields' | 'steps'> {
  readonly output: string;
  readonly metric?: readonly string[];
  readonly size?: readonly string[];
  readonly field?: readonly string[];
  readonly step?: readonly number[];
  readonly json?: boolean;
}

export function adapt(path: string, flags: AdaptFlags): Promise<number> {
  const { output, metric: metrics, size: sizes, field: fields, step: steps, json } = flags;
  return runOnRanks(flags, async (launch) => {
    const status = new StatusLine();
    const onWarning = (message: string): void => status.print(`warning: ${printable(message)}`);
    let runs = 0;
    const onProgress = (finished: number, predicted: number): void => {
      if (finished === 0 && !json)
        status.print(
          runs++ === 0
            ? `Adapting to about ${counted(predicted, 'tet')}.`
            : 'Adapting again, to come nearer to --cells.',
        );
      status.show(`adapting (${Math.min(99, Math.floor((100 * finished) / predicted))}%)`);
    };
    status.show('reading');
    const options = { ...flags, ...launch, metrics, sizes, fields, steps, onWarning, onProgress };
    const report = await adaptFile(path, output, options).finally(() => status.close());
    if (report.losses.length > 0)
      console.error(`warning: ${printable([`${output} does not hold:`, ...report.losses].join('\n  '))}`);
    if (json) printJson(report);
    else printReport(report);
    return EXIT_CODES.success;
  });
}

function printReport({
  before,
  after,
  cells = 0,
  vertices = 0,
  files,
  seconds,
  layers = [],
  ...predicted
}: AdaptReport): void {
  const row = (show: (fit: AdaptReport['before']) => string): string =>
    after ? `${show(before).padEnd(16)}${show(after)}` : show(before);
  if (after)
    console.log(`${counted(cells, 'cell')} and ${counted(vertices, 'vertex', 'vertices')}, in ${seconds.toFixed(1)} s`);
  else
    console.log(
      `The result would have about ${counted(predicted.predictedCells, 'cell')}, and need about ${formatBytes(predicted.predictedMemoryBytes)}.`,
    );
  printRows({
    '': row((fit) => (fit === before ? 'before' : 'after')),
    tets: row(({ tets }) => counted(tets, '', '').trim()),
    'unit edges': row(({ unitShare }) => `${(Math.floor(1000 * unitShare) / 10).toFixed(1)}%`),
    'edge lengths': row(({ shortestEdge, longestEdge }) => `${shortestEdge.toFixed(2)} to ${longestEdge.toFixed(2)}`),
    'least quality': row(({ leastQuality }) => leastQuality.toFixed(3)),
    'mean quality': row(({ meanQuality }) => meanQuality.toFixed(3)),
  });
  for (const line of layers.flatMap(describeWall)) console.log(printable(line));
  if (after) console.log(`Wrote ${printable(listFiles(files))}.`);
}
