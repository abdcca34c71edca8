import type { ByteSource } from '@meshloom/mesh-core';
import { bytesOf, swapBytes } from '@meshloom/mesh-core/arrays';
import { counted, TextScanner } from '@meshloom/mesh-core/text';

const [QUOTE, OPEN, CLOSE, BACKSLASH] = [0x22, 0x28, 0x29, 0x5c];
const END_OF_BINARY = 'End of Binary Section';
/** The value of each hexadecimal digit, and -1 for any other byte. */
const DIGITS = Int8Array.from({ length: 256 }, (_, byte) =>
  '0123456789abcdef'.indexOf(String.fromCharCode(byte).toLowerCase()),
);

/** The place of a section's integers. */
export interface Body {
  readonly start: number;
  readonly end: number;
  readonly isText: boolean;
  readonly isLittleEndian: boolean;
}

/** Reads the sections of a file: `(index (header) (body))`, with integers in hexadecimal, or a binary body. */
export class SectionScanner extends TextScanner {
  isLittleEndian = true;
  /** Of a real in the body of this section. 0 if that is text. */
  private realBytes = 0;

  constructor(content: ByteSource | Uint8Array, file: string) {
    super(content, file, { punctuation: '()', remedy: 'The file is damaged or cut short. Write it again.' });
  }

  /** Gives the kind of the next section. Its index has 2000 more if it is binary, or 3000 with doubles. */
  startSection(): number {
    this.expect('(', 'A Fluent file is a list of sections such as (10 …).');
    // A comment may follow its index without a space.
    const [start, digits] = [this.skipToWord() ? this.offset : 0, /^\d{1,4}(?!\d)/.exec(this.peekWord())?.[0]];
    if (!digits) throw this.unexpected('the index of a section');
    this.offset = start + digits.length;
    const index = Number(digits);
    if (index >= 4000) throw this.fault(`the section ${index} cannot be read`, 'Write the file as text.');
    this.realBytes = [0, 0, 4, 8][Math.floor(index / 1000)];
    if (this.realBytes > 0) this.isBinary = true;
    return this.realBytes > 0 ? index % 1000 : index;
  }

  /** At least `least` hexadecimal numbers in brackets. */
  header(least: number): number[] {
    const numbers: number[] = [];
    this.expect('(');
    while (numbers.length < least || !this.skipIfNext(')')) numbers.push(this.hexadecimal());
    return numbers;
  }

  /** Moves into the body, after checking that the file can hold so many numbers. */
  startBody(numbers: number, what: string): void {
    if (!(numbers >= 0 && 2 * numbers <= this.left)) throw this.fault(`the rest of the file cannot hold these ${what}`);
    this.expect('(');
  }

  endBody(): void {
    this.expect(')', 'The section is longer than its header states.');
    this.skipSection();
  }

  /** An integer of a body. */
  index(): number {
    return this.realBytes > 0 ? this.view.getInt32(this.take(4), this.isLittleEndian) : this.hexadecimal();
  }

  /** Fills `reals` with the points of a body, which have no z in 2-D. */
  points(reals: Float64Array, dimension: number): void {
    const [count, columns] = [reals.length / 3, dimension === 3 ? 'rrr' : 'rr0'];
    for (let point = 0; point < count; point++) {
      if (this.realBytes === 0 && (point = this.plainRows(columns, point, count, { reals })) === count) break;
      for (let axis = 0; axis < dimension; axis++) this.coordinate(reals, 3 * point + axis);
    }
  }

  /** Moves to the end of a body of faces with `width` nodes each, or with a number of nodes before each if that is 0. */
  skipFaces(count: number, width: number): Body {
    const [start, isText] = [this.offset, this.realBytes === 0];
    if (isText) this.skipTo(CLOSE);
    else if (width > 0) this.skipIndices(count * (width + 2));
    else {
      for (let face = 0; face < count; face++) {
        const size = this.index();
        if (size < 0) throw this.fault(`a face cannot have ${counted(size, 'node')}`);
        this.skipIndices(size + 2);
      }
    }
    return { start, end: this.offset, isText, isLittleEndian: this.isLittleEndian };
  }

  /** Fills `integers` from within a body, as far as that goes, and gives their count. */
  indices(integers: Int32Array, { end, isText, isLittleEndian }: Body): number {
    if (!isText) {
      const part = integers.subarray(0, (end - this.offset) / 4);
      this.takeInto(part);
      if (!isLittleEndian) swapBytes(bytesOf(part), 4);
      return part.length;
    }
    const [{ length }, targets] = [integers, { integers }];
    let at = 0;
    for (; (at = this.plainRows('x', at, length, targets)) < length && this.skipToWord() && this.offset < end; at++)
      integers[at] = this.hexadecimal();
    return at;
  }

  /** Moves past the end of the section, from outside any bracket in it. */
  skipSection(): void {
    if (this.realBytes > 0 && !this.skipIfNext(')')) this.skipBinary();
    else if (this.realBytes === 0) this.skipBrackets(1);
  }

  /** Moves past `depth` closing brackets, and all brackets and quoted texts that open before them. */
  skipBrackets(depth: number): void {
    for (let open = depth, isQuoted = false; open > 0; this.at++) {
      const byte = this.peek();
      if (byte < 0) throw this.fault('the file ends within a section', 'It was cut short. Copy it again.');
      if (byte === BACKSLASH && this.reach(2) && (isQuoted ? this.escapesQuote() : this.previous() === 0x23)) this.at++;
      else if (byte === QUOTE) isQuoted = !isQuoted;
      else if (!isQuoted) open += Number(byte === OPEN) - Number(byte === CLOSE);
    }
  }

  private coordinate(target: Float64Array, at: number): void {
    const { realBytes, view, isLittleEndian } = this;
    if (realBytes === 8) target[at] = view.getFloat64(this.take(8), isLittleEndian);
    else if (realBytes === 4) target[at] = view.getFloat32(this.take(4), isLittleEndian);
    else target[at] = this.number();
    if (!Number.isFinite(target[at])) throw this.fault(`a node has the coordinate ${target[at]}`);
  }

  private skipIndices(count: number): void {
    if (4 * count > this.left) throw this.fault('the file ends within a section', 'It was cut short. Copy it again.');
    this.offset += 4 * count;
  }

  /** A Windows path may end in a backslash, right before the end of its text and section. */
  private escapesQuote(): boolean {
    return this.reach(3) && !(this.bytes[this.at + 1] === QUOTE && this.bytes[this.at + 2] === CLOSE);
  }

  private skipBinary(): void {
    for (; this.skipTo(END_OF_BINARY.charCodeAt(0)); this.at++)
      if (this.skipIfNext(END_OF_BINARY)) return this.skipBrackets(1);
    throw this.fault('a binary section has no end', 'The file was cut short. Copy it again.');
  }

  private hexadecimal(): number {
    const { bytes } = this;
    const start = this.skipBlanks();
    let end = start;
    let value = 0;
    for (; DIGITS[bytes[end]] >= 0; end++) value = (value << 4) | DIGITS[bytes[end]];
    if (end > start && end - start < 8 && this.accept(end)) return value;
    const word = this.peekWord();
    if (!/^[\da-f]+$/i.test(word) || parseInt(word, 16) >= 2 ** 31) throw this.unexpected('a hexadecimal number');
    return parseInt(this.word(), 16);
  }
}
