import type { RepairOptions } from '@meshloom/dagmc';
import { repairModelFile } from '@meshloom/formats/dagmc';
import { formatPoint } from '@meshloom/mesh-core/geometry';
import { counted, printable } from '@meshloom/mesh-core/text';
import { EXIT_CODES } from '../failure.js';
import { printWarning, reportConversion } from '../format.js';

export interface RepairFlags extends RepairOptions {
  readonly output: string;
  readonly json?: boolean;
}

export function repair(models: readonly string[], { output, json, ...options }: RepairFlags): number {
  const report = repairModelFile(models.length > 1 ? models : models[0], output, {
    ...options,
    onWarning: printWarning,
  });
  const { changes, largestMove, tolerance, problems } = report;
  if (!json) {
    const lines = changes.map(
      ({ message, count, at }) => `  ${message}, ${count > 1 ? 'first ' : ''}at ${formatPoint(at)}`,
    );
    const move = `The largest move is ${Number(largestMove.toPrecision(2))}, within the tolerance of ${tolerance}.`;
    console.log(
      changes.length > 0
        ? [`Made ${counted(changes.length, 'change')}:`, ...lines, move].join('\n')
        : 'Nothing was changed.',
    );
  }
  reportConversion(report, output, json);
  if (problems.length === 0) return EXIT_CODES.success;
  const left = problems.map(({ message, at }) => `  ${message}, at ${formatPoint(at)}`);
  const advice = 'A larger --tolerance closes wider cracks. Large holes and overlaps must be mended in the CAD model.';
  console.error(
    printable(
      [
        `error: ${counted(problems.length, 'problem')} could not be mended within the tolerance of ${tolerance}:`,
        ...left,
        advice,
      ].join('\n'),
    ),
  );
  return EXIT_CODES.badInput;
}
