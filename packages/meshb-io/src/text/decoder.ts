import type { ByteSource, Place, Problem } from '@meshloom/mesh-core';
import { adviseOnNumber, counted, parseReal, TextScanner } from '@meshloom/mesh-core/text';
import { damaged, type Decoder, type Encoding, type Keyword, type UnknownKeyword, widthsOf } from '../keyword.js';
import { type TextBlock, TextIndex } from './index-blocks.js';
import { parseInteger } from './parse-integer.js';

const SKIP_STEP = 4096;
const INTEGER = new Int32Array(1);

export class TextFileDecoder implements Decoder {
  readonly source: ByteSource;
  readonly encoding: Encoding;
  readonly warnings: readonly Problem[];
  readonly blocks: (Keyword | UnknownKeyword)[];
  private readonly scanner: TextScanner;
  private readonly index: TextIndex;
  /** Where the last reading of each keyword ended, so that reading in chunks passes over the text once. */
  private readonly bookmarks = new Map<Keyword, { line: number; offset: number }>();

  constructor(source: ByteSource, file: string) {
    this.scanner = new TextScanner(source, file, { comments: [['#']] });
    this.source = this.scanner.source;
    this.index = new TextIndex(this.scanner);
    ({ encoding: this.encoding, warnings: this.warnings } = this.index);
    this.blocks = [...this.index.blocks.keys()];
  }

  startOf(block: Keyword | UnknownKeyword): number {
    return this.blockOf(block).start;
  }

  placeOf(keyword: Keyword, line: number): Place {
    this.seek(keyword, this.blockOf(keyword).stringLines ? 0 : line);
    this.scanner.skipToWord();
    return this.scanner.lineBefore(this.scanner.offset + 1);
  }

  read(
    keyword: Keyword,
    first: number,
    count: number,
    integers: Int32Array | BigInt64Array,
    reals: Float64Array,
  ): string[] {
    const { stringLines } = this.blockOf(keyword);
    if (stringLines) {
      const width = widthsOf(keyword.columns).integers;
      stringLines.integers
        .slice(first * width, (first + count) * width)
        .forEach((value, at) => this.store(keyword, this.startOf(keyword), integers, at, value));
      return stringLines.strings.slice(first, first + count);
    }
    this.seek(keyword, first);
    this.readNumbers(keyword, first, count, integers, reals);
    if (first + count === keyword.lines) this.expectEnd(keyword);
    return [];
  }

  private blockOf(block: Keyword | UnknownKeyword): TextBlock {
    return this.index.blocks.get(block) as TextBlock;
  }

  private seek(keyword: Keyword, target: number): void {
    const mark = this.bookmarks.get(keyword);
    const { line: from, offset } = mark && mark.line <= target ? mark : { line: 0, offset: this.startOf(keyword) };
    this.scanner.offset = offset;
    const widths = widthsOf(keyword.columns);
    const step = Math.ceil(SKIP_STEP / keyword.columns.length);
    for (let line = from; line < target; line += step) {
      const count = Math.min(step, target - line);
      this.readNumbers(
        keyword,
        line,
        count,
        new Int32Array(count * widths.integers),
        new Float64Array(count * widths.reals),
        true,
      );
    }
  }

  private readNumbers(
    keyword: Keyword,
    first: number,
    count: number,
    integers: Int32Array | BigInt64Array,
    reals: Float64Array,
    skips = false,
  ): void {
    const { scanner } = this;
    const { columns } = keyword;
    const narrow = integers instanceof Int32Array ? integers : new Int32Array(integers.length);
    const wideValues = new Map<number, bigint>();
    const [letters, widths] = [columns.replace(/[^r]/g, 'i'), widthsOf(columns)];
    const [total, targets] = [count * columns.length, { integers: narrow, reals }];
    for (let done = 0, integerAt = 0, realAt = 0; done < total; done++) {
      if (widths.reals === 0) done = integerAt = scanner.plainIntegers(narrow, done);
      else if (done % columns.length === 0) {
        const line = scanner.plainRows(letters, done / columns.length, count, targets);
        [done, integerAt, realAt] = [line * columns.length, line * widths.integers, line * widths.reals];
      }
      if (done === total) break;
      const takesReal = columns[done % columns.length] === 'r';
      if (takesReal && scanner.plainReal(reals, realAt++)) continue;
      if (!takesReal && scanner.plainInteger(INTEGER)) {
        narrow[integerAt++] = INTEGER[0];
        continue;
      }
      const before = scanner.offset;
      const start = scanner.skipToWord() ? scanner.offset : before;
      const word = scanner.word();
      const value = takesReal ? parseReal(word) : parseInteger(word);
      if (value === undefined) throw this.notANumber(keyword, first + Math.floor(done / columns.length), word, start);
      if (typeof value === 'number') reals[realAt - 1] = value;
      else if (skips) integerAt++;
      else {
        this.store(keyword, start, integers, integerAt, value);
        wideValues.set(integerAt++, value);
      }
    }
    if (integers instanceof BigInt64Array)
      narrow.forEach((value, at) => (integers[at] = wideValues.get(at) ?? BigInt(value)));
    this.bookmarks.set(keyword, { line: first + count, offset: scanner.offset });
  }

  private store(
    { name }: Keyword,
    offset: number,
    integers: Int32Array | BigInt64Array,
    at: number,
    value: bigint,
  ): void {
    const bits = 8 * integers.BYTES_PER_ELEMENT;
    if (BigInt.asIntN(bits, value) !== value) {
      throw damaged(
        this.scanner.lineBefore(offset + 1),
        name,
        `${value} does not fit a ${bits}-bit integer`,
        bits === 32 ? 'Read it with 64-bit integers.' : undefined,
      );
    }
    if (integers instanceof Int32Array) integers[at] = Number(value);
    else integers[at] = value;
  }

  private notANumber({ name, lines }: Keyword, line: number, word: string, offset: number): Error {
    const isOver = word === '' || this.index.isKeyword(word);
    const reason = isOver
      ? `${word || 'the end of the file'} comes after ${line} of its ${counted(lines, 'line')}`
      : `"${word}" stands where ${parseReal(word) === undefined ? 'a number' : 'an integer'} is due, in line ${line + 1} of its ${lines}`;
    return damaged(
      this.scanner.lineBefore(offset + 1),
      name,
      reason,
      isOver ? 'The count is wrong, or the file is cut short.' : adviseOnNumber(word),
    );
  }

  /** Surplus numbers mean a wrong count or lines of another length, and either way a wrong reading. */
  private expectEnd({ name, lines, columns }: Keyword): void {
    const { scanner } = this;
    scanner.skipToWord();
    const start = scanner.offset;
    if (parseReal(scanner.word()) === undefined) return;
    const reason = `more numbers follow its ${counted(lines, 'line')} of ${columns.length}`;
    throw damaged(scanner.lineBefore(start + 1), name, reason, 'Check its count, and the Dimension of the file.');
  }
}
