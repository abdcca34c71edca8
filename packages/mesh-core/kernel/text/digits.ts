// Each `read…` stores a number at `target`, and gives the position after it. It gives 0 for what it cannot read.

export const SPACE: u8 = 32;
export const OPEN: u8 = 40;
export const CLOSE: u8 = 41;
export const MINUS: u8 = 45;
export const ZERO: u8 = 48;

// A literal of 64 bits would be no valid TypeScript.
export const EACH_BYTE: u64 = (u64(0x01010101) << 32) | 0x01010101;
const EVEN_BYTES: u64 = (u64(0x00ff00ff) << 32) | 0x00ff00ff;
const EVEN_PAIRS: u64 = (u64(0xffff) << 32) | 0xffff;

export function skipBlanks(at: usize): usize {
  while (load<u8>(at) <= SPACE) at++;
  return at;
}

export function isDigit(at: usize): bool {
  return u32(load<u8>(at)) - ZERO < 10;
}

/** A bit for each of the 32 bytes from `at` on that is none of the digits from 0 to `highest`. */
export function bitsOfOthers(at: usize, highest: i8): u32 {
  const shift = i8x16.splat(i8(128 - ZERO));
  const limit = i8x16.splat(i8(highest - 128));
  const front = i8x16.gt_s(i8x16.add(v128.load(at), shift), limit);
  return i8x16.bitmask(front) | (i8x16.bitmask(i8x16.gt_s(i8x16.add(v128.load(at, 16), shift), limit)) << 16);
}

/** How many of the eight bytes from `at` on are digits, before any other. */
export function countDigits(at: usize): u32 {
  const values = load<u64>(at) ^ (EACH_BYTE * ZERO);
  return u32(ctz(((values + EACH_BYTE * 0x76) | values) & (EACH_BYTE * 0x80))) >> 3;
}

/** The value of one to eight digits. Neighbours join to pairs, then to fours. */
function joinDigits(at: usize, count: u32): u32 {
  const digits = (load<u64>(at) << u64(64 - 8 * count)) & (EACH_BYTE * 15);
  const pairs = ((digits * 0x0a01) >> 8) & EVEN_BYTES;
  const fours = ((pairs * 0x00640001) >> 16) & EVEN_PAIRS;
  return u32((fours * ((u64(10000) << 32) | 1)) >> 32);
}

/** Of up to nine digits. */
export function readInteger(at: usize, target: usize): usize {
  const isNegative = load<u8>(at) === MINUS;
  if (isNegative) at++;
  const count = inline.always(countDigits(at));
  if (count === 0) return 0;
  let value = inline.always(joinDigits(at, count));
  at += count;
  if (count === 8 && inline.always(isDigit(at))) value = 10 * value + load<u8>(at++) - ZERO;
  store<u32>(target, isNegative ? -value : value);
  return at;
}

/** Of up to seven digits. */
export function readHexadecimal(start: usize, target: usize): usize {
  const bytes = v128.load64_zero(start);
  const digits = i8x16.sub(bytes, i8x16.splat(ZERO));
  const letters = i8x16.sub(v128.or(bytes, i8x16.splat(32)), i8x16.splat(97));
  const count = ctz(~i8x16.bitmask(v128.or(i8x16.le_u(digits, i8x16.splat(9)), i8x16.le_u(letters, i8x16.splat(5)))));
  if (count === 0 || count > 7) return 0;
  const word = load<u64>(start) << u64(64 - 8 * count);
  const values = (word & (EACH_BYTE * 15)) + 9 * ((word >> 6) & EACH_BYTE);
  const pairs = ((values * 0x1001) >> 8) & EVEN_BYTES;
  const fours = ((pairs * 0x01000001) >> 16) & EVEN_PAIRS;
  store<u32>(target, u32((fours << 16) | (fours >> 32)));
  return start + count;
}
