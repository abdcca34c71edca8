import { type DecimalMark, findDecimalMark, parseCell } from './decimal-marks.js';
import type { Table } from './table.js';

/** Visits a table's rows as finite numbers. */
export function visitNumbers(table: Table, visit: (line: number, numbers: readonly number[]) => void): void {
  const mark = chooseDecimalMark(table);
  table.visitRows((line, cells) => {
    const numberOf = (cell: string, column: number): number =>
      parseCell(cell, mark) ?? table.fail(line, ...explain(cell, table.columns[column], mark));
    visit(line, cells.map(numberOf));
    return true;
  });
}

function chooseDecimalMark(table: Table): DecimalMark {
  let mark: DecimalMark | undefined;
  let doubt: { line: number; cell: string } | undefined;
  table.visitRows((line, cells) => {
    const cell = cells.find((text) => text.includes(',') && parseCell(text, ',') !== undefined);
    if (cell !== undefined) doubt ??= { line, cell };
    mark = findDecimalMark(cells);
    return mark === undefined;
  });
  if (mark || !doubt) return mark ?? '.';
  // Spreadsheets part cells by semicolons if the comma is their decimal mark.
  if (table.delimiter === ';') return ',';
  const { line, cell } = doubt;
  const remedy = 'Write decimals with a point, and no marks between thousands.';
  return table.fail(line, `"${cell}" may mean ${parseCell(cell, ',')} or ${parseCell(cell, '.')}`, remedy);
}

function explain(cell: string, column: string, mark: DecimalMark): [reason: string, remedy: string] {
  if (cell === '') return [`the column ${column} is empty`, 'Fill it in, or remove the row.'];
  if (parseCell(cell, mark === '.' ? ',' : '.') === undefined) {
    return [`"${cell.slice(0, 40)}" in the column ${column} is not a finite number`, 'Correct it, or remove the row.'];
  }
  return [
    `"${cell}" in the column ${column} has another decimal mark than the cells before`,
    'Use one mark throughout.',
  ];
}
