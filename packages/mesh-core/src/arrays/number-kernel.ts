import { BATCH_BYTES } from './batch-size.js';
import { coreKernel } from './core-kernel.js';

/** For fewer bytes, starting the kernel takes longer than it saves. */
const LEAST_BYTES = 2 ** 16;

/** The functions of `kernel/numbers.ts`, which give 1 for true. */
interface NumberFunctions {
  batchAddress(): number;
  swapBytes(count: number, size: number): void;
  narrow(count: number): number;
  widen(count: number): void;
  shift(count: number, least: number, most: number, step: number): number;
  splitOffFifths(rows: number): number;
  areDistinctByFours(count: number, end: number): number;
  areFinite(count: number): number;
}

export interface NumberKernel extends NumberFunctions {
  /** Two views of the batch that the functions work on. */
  readonly bytes: Uint8Array;
  readonly integers: Int32Array;
}

let kernel: NumberKernel | undefined;

/** The kernel for a job on so many bytes. None if they are few, or if it cannot start. */
export function numberKernel(byteLength: number): NumberKernel | undefined {
  const functions = !kernel && byteLength >= LEAST_BYTES && coreKernel<NumberFunctions>();
  if (!functions) return kernel;
  const batch = [functions.memory.buffer, functions.batchAddress()] as const;
  const [bytes, integers] = [new Uint8Array(...batch, BATCH_BYTES), new Int32Array(...batch, BATCH_BYTES / 4)];
  return (kernel = { ...functions, bytes, integers });
}

/** Whether all batches of `values` pass a test, which finds each in the kernel. False too if there is no kernel. */
export function passInKernel(
  values: Int32Array | Float64Array,
  test: (kernel: NumberKernel, count: number) => number,
): boolean {
  const [own, step] = [numberKernel(values.byteLength), BATCH_BYTES / values.BYTES_PER_ELEMENT];
  if (!own) return false;
  const { buffer, byteOffset } = own.bytes;
  const batch = values instanceof Float64Array ? new Float64Array(buffer, byteOffset, step) : own.integers;
  for (let done = 0; done < values.length; done += step) {
    batch.set(values.subarray(done, done + step));
    if (!test(own, Math.min(step, values.length - done))) return false;
  }
  return true;
}
