import { BATCH_BYTES } from './batch-size.js';
import { preferHugePages } from './huge-pages.js';
import type { Numbers } from './stored-numbers.js';

/** A new array of zeros, in huge pages if it is long, to be filled in parts. */
export class FreshArray<T extends Numbers> {
  private readonly array: T;

  constructor(ArrayType: new (length: number) => T, length: number) {
    this.array = preferHugePages(new ArrayType(length));
  }

  /** The values from `start` up to `end`. */
  part(start: number, end: number): T {
    return this.array.subarray(start, end) as T;
  }

  /** Gives `fill` the values from `start` up to `end`, in parts of whole rows, each with its position after `start`. */
  fill(start: number, end: number, fill: (part: T, position: number) => void, rowWidth = 1): this {
    const step = rowWidth * Math.ceil(BATCH_BYTES / this.array.BYTES_PER_ELEMENT / rowWidth);
    for (let at = start; at < end; at += step) fill(this.part(at, Math.min(at + step, end)), at - start);
    return this;
  }

  finish(): T {
    return this.array;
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
