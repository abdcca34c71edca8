// The system maps each page of a new array when it is first written to, which takes several times as long as reading
// the page from a cached file. So other threads write zeros to a long array, a little ahead of the one that fills it.
import { BATCH_BYTES } from './batch-size.js';
import type { Numbers } from './stored-numbers.js';

const PIECE_BYTES = 2 ** 21;
const PIECES_AT_ONCE = 3;
/** A piece starts so far ahead that it is seldom waited for. The filling thread maps the gaps itself. */
const LEAD_BYTES = 2 * PIECE_BYTES;
/** Parts of fewer values do not each look at the other threads. */
const LEAST_CLAIM = 2 ** 13;
/** Threads that take longer are busy with the program's other work. */
const PATIENCE_MS = 1000;

/** Has another thread write zeros to `bytes`. The result waits at most so long, and tells whether they are written. */
export type WriteZeros = (bytes: Uint8Array) => (milliseconds: number) => boolean;

let writeZeros: WriteZeros | undefined;

/** For a platform that has such threads. */
export function writeZerosWith(write: WriteZeros | undefined): void {
  writeZeros = write;
}

/** A new array of zeros that is filled from its start to its end. Only the last part that it gave may be written to. */
export class FreshArray<T extends Numbers> {
  private array: T;
  /** The pieces that other threads are writing to, by their first bytes. */
  private readonly pieces = new Map<number, ReturnType<WriteZeros>>();
  private nextPiece = 0;
  /** So many values are in no other thread's hands. */
  private claimed = 0;

  constructor(
    private readonly ArrayType: new (length: number) => T,
    length: number,
  ) {
    this.array = new ArrayType(length);
  }

  /** The values from `start` up to `end`. */
  part(start: number, end: number): T {
    if (end > this.claimed) this.claim(Math.max(end, this.claimed + LEAST_CLAIM));
    return this.array.subarray(start, end) as T;
  }

  /** Gives `fill` the values from `start` up to `end`, in parts of whole rows, each with its position after `start`. */
  fill(start: number, end: number, fill: (part: T, position: number) => void, rowWidth = 1): this {
    const step = rowWidth * Math.ceil(BATCH_BYTES / this.array.BYTES_PER_ELEMENT / rowWidth);
    for (let at = start; at < end; at += step) fill(this.part(at, Math.min(at + step, end)), at - start);
    return this;
  }

  finish(): T {
    this.part(0, this.array.length);
    return this.array;
  }

  /** Waits for the pieces before `end`, and starts others. */
  private claim(end: number): void {
    const { pieces, array } = this;
    const reach = end * array.BYTES_PER_ELEMENT;
    for (const [first, wait] of pieces) {
      if (wait(first < reach ? PATIENCE_MS : 0)) pieces.delete(first);
      else if (first < reach) this.moveAway();
    }
    this.claimed = end;
    this.nextPiece = Math.max(this.nextPiece, reach + LEAD_BYTES);
    while (writeZeros && pieces.size < PIECES_AT_ONCE && this.nextPiece < array.byteLength) {
      const length = Math.min(PIECE_BYTES, array.byteLength - this.nextPiece);
      pieces.set(this.nextPiece, writeZeros(new Uint8Array(array.buffer, this.nextPiece, length)));
      this.nextPiece += PIECE_BYTES;
    }
  }

  /** The zeros that did not come in time may still come. */
  private moveAway(): void {
    const filled = this.array.subarray(0, this.claimed);
    this.array = new this.ArrayType(this.array.length);
    this.array.set(filled);
    this.pieces.clear();
    this.nextPiece = Infinity;
  }
}

/** A new array, which `fill` gets in order, in parts of whole rows that fit the processor's cache. */
export function fillArray<T extends Numbers>(
  ArrayType: new (length: number) => T,
  length: number,
  fill: (part: T, position: number) => void,
  rowWidth = 1,
): T {
  return new FreshArray(ArrayType, length).fill(0, length, fill, rowWidth).finish();
}
