import { type ByteSink, MeshloomError } from '@meshloom/mesh-core';
import { TextPrinter } from '@meshloom/mesh-core/text';
import type { KeywordRule } from '../keyword-table.js';
import { type Encoder, type Encoding, type Keyword, type Lines, type UnknownKeyword, widthsOf } from '../keyword.js';

const NEWLINE = 10;

export class TextFileEncoder implements Encoder {
  private readonly printer: TextPrinter;

  constructor(
    private readonly sink: ByteSink,
    { version, dimension }: Encoding,
  ) {
    this.printer = new TextPrinter(sink);
    // Gmsh looks for the dimension on a line of its own.
    this.put(`MeshVersionFormatted ${version}\n\nDimension\n${dimension}\n`);
  }

  begin({ hasCount, format }: KeywordRule, { name, lines, solution, byteLength }: Keyword): void {
    const header = [
      name,
      hasCount ? lines : undefined,
      solution && [solution.types.length, ...solution.types].join(' '),
      format === 'hosol' ? `${solution?.degree ?? 0} ${solution?.nodes}` : undefined,
      byteLength,
    ];
    this.put(`\n${header.filter((line) => line !== undefined).join('\n')}\n`);
  }

  write(keyword: Keyword, total: number, lines: Lines): void {
    const { columns } = keyword;
    const widths = widthsOf(columns);
    if (widths.strings > 0) return this.writeWithStrings(keyword, lines);
    if (widths.reals === 0 && lines.integers instanceof Int32Array)
      this.printer.integerRows(lines.integers.subarray(0, total * columns.length), columns.length);
    else
      printLines(
        this.printer,
        Uint8Array.from(columns, (letter) => Number(letter === 'r')),
        total,
        lines,
      );
    this.printer.flush();
  }

  writeUnknown({ name }: UnknownKeyword, pieces: Iterable<Uint8Array>): void {
    this.put(`\n${name}`);
    let last = 0;
    for (const piece of pieces) {
      this.sink(piece);
      last = piece[piece.length - 1];
    }
    if (last !== NEWLINE) this.put('\n');
  }

  end(): void {
    this.put('\nEnd\n');
  }

  private writeWithStrings({ name, columns }: Keyword, { integers, strings }: Lines): void {
    let next = 0;
    for (const text of strings) {
      if (/[\r\n]/.test(text))
        throw new MeshloomError({
          reason: `${name}: a string in a text file cannot hold a line break`,
          remedy: 'Remove it, or write a binary file.',
        });
      const words = Array.from(columns, (letter) =>
        letter === 'c' ? text : letter === 'q' ? `"${text.replaceAll('"', '""')}"` : integers[next++],
      );
      this.put(`${words.join(' ')}\n`);
    }
  }

  private put(text: string): void {
    this.sink(new TextEncoder().encode(text));
  }
}

function printLines(printer: TextPrinter, isReal: Uint8Array, count: number, { integers, reals }: Lines): void {
  for (let line = 0, integerAt = 0, realAt = 0; line < count; line++) {
    for (let column = 0; column < isReal.length; column++) {
      if (isReal[column]) printer.real(reals[realAt++]);
      else {
        const value = integers[integerAt++];
        if (typeof value === 'number') printer.integer(value);
        else printer.text(`${value} `);
      }
    }
    printer.endLine();
  }
}
