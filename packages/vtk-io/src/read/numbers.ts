import { decodeNumbers, fillArray } from '@meshloom/mesh-core/arrays';
import type { TextScanner } from '@meshloom/mesh-core/text';
import { CellEnds } from '../grid/cell-ends.js';

/** Fills its argument with the next bytes of an array. */
export type ByteStream = (target: Uint8Array) => void;

const SIZES = {
  int8: 1,
  uint8: 1,
  int16: 2,
  uint16: 2,
  int32: 4,
  uint32: 4,
  int64: 8,
  uint64: 8,
  float32: 4,
  float64: 8,
};

export type NumberType = keyof typeof SIZES;
/** An index may be stored in any type. It is read into an `Int32Array`, where one that does not fit is out of range. */
export type Numbers = Uint8Array | Int32Array | Float64Array;

/** Fills its argument with the next values of an array. */
export type NumberStream = (target: Numbers) => void;

const PART_VALUES = 2 ** 16;

export const isNumberType = (name: string): name is NumberType => Object.hasOwn(SIZES, name);
export const sizeOf = (type: NumberType): number => SIZES[type];

/** The values of a field: integers as such, where all fit in 32 bits. */
export function readField(type: NumberType, count: number, stream: NumberStream): Numbers {
  if (sizeOf(type) < 4 || type === 'int32') return fillArray(Int32Array, count, stream);
  const values = fillArray(Float64Array, count, stream);
  return type.includes('int') && values.every((value) => (value | 0) === value) ? new Int32Array(values) : values;
}

/** `onFall` hears of an end that lies below the one before it, and must throw. */
export function readEnds(count: number, stream: NumberStream, onFall: (from: number, to: number) => never): CellEnds {
  const [ends, buffer] = [new CellEnds(), new Int32Array(Math.min(count, PART_VALUES))];
  while (ends.length < count) {
    const part = buffer.subarray(0, count - ends.length);
    stream(part);
    const fall = ends.addEnds(part);
    if (fall !== undefined) onFall(ends.total, fall);
  }
  return ends;
}

export function textNumbers(scanner: TextScanner): NumberStream {
  return (part) => {
    if (part instanceof Float64Array) scanner.numbers(part);
    else if (part instanceof Int32Array) scanner.integers(part);
    else part.set(scanner.integers(new Int32Array(part.length)));
  };
}

export function binaryNumbers(stream: ByteStream, type: NumberType, isBigEndian: boolean): NumberStream {
  const stored = { class: type.replace(/\d+/, ''), size: sizeOf(type), isSigned: type[0] === 'i', isBigEndian };
  return (part) => void decodeNumbers((_, bytes) => stream(bytes), stored, part);
}
