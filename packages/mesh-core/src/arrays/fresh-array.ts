// The system maps each page of a new array when it is first written to, which takes several times as long as reading
// the page from a cached file. So other threads write zeros to a long array, a little ahead of the one that fills it.
import { BATCH_BYTES } from './batch-size.js';
import type { Numbers } from './stored-numbers.js';

const PIECE_BYTES = 2 ** 21;
const PIECES_AHEAD = 4;

/** Has another thread write zeros to `bytes`. The result waits for that, and is false if it has given up. */
export type WriteZeros = (bytes: Uint8Array) => () => boolean;

let writeZeros: WriteZeros | undefined;

/** For a platform that has such threads. */
export function writeZerosWith(write: WriteZeros | undefined): void {
  writeZeros = write;
}

/** A new array of zeros that is filled from its start to its end. Only the last part that it gave may be written to. */
export class FreshArray<T extends Numbers> {
  private array: T;
  private write: WriteZeros | undefined;
  private readonly waits: (() => boolean)[] = [];
  /** So many bytes are in no other thread's hands. */
  private readyBytes = PIECE_BYTES;

  constructor(
    private readonly ArrayType: new (length: number) => T,
    length: number,
  ) {
    this.array = new ArrayType(length);
    this.write = this.array.byteLength > 2 * PIECE_BYTES ? writeZeros : undefined;
  }

  /** The values from `start` up to `end`. */
  part(start: number, end: number): T {
    const { buffer, byteLength, BYTES_PER_ELEMENT } = this.array;
    while (this.write) {
      const next = this.readyBytes + this.waits.length * PIECE_BYTES;
      if (this.waits.length < PIECES_AHEAD && next < byteLength)
        this.waits.push(this.write(new Uint8Array(buffer, next, Math.min(PIECE_BYTES, byteLength - next))));
      else if (this.readyBytes >= Math.min(end * BYTES_PER_ELEMENT, byteLength)) break;
      else if (this.waits.shift()?.()) this.readyBytes += PIECE_BYTES;
      else this.moveAway();
    }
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

  /** The zeros that did not come in time may still come. */
  private moveAway(): void {
    const filled = this.array.subarray(0, this.readyBytes / this.array.BYTES_PER_ELEMENT);
    this.array = new this.ArrayType(this.array.length);
    this.array.set(filled);
    this.write = undefined;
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
