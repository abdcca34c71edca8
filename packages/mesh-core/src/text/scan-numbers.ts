// `TextScanner` reads single numbers with these. They take plain ones without making strings, and stop at anything else.
import { fromDecimal } from './decimal.js';

const [PLUS, MINUS, POINT, ZERO, LOWER_E] = [43, 45, 46, 48, 101];
const CASE_BIT = 32;

/** Puts an integer of up to nine digits in `target[0]`. Gives the position after it, or -1. */
export function scanInteger(bytes: Uint8Array, start: number, target: Int32Array): number {
  const isNegative = bytes[start] === MINUS;
  const first = isNegative ? start + 1 : start;
  let at = first;
  let value = 0;
  for (let digit = bytes[at] - ZERO; digit >>> 0 < 10; digit = bytes[++at] - ZERO)
    value = (Math.imul(value, 10) + digit) | 0;
  target[0] = isNegative ? 0 - value : value;
  return at === first || at - first > 9 ? -1 : at;
}

const EXPONENT = new Int32Array(1);

/** Puts a decimal of up to 18 digits in `target[index]`. Gives the position after it, or -1. */
export function scanReal(bytes: Uint8Array, start: number, target: Float64Array, index: number): number {
  const isNegative = bytes[start] === MINUS;
  const first = isNegative ? start + 1 : start;
  let at = first;
  let lead = 0;
  let tail = 0;
  let tailDigits = 0;
  let point = -1;
  for (; ; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 > 9) {
      if (digit !== POINT - ZERO || point >= 0) break;
      point = at;
    } else if (lead < 1e8) lead = Math.imul(lead, 10) + digit;
    else if (tailDigits++ < 9) tail = Math.imul(tail, 10) + digit;
  }
  if (tailDigits > 9 || at - first === (point < 0 ? 0 : 1)) return -1;
  let exponent = point < 0 ? 0 : point + 1 - at;
  if ((bytes[at] | CASE_BIT) === LOWER_E) {
    const end = scanInteger(bytes, bytes[at + 1] === PLUS && bytes[at + 2] !== MINUS ? at + 2 : at + 1, EXPONENT);
    if (end < 0) return -1;
    at = end;
    exponent += EXPONENT[0];
  }
  const value = fromDecimal(lead, tail, tailDigits, exponent);
  if (Number.isNaN(value)) return -1;
  target[index] = isNegative ? -value : value;
  return at;
}
