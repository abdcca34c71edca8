import { BATCH_BYTES } from './batch-size.js';
import { coreKernel } from './core-kernel.js';

/** For fewer bytes, starting the kernel takes longer than it saves. */
const LEAST_BYTES = 2 ** 16;

/** The functions of `kernel/numbers.ts` and `kernel/twins.ts`, which give 1 for true. `start` is an address. */
interface NumberFunctions {
  swapBytes(start: number, count: number, size: number): void;
  add(start: number, count: number, step: number): void;
  narrow(count: number): number;
  widen(count: number): void;
  shift(start: number, count: number, least: number, most: number, step: number): number;
  shiftCorners(start: number, count: number, width: number, step: number, end: number): number;
  splitOffLabels(rows: number, width: number): void;
  joinAxes(count: number): void;
  pickThirds(start: number, count: number): void;
  areFinite(start: number, count: number): number;
  isProgression(start: number, count: number, step: number): number;
  forgetSides(count: number): void;
  addNewSides(start: number, count: number, width: number): number;
}

type Addresses = Readonly<Record<'BATCH' | 'PART' | 'LABELS', { readonly value: number }>>;

export interface NumberKernel extends NumberFunctions {
  /** Three views of the batch, which any function of this folder may overwrite. */
  readonly bytes: Uint8Array;
  readonly integers: Int32Array;
  readonly reals: Float64Array;
  /** Two views of the part that is lent to a reader or a writer. */
  readonly part: Int32Array;
  readonly realPart: Float64Array;
  readonly labels: Int32Array;
}

let kernel: NumberKernel | undefined;

/** The kernel for a job on so many bytes. None if they are few, or if it cannot start. */
export function numberKernel(byteLength: number): NumberKernel | undefined {
  const functions = !kernel && byteLength >= LEAST_BYTES && coreKernel<NumberFunctions & Addresses>();
  if (!functions) return kernel;
  const { memory, BATCH, PART, LABELS } = functions;
  return (kernel = {
    ...functions,
    bytes: new Uint8Array(memory.buffer, BATCH.value, BATCH_BYTES),
    integers: new Int32Array(memory.buffer, BATCH.value, BATCH_BYTES / 4),
    reals: new Float64Array(memory.buffer, BATCH.value, BATCH_BYTES / 8),
    part: new Int32Array(memory.buffer, PART.value, BATCH_BYTES / 4),
    realPart: new Float64Array(memory.buffer, PART.value, BATCH_BYTES / 8),
    labels: new Int32Array(memory.buffer, LABELS.value, BATCH_BYTES / 8),
  });
}

/** The kernel, if `array` lies in its memory. */
export function kernelHolding(array: ArrayBufferView): NumberKernel | undefined {
  return kernel && array.buffer === kernel.bytes.buffer ? kernel : undefined;
}

/**
 * Whether all batches of `values`, in whole rows of `width`, pass a test that finds each in the kernel. False too if
 * there is no kernel.
 */
export function passInKernel(
  values: Int32Array | Float64Array,
  width: number,
  test: (kernel: NumberKernel, start: number, count: number) => number,
): boolean {
  const own = numberKernel(values.byteLength);
  if (!own) return false;
  const batch = values instanceof Float64Array ? own.reals : own.integers;
  const step = batch.length - (batch.length % width);
  for (let done = 0; done < values.length; done += step) {
    batch.set(values.subarray(done, done + step));
    if (!test(own, batch.byteOffset, Math.min(step, values.length - done))) return false;
  }
  return true;
}
