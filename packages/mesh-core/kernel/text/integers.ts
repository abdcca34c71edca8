import { INTEGERS, stopAt, stoppedAt, TEXT } from './buffers';
import { readInteger, skipBlanks, SPACE, ZERO } from './digits';
import { convertWords, WORDS } from './words';

/** How many numbers are read one by one, where whole blocks cannot be. */
const SINGLES = 16;

/** Reads up to `most` integers that blanks part, and gives their count. It stops at one above `highest`, without sign. */
export function scanIntegers(most: i32, highest: u32): i32 {
  let at = TEXT;
  let count = 0;
  while (count < most) {
    const listed = listWords(at, most - count);
    const areInRange = convertWords(listed, INTEGERS + 4 * count, highest);
    if (areInRange) {
      count += listed;
      at = TEXT + stoppedAt();
    }
    for (const last = areInRange ? min(count + SINGLES, most) : most; count < last; count++) {
      const end = readInteger(skipBlanks(at), INTEGERS + 4 * count);
      if (end === 0 || load<u8>(end) > SPACE || load<u32>(INTEGERS + 4 * count) > highest) return stopAt(at, count);
      at = end;
    }
  }
  return stopAt(at, count);
}

/** Takes blocks of 64 bytes, for as long as they hold only blanks and numbers of up to eight digits. */
function listWords(at: usize, most: i32): i32 {
  let count = 0;
  while (count + 32 <= most) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const c = v128.load(at, 32);
    const d = v128.load(at, 48);
    const firstMark = i8x16.splat(SPACE + 1);
    const highest = i8x16.max_u(i8x16.max_u(a, b), i8x16.max_u(c, d));
    const lowestMark = i8x16.min_u(
      i8x16.min_u(i8x16.sub(a, firstMark), i8x16.sub(b, firstMark)),
      i8x16.min_u(i8x16.sub(c, firstMark), i8x16.sub(d, firstMark)),
    );
    const aboveDigits = i8x16.sub_sat_u(highest, i8x16.splat(ZERO + 9));
    if (v128.any_true(v128.or(aboveDigits, i8x16.sub_sat_u(i8x16.splat(ZERO - SPACE - 1), lowestMark)))) break;

    const digits = u64(inline.always(bitsOfDigits(a, b))) | (u64(inline.always(bitsOfDigits(c, d))) << 32);
    const twos = digits & (digits >> 1);
    const fours = twos & (twos >> 2);
    let ends = (digits << 1) & ~digits;
    if (ends === 0 || (fours & (fours >> 4) & (digits >> 8)) !== 0) break;

    const next = at + 63 - usize(clz(ends));
    let target = WORDS + 8 * count;
    count += i32(popcnt(ends));
    // Going on to a multiple of four costs less than a wrong guess of the processor at the end.
    for (at -= 8; ends !== 0; target += 32) {
      store<u64>(target, load<u64>(at + usize(ctz(ends))));
      store<u64>(target, load<u64>(at + usize(ctz((ends &= ends - 1)))), 8);
      store<u64>(target, load<u64>(at + usize(ctz((ends &= ends - 1)))), 16);
      store<u64>(target, load<u64>(at + usize(ctz((ends &= ends - 1)))), 24);
      ends &= ends - 1;
    }
    at = next;
  }
  return stopAt(at, count);
}

function bitsOfDigits(front: v128, back: v128): u32 {
  return (
    i8x16.bitmask(i8x16.gt_s(front, i8x16.splat(SPACE))) | (i8x16.bitmask(i8x16.gt_s(back, i8x16.splat(SPACE))) << 16)
  );
}
