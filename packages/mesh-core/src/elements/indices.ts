import { shiftWithin } from '../arrays/ranges.js';

/** Turns numbers from 1 to `count` into indices from `first`, in place. Gives the first number that is out of range, if any. */
export function toIndices(numbers: Int32Array, count: number, first = 0): number | undefined {
  return numbers[shiftWithin(numbers, 1, count, first - 1)];
}
