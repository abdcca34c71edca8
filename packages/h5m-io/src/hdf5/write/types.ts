import { type Datatype, TYPE_CLASSES } from '../datatype.js';
import { type Field, pack, padded, uint } from './fields.js';

/** A type as a file states it. */
export type EncodedType = Uint8Array;

function encodeType(
  kind: Datatype['class'],
  bits: number,
  size: number,
  properties: readonly Field[] = [],
): EncodedType {
  const version = kind === 'array' ? 2 : 1;
  return pack([(version << 4) | TYPE_CLASSES.indexOf(kind), uint(3, bits), uint(4, size), ...properties]);
}

export function sizeOfType(type: EncodedType): number {
  return new DataView(type.buffer, type.byteOffset).getUint32(4, true);
}

export function integerType(size: number, isSigned: boolean): EncodedType {
  return encodeType('integer', isSigned ? 8 : 0, size, [uint(2, 0), uint(2, 8 * size)]);
}

/** IEEE 754: the sign in bit 63, 11 bits of exponent from bit 52, and 52 of mantissa with an implied 1. */
export function doubleType(): EncodedType {
  return encodeType('float', 0x20 | (63 << 8), 8, [uint(2, 0), uint(2, 64), 52, 11, 0, 52, uint(4, 1023)]);
}

export function bitsType(bits: number): EncodedType {
  return encodeType('bitfield', 0, 1, [uint(2, 0), uint(2, bits)]);
}

export function opaqueType(size: number): EncodedType {
  return encodeType('opaque', 0, size);
}

export function arrayType(base: EncodedType, count: number): EncodedType {
  return encodeType('array', 0, count * sizeOfType(base), [uint(4, 1), uint(4, count), uint(4, 0), base]);
}

/** The members have the values 1, 2, … */
export function enumType(names: readonly string[]): EncodedType {
  const values = names.map((_, k) => k + 1);
  const paddedNames = names.map((name) => padded(pack([name, 0])));
  return encodeType('enum', names.length, 1, [integerType(1, false), ...paddedNames, ...values]);
}

/** Text of variable length. */
export function textType(): EncodedType {
  return encodeType('sequence', 1, 16, [integerType(1, false)]);
}
