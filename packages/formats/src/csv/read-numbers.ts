import { type DecimalMark, findDecimalMark, parseCell } from './decimal-marks.js';
import type { Table } from './table.js';

/** A table's cells as finite numbers, row after row. */
export function readNumbers(table: Table): Float64Array {
  const { rows, columns } = table;
  const mark = findDecimalMark(cellsOf(table)) ?? assumeDecimalMark(table);
  const numbers = new Float64Array(rows.length * columns.length);
  let at = 0;
  for (const { line, cells } of rows) {
    for (let column = 0; column < cells.length; column++) {
      const cell = cells[column];
      numbers[at++] = parseCell(cell, mark) ?? table.fail(line, ...explain(cell, columns[column], mark));
    }
  }
  return numbers;
}

function* cellsOf({ rows }: Table): Generator<string> {
  for (const { cells } of rows) yield* cells;
}

/** Where no cell tells the mark. Spreadsheets part cells by semicolons if the comma is their decimal mark. */
function assumeDecimalMark(table: Table): DecimalMark {
  for (const { line, cells } of table.rows) {
    const cell = cells.find((text) => text.includes(',') && parseCell(text, ',') !== undefined);
    if (cell === undefined) continue;
    if (table.delimiter === ';') return ',';
    const remedy = 'Write decimals with a point, and no marks between thousands.';
    table.fail(line, `"${cell}" may mean ${parseCell(cell, ',')} or ${parseCell(cell, '.')}`, remedy);
  }
  return '.';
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
