import { BATCH_BYTES } from './batch-size.js';
import { numberKernel, passInKernel } from './number-kernel.js';

const BATCH = BATCH_BYTES / 4;
/** A shorter run is not worth a call of the kernel. */
const SHORT_RUN = 256;

/** The position of the first number that does not lie from `least` to `most`, or -1. */
export function findOutside(numbers: Int32Array, least: number, most: number): number {
  if (passInKernel(numbers, 1, (kernel, at, count) => kernel.shift(at, count, least, most, 0))) return -1;
  for (let at = 0; at < numbers.length; at++) if (numbers[at] < least || numbers[at] > most) return at;
  return -1;
}

/** The position of the first number that is infinite or NaN, or -1. */
export function findNonFinite(numbers: Float64Array): number {
  if (passInKernel(numbers, 1, (kernel, at, count) => kernel.areFinite(at, count))) return -1;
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
    if (!kernel.shift(kernel.integers.byteOffset, batch.length, least, most, step)) break;
    batch.set(kernel.integers.subarray(0, batch.length));
  }
  for (; at < numbers.length; at++) {
    if (numbers[at] < least || numbers[at] > most) return at;
    numbers[at] += step;
  }
  return -1;
}

/** The `numbers` plus `step`, in parts that last until the next. */
export function* shiftedParts(numbers: Int32Array, step: number): Generator<Int32Array> {
  const kernel = numberKernel(numbers.byteLength);
  for (let at = 0; at < numbers.length; at += BATCH) {
    const own = numbers.subarray(at, at + BATCH);
    kernel?.part.set(own);
    kernel?.add(kernel.part.byteOffset, own.length, step);
    yield kernel ? kernel.part.subarray(0, own.length) : own.map((number) => number + step);
  }
}

/** The end of the run from `start` on in which each number is `step` more than the one before. It is at most `end`. */
export function endOfProgression(numbers: Int32Array, start: number, step: number, end = numbers.length): number {
  let at = followProgression(numbers, start + 1, step, Math.min(start + SHORT_RUN, end));
  if (at < start + SHORT_RUN) return at;
  // The kernel tests ever longer stretches, and then ever shorter ones.
  const kernel = numberKernel(4 * (end - at));
  for (let size = SHORT_RUN, most = BATCH / 2; kernel && size >= SHORT_RUN; size = Math.min(2 * size, most)) {
    if (at + size <= end) kernel.integers.set(numbers.subarray(at - 1, at + size));
    if (at + size <= end && kernel.isProgression(kernel.integers.byteOffset, size + 1, step)) at += size;
    else most = size / 2;
  }
  return followProgression(numbers, at, step, end);
}

function followProgression(numbers: Int32Array, at: number, step: number, end: number): number {
  for (let due = (numbers[at - 1] + step) | 0; at < end && numbers[at] === due; at++) due = (due + step) | 0;
  return at;
}
