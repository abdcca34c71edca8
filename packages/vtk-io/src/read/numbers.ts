import { decodeNumbers, fillArray } from '@meshloom/mesh-core/arrays';
import type { TextScanner } from '@meshloom/mesh-core/text';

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

/** Reads the values of an array that the file has been found able to hold. */
export type ReadArray = <T extends Numbers>(Target: new (length: number) => T) => T;

export const isNumberType = (name: string): name is NumberType => Object.hasOwn(SIZES, name);
export const sizeOf = (type: NumberType): number => SIZES[type];

/** The values of a field: integers as such, where all fit in 32 bits. */
export function readField(type: NumberType, read: ReadArray): Numbers {
  if (sizeOf(type) < 4 || type === 'int32') return read(Int32Array);
  const values = read(Float64Array);
  return type.includes('int') && values.every((value) => (value | 0) === value) ? new Int32Array(values) : values;
}

export function textArray(scanner: TextScanner, count: number): ReadArray {
  const fill = (part: Numbers): void => {
    if (part instanceof Float64Array) scanner.numbers(part);
    else if (part instanceof Int32Array) scanner.integers(part);
    else part.set(scanner.integers(new Int32Array(part.length)));
  };
  return <T extends Numbers>(Target: new (length: number) => T) => fillArray<T>(Target, count, fill);
}

export function binaryArray(stream: ByteStream, count: number, type: NumberType, isBigEndian: boolean): ReadArray {
  const stored = { class: type.replace(/\d+/, ''), size: sizeOf(type), isSigned: type[0] === 'i', isBigEndian };
  return (Target) => fillArray(Target, count, (part) => decodeNumbers((_, bytes) => stream(bytes), stored, part));
}
