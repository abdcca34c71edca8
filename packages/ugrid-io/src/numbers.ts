import { type ByteSource, MeshloomError } from '@meshloom/mesh-core';
import { bytesOf, decodeNumbers, preferHugePages } from '@meshloom/mesh-core/arrays';
import { counted, TextScanner } from '@meshloom/mesh-core/text';
import type { BinaryKind } from './layout.js';

/** The numbers of a file, one after the other. Sizes count in words for text, and else in bytes. */
export interface Numbers {
  readonly integerSize: number;
  readonly realSize: number;
  /** Gives `count`, if the rest of the file can hold so many numbers of a size. */
  fitting(count: number, size: number, what: string): number;
  integers(target: Int32Array, what: string): void;
  reals(target: Float64Array): void;
  /** The next integer, which stays unread. */
  peekInteger(): number;
  /** The size of all that is unread. */
  measureRest(): number;
  fault(reason: string, remedy?: string): MeshloomError;
}

export function readIntegers(numbers: Numbers, count: number, what: string): Int32Array {
  const integers = preferHugePages(new Int32Array(numbers.fitting(count, numbers.integerSize, what)));
  numbers.integers(integers, what);
  return integers;
}

const CHECK_SUFFIX =
  'The file is cut short, or its name tells another kind than it is: .ugrid is text, and .b8.ugrid, .lb8.ugrid, .r8.ugrid and so on are binary.';

export class TextNumbers implements Numbers {
  readonly integerSize = 1;
  readonly realSize = 1;
  private readonly scanner: TextScanner;

  constructor(source: ByteSource, file: string) {
    this.scanner = new TextScanner(source, file, { comments: [['#']], remedy: CHECK_SUFFIX });
  }

  fitting(count: number, _size: number, what: string): number {
    if (2 * count - 1 <= this.scanner.left) return count;
    throw this.fault(`the rest of the file cannot hold the ${counted(count, 'number')} of ${what}`);
  }

  integers(target: Int32Array, what: string): void {
    this.scanner.integers(target, `an integer of ${what}`);
  }

  reals(target: Float64Array): void {
    this.scanner.reals(target);
  }

  peekInteger(): number {
    return Number(this.scanner.peekWord());
  }

  measureRest(): number {
    const { scanner } = this;
    let count = 0;
    const { offset } = scanner;
    for (const batch = new Int32Array(Math.min(scanner.left, 2 ** 13)); scanner.skipToWord();) {
      scanner.number();
      count += 1 + scanner.plainIntegers(batch, 0);
    }
    scanner.offset = offset;
    return count;
  }

  fault(reason: string, remedy?: string): MeshloomError {
    return this.scanner.fault(reason, remedy);
  }
}

export class BinaryNumbers implements Numbers {
  readonly integerSize: number;
  readonly realSize: number;
  /** The stretches of the file that hold numbers, the next one last. */
  private records: { start: number; end: number }[];
  private offset = 0;

  constructor(
    private readonly source: ByteSource,
    private readonly file: string,
    private readonly kind: BinaryKind,
  ) {
    ({ integerBytes: this.integerSize, realBytes: this.realSize } = kind);
    this.records = kind.hasRecords ? this.listRecords().reverse() : [{ start: 0, end: source.size }];
  }

  fitting(count: number, size: number, what: string): number {
    if (count * size <= this.measureRest()) return count;
    throw this.fault(`the rest of the file cannot hold the ${counted(count, 'number')} of ${what}`);
  }

  integers(target: Int32Array, what: string): void {
    if (!this.decode('integer', this.integerSize, target))
      throw this.fault(`a number of ${what} does not fit a 32-bit integer`);
  }

  reals(target: Float64Array): void {
    this.decode('float', this.realSize, target);
  }

  peekInteger(): number {
    const before = this.records.map((record) => ({ ...record }));
    const [value] = readIntegers(this, 1, 'a count');
    this.records = before;
    return value;
  }

  measureRest(): number {
    return this.records.reduce((sum, { start, end }) => sum + end - start, 0);
  }

  fault(reason: string, remedy = CHECK_SUFFIX): MeshloomError {
    return new MeshloomError({ file: this.file, offset: this.offset, reason, remedy });
  }

  /** A negative length marks a piece of a record of more than 2 GiB. */
  private listRecords(): { start: number; end: number }[] {
    const [{ size }, marker, records] = [
      this.source,
      new DataView(new ArrayBuffer(4)),
      [] as { start: number; end: number }[],
    ];
    const lengthAt = (offset: number): number => {
      if (offset + 4 > size) return NaN;
      this.source.read(offset, bytesOf(marker));
      return Math.abs(marker.getInt32(0, this.kind.isLittleEndian));
    };
    // meshio writes two records, and states the lengths that its arrays have in memory.
    const headerEnd = 4 + 7 * this.integerSize;
    if (
      lengthAt(0) === 56 &&
      lengthAt(headerEnd) === 56 &&
      lengthAt(headerEnd + 4) === lengthAt(size - 4) &&
      size >= headerEnd + 12
    )
      return [
        { start: 4, end: headerEnd },
        { start: headerEnd + 8, end: size - 4 },
      ];
    for (; this.offset < size; this.offset = records[records.length - 1].end + 4) {
      const [start, length] = [this.offset + 4, lengthAt(this.offset)];
      if (!(length >= 0) || lengthAt(start + length) !== length)
        throw this.fault('no whole Fortran record starts here');
      records.push({ start, end: start + length });
    }
    this.offset = 0;
    return records;
  }

  private read(target: Uint8Array): void {
    for (let done = 0; done < target.length;) {
      const record = this.records[this.records.length - 1];
      const length = Math.min(target.length - done, record.end - record.start);
      this.source.read(record.start, target.subarray(done, (done += length)));
      this.offset = record.start += length;
      if (record.start === record.end) this.records.pop();
    }
  }

  private decode(kind: 'integer' | 'float', size: number, target: Int32Array | Float64Array): boolean {
    const type = { class: kind, size, isSigned: true, isBigEndian: !this.kind.isLittleEndian };
    return decodeNumbers((_, bytes) => this.read(bytes), type, target);
  }
}
