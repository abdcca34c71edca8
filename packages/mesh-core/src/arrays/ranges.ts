import { BATCH_BYTES } from './batch-size.js';
import { numberKernel, passInKernel } from './number-kernel.js';

const BATCH = BATCH_BYTES / 4;

/** The position of the first number that does not lie from `least` to `most`, or -1. */
export function findOutside(numbers: Int32Array, least: number, most: number): number {
  if (passInKernel(numbers, (kernel, count) => kernel.shift(count, least, most, 0))) return -1;
  for (let at = 0; at < numbers.length; at++) if (numbers[at] < least || numbers[at] > most) return at;
  return -1;
}

/** The position of the first number that is infinite or NaN, or -1. */
export function findNonFinite(numbers: Float64Array): number {
  if (passInKernel(numbers, (kernel, count) => kernel.areFinite(count))) return -1;
  for (let at = 0; at < numbers.length; at++) if (!Number.isFinite(numbers[at])) return at;
  return -1;
}

/**
 * Adds `step` to numbers, in place, while they lie from `least` to `most`. Gives the position of the first that does
 * not, or -1. That one and those after it stay as they are.
 */
export function shiftWithin(numbers: Int32Array, least: number, most: number, step: number): number {
  const kernel = numberKernel(numbers.byteLength);
  let at = 0;
  for (; kernel && at < numbers.length; at += BATCH) {
    const batch = numbers.subarray(at, at + BATCH);
    kernel.integers.set(batch);
    if (!kernel.shift(batch.length, least, most, step)) break;
    batch.set(kernel.integers.subarray(0, batch.length));
  }
  for (; at < numbers.length; at++) {
    if (numbers[at] < least || numbers[at] > most) return at;
    numbers[at] += step;
  }
  return -1;
}

/**
 * Splits rows of four numbers from 1 to `count` and one label into `indices` from 0 and `labels`. False if a number is
 * out of range, and where the kernel does not run: the caller then goes the plain way.
 */
export function splitLabelledFours(rows: Int32Array, count: number, indices: Int32Array, labels: Int32Array): boolean {
  const [kernel, step] = [numberKernel(rows.byteLength), Math.floor(BATCH / 5)];
  if (!kernel) return false;
  for (let done = 0; done < labels.length; done += step) {
    const size = Math.min(step, labels.length - done);
    kernel.integers.set(rows.subarray(5 * done, 5 * (done + size)));
    labels.set(new Int32Array(kernel.bytes.buffer, kernel.splitOffFifths(size), size), done);
    if (!kernel.shift(4 * size, 1, count, -1)) return false;
    indices.set(kernel.integers.subarray(0, 4 * size), 4 * done);
  }
  return true;
}

/** The end of the run from `start` on in which each number is `step` more than the one before. It is at most `end`. */
export function endOfProgression(numbers: Int32Array, start: number, step: number, end = numbers.length): number {
  let at = start + 1;
  // A small function that is called often is compiled sooner than one long loop.
  for (let stop = at; at === stop && at < end;)
    at = followProgression(numbers, at, step, (stop = Math.min(at + 4096, end)));
  return at;
}

function followProgression(numbers: Int32Array, at: number, step: number, end: number): number {
  for (let due = (numbers[at - 1] + step) | 0; at < end && numbers[at] === due; at++) due = (due + step) | 0;
  return at;
}
