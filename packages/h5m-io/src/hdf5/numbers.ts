import type { TagValues } from '@meshloom/mesh-core';
import type { Datatype } from './datatype.js';

const WORD = 2 ** 32;

type NumberArrayType = new (
  buffer: ArrayBufferLike,
  offset: number,
  length: number,
) => ArrayLike<number> & {
  set(values: ArrayLike<number>): void;
};
const SIGNED: Readonly<Record<number, NumberArrayType>> = { 1: Int8Array, 2: Int16Array, 4: Int32Array };
const UNSIGNED: Readonly<Record<number, NumberArrayType>> = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array };
const FLOATS: Readonly<Record<number, NumberArrayType>> = { 4: Float32Array, 8: Float64Array };

/** None for integers of 64 bits, whose own arrays are slow. */
function arrayTypeOf({ class: kind, size, isSigned }: Datatype): NumberArrayType | undefined {
  return (kind === 'float' ? FLOATS : isSigned ? SIGNED : UNSIGNED)[size];
}

/** Whether the bytes of `values` are those of the file. */
export function isStoredAs(values: ArrayLike<number>, type: Datatype): values is TagValues {
  return values.constructor === arrayTypeOf(type) && (!type.isBigEndian || type.size === 1);
}

/** Converts stored numbers, which must be aligned, and may spoil `bytes`. Integers are exact up to 2^53. */
export function decodeNumbers(bytes: Uint8Array, type: Datatype, target: TagValues): void {
  if (type.isBigEndian) swapBytes(bytes, type.size);
  const ArrayType = arrayTypeOf(type);
  if (ArrayType) target.set(new ArrayType(bytes.buffer, bytes.byteOffset, target.length));
  else joinWords(new Int32Array(bytes.buffer, bytes.byteOffset, 2 * target.length), target);
}

/** The reverse of `decodeNumbers`. */
export function encodeNumbers(values: TagValues, type: Datatype, bytes: Uint8Array): void {
  const ArrayType = arrayTypeOf(type);
  if (ArrayType) new ArrayType(bytes.buffer, bytes.byteOffset, values.length).set(values);
  else splitWords(values, new Int32Array(bytes.buffer, bytes.byteOffset, 2 * values.length));
  if (type.isBigEndian) swapBytes(bytes, type.size);
}

/** The least and the greatest value of an integer type that a double holds exactly. */
export function rangeOf({ size, isSigned }: Datatype): [least: number, greatest: number] {
  const bound = Math.min(2 ** (8 * size - (isSigned ? 1 : 0)), 2 ** 53);
  return [isSigned ? -bound : 0, bound - 1];
}

function joinWords(words: Int32Array, target: TagValues): void {
  for (let i = 0; i < target.length; i++) target[i] = words[2 * i + 1] * WORD + (words[2 * i] >>> 0);
}

function splitWords(values: TagValues, words: Int32Array): void {
  for (let i = 0; i < values.length; i++) {
    words[2 * i] = values[i];
    words[2 * i + 1] = Math.floor(values[i] / WORD);
  }
}

function swapBytes(bytes: Uint8Array, size: number): void {
  for (let start = 0; start < bytes.length; start += size) {
    for (let low = start, high = start + size - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
}
