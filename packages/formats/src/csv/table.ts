import { MeshloomError } from '@meshloom/mesh-core';
import { splitLines } from '@meshloom/mesh-core/internal';
import { readText } from '@meshloom/mesh-core/node';
import Papa from 'papaparse';

const DELIMITERS = [',', ';', '\t', '|'];
/** Titles, remarks and Excel's `sep=` line may stand above the header. */
const LINES_TO_SEARCH = 100;

export interface Row {
  /** From 1. */
  readonly line: number;
  /** Those of the wanted columns, trimmed. */
  readonly cells: readonly string[];
}

interface Header {
  /** From 0. */
  readonly line: number;
  readonly delimiter: string;
  readonly names: readonly string[];
}

/** The wanted columns of a CSV file, as text. Empty rows and remarks after `#` are left out. */
export class Table {
  readonly rows: Row[] = [];
  readonly delimiter: string;
  private readonly lines: readonly string[];

  constructor(
    private readonly file: string,
    readonly columns: readonly string[],
  ) {
    this.lines = splitLines(readText(file));
    const header = this.findHeader();
    this.delimiter = header.delimiter;
    this.readRows(header);
  }

  fail(line: number, reason: string, remedy?: string): never {
    throw new MeshloomError({ file: this.file, line, excerpt: this.lines[line - 1], reason, remedy });
  }

  private findHeader(): Header {
    let best = { line: 0, missing: this.columns };
    for (const [line, text] of this.lines.slice(0, LINES_TO_SEARCH).entries()) {
      for (const delimiter of DELIMITERS) {
        const names = (Papa.parse<string[]>(text, { delimiter }).data[0] ?? []).map(nameOfColumn);
        const missing = this.columns.filter((column) => !names.includes(column));
        if (missing.length === 0) return { line, delimiter, names };
        if (missing.length < best.missing.length) best = { line, missing };
      }
    }
    const reason =
      best.missing === this.columns ? 'the file has no header' : `the header has no column ${best.missing.join(', ')}`;
    return this.fail(best.line + 1, reason, `Name the columns in a first line: ${this.columns.join(',')}`);
  }

  private readRows({ line: headerLine, delimiter, names }: Header): void {
    const twice = this.columns.find((column) => names.indexOf(column) !== names.lastIndexOf(column));
    if (twice) this.fail(headerLine + 1, `two columns are named ${twice}`, 'Rename the one that is not meant.');
    const positions = this.columns.map((column) => names.indexOf(column));
    let nextLine = headerLine + 2;
    const step = ({ data: fields, errors }: Papa.ParseStepResult<string[]>): void => {
      const line = nextLine++;
      for (const field of fields) if (field.includes('\n')) nextLine += field.split('\n').length - 1;
      if (errors.length > 0) this.fail(line, 'a quotation mark is not closed, or text follows it', 'Mend the quotes.');
      const cells = positions.map((position) => unquoted(fields[position] ?? ''));
      const isRemark = /^\s*#(?![\w/]+[!?]|N\/A)/.test(fields[0]) && (positions.includes(0) || fields.length === 1);
      const repeatsHeader = cells.every((cell, k) => nameOfColumn(cell) === this.columns[k]);
      if (isRemark || repeatsHeader || fields.every(isBlank)) return;
      if (!fields.slice(names.length).every(isBlank)) {
        const reason = `this row has ${fields.length} cells, and the header has ${names.length}`;
        this.fail(line, reason, `Write decimals with a point, and quote any cell that holds "${delimiter}".`);
      }
      this.rows.push({ line, cells });
    };
    Papa.parse<string[]>(this.lines.slice(headerLine + 1).join('\n'), { delimiter, newline: '\n', step });
  }
}

const isBlank = (field: string): boolean => field.trim() === '';

/** Quotes are still there after a space, and in a spreadsheet's `="1"`. */
function unquoted(field: string): string {
  const text = field.trim();
  return text.endsWith('"') ? text.replace(/^=?"(.*)"$/s, '$1').trim() : text;
}

/** Without a unit in brackets, or the `#` that NumPy puts before a header. */
function nameOfColumn(field: string): string {
  return unquoted(field)
    .replace(/^#|[([].*[)\]]$/g, '')
    .trim()
    .toLowerCase();
}
