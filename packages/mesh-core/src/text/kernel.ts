import { coreKernel } from '../arrays/core-kernel.js';
import { HIGHEST_POWER } from './kernel-limits.js';

/** See kernel/text. */
interface Functions {
  scanIntegers(most: number, highest: number): number;
  scanLists(most: number, highest: number, first: number): number;
  scanRows(most: number, key: number): number;
  stoppedAt(): number;
  printRows(count: number, width: number, shift: number, lead: number): number;
  findByte(length: number, byte: number): number;
  findWord(length: number): number;
}

type Buffers = Record<
  'TEXT' | 'COLUMNS' | 'POWERS' | 'PRINTED' | 'INTEGERS' | 'ENDS' | 'REALS',
  { readonly value: number }
>;

/** The kernel's functions and buffers. It keeps nothing from one call to the next, so a thread needs only one. */
export interface TextKernel extends Functions {
  readonly text: Uint8Array;
  readonly printed: Uint8Array;
  readonly columns: Uint8Array;
  readonly integers: Int32Array;
  readonly ends: Int32Array;
  readonly reals: Float64Array;
}

let kernel: TextKernel | undefined;

/** Nothing where WebAssembly is forbidden or gets no memory. Text is then read without it, only more slowly. */
export function loadTextKernel(): TextKernel | undefined {
  const exports = !kernel && coreKernel<Functions & Buffers>();
  if (!exports) return kernel;
  const { buffer } = exports.memory;
  const powers = new BigUint64Array(buffer, exports.POWERS.value);
  for (let k = 0, power = 1n; k <= HIGHEST_POWER; k++, power *= 10n) {
    const bits = BigInt(power.toString(2).length);
    powers[HIGHEST_POWER - k] = (1n << (bits + 63n)) / power;
    powers[HIGHEST_POWER + k] = (power << 64n) >> bits;
  }
  kernel = {
    ...exports,
    text: new Uint8Array(buffer, exports.TEXT.value),
    printed: new Uint8Array(buffer, exports.PRINTED.value),
    columns: new Uint8Array(buffer, exports.COLUMNS.value),
    integers: new Int32Array(buffer, exports.INTEGERS.value),
    ends: new Int32Array(buffer, exports.ENDS.value),
    reals: new Float64Array(buffer, exports.REALS.value),
  };
  return kernel;
}
