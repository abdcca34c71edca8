import type { ByteSource } from '@meshloom/mesh-core';
import { decodeNumbers, type Numbers, swapBytes } from '@meshloom/mesh-core/arrays';
import type { Hdf5FloatFields, Hdf5Type } from './datatype.js';

const BATCH = 2 ** 15;

export type Hdf5Numbers = Numbers;

/** `decodeNumbers`, also for types that do not use all their bits as those of a processor do. */
export function decodeHdf5Numbers(read: ByteSource['read'], type: Hdf5Type, target: Hdf5Numbers): void {
  const { size, precision = 8 * size, floatFields } = type;
  // As a signed number, the largest unsigned one is exact, and can be written again.
  if (precision === 8 * size && !floatFields)
    return void decodeNumbers(read, size === 8 ? { ...type, isSigned: true } : type, target);
  for (let done = 0; done < target.length; done += BATCH) {
    const part = target.subarray(done, done + BATCH);
    const stored = new Uint8Array(part.length * size);
    read(done * size, stored);
    if (type.isBigEndian) swapBytes(stored, size);
    decodeBitFields(stored, type, part);
  }
}

/** Half precision, and the shortened numbers of the n-bit filter. */
function decodeBitFields(stored: Uint8Array, type: Hdf5Type, target: Hdf5Numbers): void {
  const { size, bitOffset = 0, precision = 0, isSigned, floatFields } = type;
  for (let k = 0; k < target.length; k++) {
    let word = 0n;
    for (let byte = size - 1; byte >= 0; byte--) word = (word << 8n) | BigInt(stored[k * size + byte]);
    if (floatFields) target[k] = floatOf(word, floatFields);
    else
      target[k] = Number(BigInt[isSigned ? 'asIntN' : 'asUintN'](Math.min(precision, 64), word >> BigInt(bitOffset)));
  }
}

function floatOf(
  word: bigint,
  { signAt, exponentAt, exponentBits, mantissaAt, mantissaBits, bias }: Hdf5FloatFields,
): number {
  const field = (at: number, bits: number): number => Number(BigInt.asUintN(bits, word >> BigInt(at)));
  const sign = field(signAt, 1) ? -1 : 1;
  const [exponent, fraction] = [field(exponentAt, exponentBits), field(mantissaAt, mantissaBits) / 2 ** mantissaBits];
  if (exponent === 2 ** exponentBits - 1) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (exponent === 0 ? fraction * 2 ** (1 - bias) : (1 + fraction) * 2 ** (exponent - bias));
}
