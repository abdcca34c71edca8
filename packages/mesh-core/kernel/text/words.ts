// A word is the eight bytes of text that end with a number's last digit. Words are converted four at a time.
import { CHUNK_BYTES } from '../../src/text/kernel-limits';
import { ZERO } from './digits';

export const WORDS: usize = memory.data(4 * CHUNK_BYTES + 64, 64);

/** Converts the first `count` of `WORDS`. Tells whether none is above `highest`. */
export function convertWords(count: i32, target: usize, highest: u32): bool {
  const end = WORDS + 8 * count;
  v128.store(end, i64x2.splat(0));
  v128.store(end, i64x2.splat(0), 16);
  let maxima = i32x4.splat(0);
  let at = WORDS;
  do {
    const values = inline.always(joinWords(v128.load(at), v128.load(at, 16)));
    maxima = i32x4.max_u(maxima, values);
    v128.store(target, values);
    target += 16;
  } while ((at += 32) < end);
  return !v128.any_true(i32x4.gt_u(maxima, i32x4.splat(highest)));
}

/** The values of four words. A number of fewer than eight digits must follow a byte below `0`. */
export function joinWords(front: v128, back: v128): v128 {
  const fours = i16x8.narrow_i32x4_s(inline.always(joinFours(front)), inline.always(joinFours(back)));
  return i32x4.dot_i16x8_s(fours, i32x4.splat((10000 << 16) | 1));
}

/** For each of two words, the values of its last four digits and of those before. */
function joinFours(words: v128): v128 {
  const backward = i8x16.swizzle(words, i8x16(7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8));
  const beforeGap = i64x2.add(i8x16.lt_s(backward, i8x16.splat(ZERO)), i64x2.splat(-1));
  const digits = v128.and(i8x16.sub_sat_u(backward, i8x16.splat(ZERO)), beforeGap);
  const pairs = i16x8.shr_u(i16x8.mul(digits, i16x8.splat(0x010a)), 8);
  return i32x4.dot_i16x8_s(pairs, i32x4.splat((100 << 16) | 1));
}
