import { FileWindow, SENTINEL } from './file-window.js';
import { CHUNK_BYTES, MOST_COLUMNS } from './kernel-limits.js';
import { loadTextKernel, type TextKernel } from './kernel.js';

/** Where `plainRows` puts its numbers, row after row. */
export interface RowTargets {
  readonly integers?: Int32Array;
  readonly reals?: Float64Array;
  /** The value of a column `k`. */
  readonly key?: number;
}

/** A smaller text is read before the kernel has started. */
const LEAST_KERNEL_BYTES = 2 ** 16;
/** An item that starts further than this from the end of a chunk has hardly been cut by it. */
const ITEM_BYTES = 128;
const [HASH, ZERO, NINE, FIRST_LETTER] = [35, 48, 57, 64];

/**
 * Passes over long runs of numbers in WebAssembly. The methods named `plain…` never fail. They read from the item
 * `first` on, and give the item that they reached. That one may well be valid, and is left for the caller to read word
 * by word. So are all items of a small text.
 */
export class RunScanner extends FileWindow {
  private readonly kernel = this.source.size >= LEAST_KERNEL_BYTES ? loadTextKernel() : undefined;
  /** How far the last run went. The next gets a chunk to match, so that short runs copy little. */
  private lastRun = 0;

  /** Integers that blanks part. With a `bound`, they must be at least 0 and less than that. */
  plainIntegers(target: Int32Array, first: number, bound = 2 ** 32): number {
    if (!this.kernel || bound < 1) return first;
    return this.scanRun(this.kernel, first, target.length, ITEM_BYTES, (kernel, at) => {
      const count = kernel.scanIntegers(Math.min(target.length - at, CHUNK_BYTES), bound - 1);
      target.set(kernel.integers.subarray(0, count), at);
      return count;
    });
  }

  /**
   * Rows up to the row `end`. Each letter of `columns` stands for one of these:
   *
   * - `i`, `x`, `r`: a decimal integer, a hexadecimal one, a finite real
   * - `k`: the integer `key`, and `?`: an integer if the line has one more. Neither is stored
   * - `0`: no text, and the real 0
   * - `(`, `)`: that bracket, and `$`: the end of the line
   */
  plainRows(columns: string, first: number, end: number, { integers, reals, key = 0 }: RowTargets): number {
    if (!this.kernel || columns.length === 0 || columns.length > MOST_COLUMNS) return first;
    let [integerWidth, realWidth] = [0, 0];
    for (let k = 0; k < columns.length; k++) {
      this.kernel.columns[k] = columns.charCodeAt(k);
      if (columns[k] === 'i' || columns[k] === 'x') integerWidth++;
      else if (columns[k] === 'r' || columns[k] === '0') realWidth++;
    }
    this.kernel.columns[columns.length] = 0;
    return this.scanRun(this.kernel, first, end, ITEM_BYTES + 32 * columns.length, (kernel, row) => {
      const count = kernel.scanRows(Math.min(end - row, CHUNK_BYTES), key);
      integers?.set(kernel.integers.subarray(0, count * integerWidth), row * integerWidth);
      reals?.set(kernel.reals.subarray(0, count * realWidth), row * realWidth);
      return count;
    });
  }

  /**
   * Lists such as `3(0 1 2)`, of three or more integers from 0 and below `bound`. List `k` starts at `items[offsets[k]]`.
   * It stops before `items` would overflow.
   */
  plainLists(offsets: Int32Array, items: Int32Array, first: number, bound: number): number {
    if (!this.kernel || bound < 1) return first;
    return this.scanRun(this.kernel, first, offsets.length - 1, ITEM_BYTES, (kernel, list) => {
      const start = offsets[list];
      let count = kernel.scanLists(Math.min(offsets.length - 1 - list, CHUNK_BYTES), bound - 1, start);
      while (count > 0 && kernel.ends[count - 1] > items.length) count = kernel.scanLists(count >> 1, bound - 1, start);
      offsets.set(kernel.ends.subarray(0, count), list + 1);
      items.set(kernel.integers.subarray(0, offsets[list + count] - start), start);
      return count;
    });
  }

  /** Moves to the next such byte. Tells whether there is one. */
  skipTo(byte: number): boolean {
    return this.search(
      (at) => this.bytes[at] === byte,
      (kernel, length) => kernel.findByte(length, byte),
    );
  }

  /** Moves past numbers, to a letter or a `#`. It may stop at the letter of an exponent. */
  skipDigits(): void {
    const { bytes } = this;
    this.search(
      (at) => bytes[at] === HASH || (bytes[at] >= FIRST_LETTER && !(bytes[at - 1] >= ZERO && bytes[at - 1] <= NINE)),
      (kernel, length) => kernel.findWord(length),
    );
  }

  private search(isWanted: (at: number) => boolean, find: (kernel: TextKernel, length: number) => number): boolean {
    const { kernel } = this;
    for (let size = ITEM_BYTES; this.reach(1); size = Math.min(4 * size, CHUNK_BYTES)) {
      const end = Math.min(this.at + size, this.length);
      if (kernel && size > ITEM_BYTES) this.at += find(kernel, this.copyChunk(kernel, size));
      else while (this.at < end && !isWanted(this.at)) this.at++;
      if (this.at < end) return true;
    }
    return false;
  }

  /** `scan` gets the next item, and gives how many it has read from the chunk. */
  private scanRun(
    kernel: TextKernel,
    first: number,
    end: number,
    itemBytes: number,
    scan: (kernel: TextKernel, item: number) => number,
  ): number {
    const start = this.offset;
    let item = first;
    for (let size = this.lastRun + 2 * itemBytes; item < end; size = Math.min(4 * size, CHUNK_BYTES)) {
      this.reach(2 * itemBytes);
      const length = this.copyChunk(kernel, size);
      item += scan(kernel, item);
      const taken = kernel.stoppedAt();
      this.at += taken;
      if (taken === 0 || length - taken > itemBytes) break;
    }
    this.lastRun = Math.min(this.offset - start, CHUNK_BYTES);
    return item;
  }

  /** Gives the kernel up to `size` bytes from here on, and tells how many. */
  private copyChunk({ text }: TextKernel, size: number): number {
    const length = Math.min(size, CHUNK_BYTES, this.length - this.at);
    text.set(this.bytes.subarray(this.at, this.at + length));
    text[length] = SENTINEL;
    return length;
  }
}
