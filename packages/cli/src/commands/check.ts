import { counted, formatPoint } from '@meshloom/mesh-core/internal';
import { checkCase } from '@meshloom/phasta-io/node';
import { EXIT_CODES } from '../failure.js';
import { formatCells, printJson } from '../format.js';

export function check(folder: string, { json }: { readonly json?: boolean }): number {
  const report = checkCase(folder);
  const { parts, cells, problems } = report;
  if (json) printJson(report);
  else {
    console.log(
      `${folder}: ${counted(parts, 'part')}, ${formatCells(cells)}: ${problems.length > 0 ? counted(problems.length, 'problem') : 'valid'}.`,
    );
    for (const { message, count, part, at } of problems) {
      const where = [
        count > 1 && `${counted(count, 'time')}, first`,
        part && `in part ${part}`,
        at && `at ${formatPoint(at)}`,
      ]
        .filter(Boolean)
        .join(' ');
      console.log(`  ${message}${where && ` (${where})`}`);
    }
  }
  return problems.length > 0 ? EXIT_CODES.badInput : EXIT_CODES.success;
}
