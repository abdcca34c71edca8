import type { Cursor } from './cursor.js';

/** Reads the three types of number that the format has, from text or from binary data. */
export abstract class Numbers {
  constructor(readonly cursor: Cursor) {}

  abstract int(): number;
  /** A count or a tag. */
  abstract size(): number;
  abstract real(): number;

  /** A count of things that take at least `least` numbers each. */
  count(what: string, least = 1): number {
    const count = this.size();
    // No number is shorter than a digit and a space.
    if (2 * count * least <= this.cursor.left) return count;
    throw this.cursor.fault(
      `the rest of the file cannot hold ${count} ${what}`,
      'It was cut short, or is damaged. Copy or export it again.',
    );
  }

  list<T>(what: string, readItem: () => T): T[] {
    return Array.from({ length: this.count(what) }, readItem);
  }

  dimension(): number {
    const dimension = this.int();
    if (dimension < 0 || dimension > 3) throw this.cursor.fault(`there is no dimension ${dimension}`);
    return dimension;
  }

  skipReals(count: number): void {
    for (let k = 0; k < count; k++) this.real();
  }
}

export class TextNumbers extends Numbers {
  int(): number {
    const number = this.cursor.number();
    if (number !== (number | 0)) throw this.cursor.fault(`${number} stands where a 32-bit integer is due`);
    return number | 0;
  }

  size(): number {
    const number = this.cursor.number();
    if (!Number.isSafeInteger(number) || number < 0)
      throw this.cursor.fault(`${number} stands where a count or a tag is due`);
    return number;
  }

  real(): number {
    return this.cursor.number();
  }
}

export class BinaryNumbers extends Numbers {
  private readonly view: DataView;

  constructor(
    cursor: Cursor,
    private readonly isLittleEndian: boolean,
    private readonly sizeBytes: number,
  ) {
    super(cursor);
    this.view = new DataView(cursor.bytes.buffer, cursor.bytes.byteOffset, cursor.bytes.length);
  }

  int(): number {
    return this.view.getInt32(this.take(4), this.isLittleEndian);
  }

  size(): number {
    const { view, isLittleEndian } = this;
    const at = this.take(this.sizeBytes);
    if (this.sizeBytes === 4) return view.getUint32(at, isLittleEndian);
    const first = view.getUint32(at, isLittleEndian);
    const second = view.getUint32(at + 4, isLittleEndian);
    return isLittleEndian ? first + second * 2 ** 32 : first * 2 ** 32 + second;
  }

  real(): number {
    return this.view.getFloat64(this.take(8), this.isLittleEndian);
  }

  private take(length: number): number {
    const { cursor } = this;
    if (cursor.left < length)
      throw cursor.fault('the file ends too soon', 'It was cut short. Copy or export it again.');
    cursor.at += length;
    return cursor.at - length;
  }
}
