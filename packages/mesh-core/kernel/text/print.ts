import { INTEGERS, PRINTED } from './buffers';
import { EACH_BYTE, MINUS, SPACE, ZERO } from './digits';

const NEWLINE: u8 = 10;
const NINE_DIGITS: u32 = 100000000;
const EACH_HALF: u64 = (u64(1) << 32) | 1;
const EACH_PAIR: u64 = EACH_HALF * 0x10001;

/**
 * Prints `count` of `INTEGERS` with `shift` added, `width` on a line, and gives the number of bytes. Each line starts
 * with `lead`, of up to seven digits, unless that is negative.
 */
export function printRows(count: i32, width: i32, shift: i32, lead: i32): i32 {
  const leadLength: usize = lead < 0 ? 0 : printShort(PRINTED, lead) - PRINTED;
  const leadText = load<u64>(PRINTED);
  let at = PRINTED;
  for (let from = INTEGERS, end = INTEGERS + 4 * count; from < end;) {
    store<u64>(at, leadText);
    at += leadLength;
    for (const rowEnd = from + 4 * width; from < rowEnd; from += 4)
      at = inline.always(printInteger(at, load<i32>(from) + shift));
    store<u8>(at - 1, NEWLINE);
  }
  return i32(at - PRINTED);
}

/** Prints a space too, and gives the position after that. */
function printInteger(at: usize, value: i32): usize {
  let size = u32(value);
  if (size >= NINE_DIGITS) {
    if (value < 0) store<u8>(at++, MINUS);
    size = abs(value);
    if (size >= NINE_DIGITS) {
      at = printShort(at, size / NINE_DIGITS) - 1;
      store<u64>(at, splitDigits(size % NINE_DIGITS) + EACH_BYTE * ZERO);
      store<u8>(at, SPACE, 8);
      return at + 9;
    }
  }
  return inline.always(printShort(at, size));
}

function printShort(at: usize, value: u32): usize {
  const digits = inline.always(splitDigits(value));
  const zeros = usize(ctz(digits | (u64(1) << 56))) >> 3;
  store<u64>(at, (digits + EACH_BYTE * ZERO) >> u64(8 * zeros));
  store<u8>(at - zeros, SPACE, 8);
  return at + 9 - zeros;
}

/** The eight digits of a number, the first in the lowest byte. It splits into fours, then pairs, each by a product. */
function splitDigits(value: u32): u64 {
  const fours = u64(value / 10000) | (u64(value % 10000) << 32);
  const hundreds = ((fours * 10486) >> 20) & (EACH_HALF * 0x7f);
  const pairs = hundreds | ((fours - 100 * hundreds) << 16);
  const tens = ((pairs * 103) >> 10) & (EACH_PAIR * 15);
  return tens | ((pairs - 10 * tens) << 8);
}
