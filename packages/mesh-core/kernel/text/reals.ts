import { HIGHEST_POWER } from '../../src/text/kernel-limits';
import { POWERS, TEXT } from './buffers';
import { bitsOfOthers, isDigit, MINUS, readInteger } from './digits';
import { parseDecimal } from './host';
import { joinWords } from './words';

const PLUS = 43;
const POINT = 46;
const LOWER_E = 101;
/** So many fit in 64 bits. */
const MOST_DIGITS: u32 = 19;
const EXPONENT: usize = memory.data(4, 4);
const TENS: usize = memory.data(8 * 25, 8);
for (let k = 0, power: u64 = 1; k < 25; k++, power *= 10) store<u64>(TENS + 8 * k, power);

/**
 * Stores a finite decimal, correctly rounded. Gives the position after it, or 0. It may have up to 8 digits before the
 * point, and 30 in all.
 */
export function readReal(start: usize, target: usize): usize {
  const sign = load<u8>(start);
  const first = start + usize(sign === MINUS) + usize(sign === PLUS);
  const gaps = inline.always(bitsOfOthers(first, 9));
  const whole = ctz(gaps);
  const hasPoint = u32(load<u8>(first + whole) === POINT);
  const length = ctz(gaps & (gaps - hasPoint));
  if (whole > 8 || length === 32 || length === hasPoint) return 0;

  const leading = ctz(inline.always(bitsOfOthers(first, 0)) & ~gaps);
  const used = min(length, leading + MOST_DIGITS + u32(leading < whole));
  const places = used - whole - hasPoint;
  if (places > 24) return 0;
  // A word that ends at the point, or before the text, is 0.
  const point = select<usize>(first + whole + 1, TEXT, hasPoint);
  const end = point + places;
  const parts = inline.always(
    joinWords(
      inline.always(wordsBefore(first + whole, max(end - 16, point))),
      inline.always(wordsBefore(max(end - 8, point), end)),
    ),
  );
  const fraction = (u64(i32x4.extract_lane(parts, 1)) * 100000000 + i32x4.extract_lane(parts, 2)) * 100000000;
  const digits = load<u64>(TENS + 8 * places) * i32x4.extract_lane(parts, 0) + fraction + i32x4.extract_lane(parts, 3);

  let at = first + length;
  let exponent = -i32(places);
  if ((load<u8>(at) | 32) === LOWER_E) {
    at = readInteger(at + 1 + usize(load<u8>(at, 1) === PLUS && isDigit(at + 2)), EXPONENT);
    if (at === 0) return 0;
    exponent += load<i32>(EXPONENT);
  }
  let size = digits === 0 ? 0 : round(digits, exponent, used < length);
  if (isNaN(size) && !isFinite((size = parseDecimal(first, at)))) return 0;
  store<u64>(target, reinterpret<u64>(size) | (u64(sign === MINUS) << 63));
  return at;
}

function wordsBefore(one: usize, other: usize): v128 {
  return v128.load64_lane(other - 8, v128.load64_zero(one - 8), 1);
}

/**
 * The double nearest to `digits` × 10^`exponent`, after Eisel and Lemire: the first 64 bits of the product decide,
 * unless they lie so near the middle between two doubles that the lost bits could. Then it gives NaN.
 */
function round(digits: u64, exponent: i32, hasMoreDigits: bool): f64 {
  if (abs(exponent) > HIGHEST_POWER) return NaN;
  const zeros = clz(digits);
  const product = multiplyHigh(digits << zeros, load<u64>(POWERS + 8 * (exponent + HIGHEST_POWER)));
  const spare = 10 + (product >> 63);
  const half = u64(1) << (spare - 1);
  const rest = product & (2 * half - 1);
  // The power and the product are each cut off by less than 1.
  if (half - rest < 2 + (u64(hasMoreDigits) << zeros)) return NaN;
  // 217706 / 2^16 is the logarithm of 10 to the base 2. The first of the 53 bits adds 1 to the biased exponent.
  const biased = u64(((217706 * exponent) >> 16) + 1075) + spare - zeros;
  return reinterpret<f64>((biased << 52) + (product >> spare) + u64(rest > half));
}

function multiplyHigh(a: u64, b: u64): u64 {
  const aLow = u64(u32(a));
  const bLow = u64(u32(b));
  const middle = (a >> 32) * bLow + ((aLow * bLow) >> 32);
  return (a >> 32) * (b >> 32) + (middle >> 32) + ((aLow * (b >> 32) + u64(u32(middle))) >> 32);
}
