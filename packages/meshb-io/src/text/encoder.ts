import { type ByteSink, MeshloomError } from '@meshloom/mesh-core';
import type { KeywordRule } from '../keyword-table.js';
import { type Encoder, type Encoding, type Keyword, type Lines, type UnknownKeyword, widthsOf } from '../keyword.js';
import { LONGEST_NUMBER, printInteger, printReal, printText } from './print-numbers.js';

const BUFFER_BYTES = 2 ** 19;
const [NEWLINE, SPACE] = [10, 32];

export class TextFileEncoder implements Encoder {
  private bytes = new Uint8Array(BUFFER_BYTES);

  constructor(
    private readonly sink: ByteSink,
    { version, dimension }: Encoding,
  ) {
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
    const room = columns.length * LONGEST_NUMBER;
    if (this.bytes.length < room) this.bytes = new Uint8Array(room);
    const [view, step] = [new DataView(this.bytes.buffer), Math.floor(this.bytes.length / room)];
    const isReal = Uint8Array.from(columns, (letter) => Number(letter === 'r'));
    for (let done = 0; done < total; done += step) {
      const end = Math.min(total, done + step);
      const integers = lines.integers.subarray(done * widths.integers, end * widths.integers);
      const reals = lines.reals.subarray(done * widths.reals, end * widths.reals);
      this.sink(this.bytes.subarray(0, printLines(view, isReal, end - done, integers, reals)));
    }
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

function printLines(
  view: DataView,
  isReal: Uint8Array,
  count: number,
  integers: Lines['integers'],
  reals: Lines['reals'],
): number {
  let at = 0;
  for (let line = 0, integerAt = 0, realAt = 0; line < count; line++) {
    for (let column = 0; column < isReal.length; column++) {
      if (isReal[column]) at = printReal(view, at, reals[realAt++]);
      else {
        const value = integers[integerAt++];
        at = typeof value === 'number' ? printInteger(view, at, value) : printText(view, at, String(value));
      }
      view.setUint8(at++, SPACE);
    }
    view.setUint8(at - 1, NEWLINE);
  }
  return at;
}
