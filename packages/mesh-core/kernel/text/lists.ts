import { ENDS, INTEGERS, stopAt, stoppedAt, TEXT } from './buffers';
import { bitsOfOthers, CLOSE, countDigits, OPEN, readInteger, skipBlanks, SPACE, ZERO } from './digits';
import { convertWords, WORDS } from './words';

/** A line end, and `3(`. */
const TRIANGLE_START = 10 | ((i32(ZERO) + 3) << 8) | (i32(OPEN) << 16);
const SIZE: usize = memory.data(4, 4);

/**
 * Reads up to `most` lists such as `3(0 1 2)`, of three or more integers of up to eight digits, and gives their count.
 * It reads none if an integer is above `highest`. `ENDS` counts the integers on from `first`.
 */
export function scanLists(most: i32, highest: u32, first: i32): i32 {
  let at = TEXT;
  let total = 0;
  let count = 0;
  while (count < most) {
    const triangles = listTriangles(at, WORDS + 8 * total, most - count);
    at = TEXT + stoppedAt();
    for (const last = count + triangles; count < last; count++) store<i32>(ENDS + 4 * count, first + (total += 3));
    const end = count < most ? listWords(at, WORDS + 8 * total) : 0;
    if (end === 0) break;
    total += load<i32>(SIZE);
    store<i32>(4 * count++, first + total, ENDS);
    at = end;
  }
  return convertWords(total, INTEGERS, highest) ? stopAt(at, count) : stopAt(TEXT, 0);
}

/** Takes the words of triangles, for as long as they stand as OpenFOAM prints them. Gives their count. */
function listTriangles(at: usize, first: usize, most: i32): i32 {
  let target = first;
  for (const end = first + 24 * most; target < end; target += 24) {
    // The next line waits for this, so it is found the shortest way. That holds from 9 to 24 digits.
    const close = at + 14 + ctz(i8x16.bitmask(i8x16.eq(v128.load(at, 14), i8x16.splat(CLOSE))));
    let gaps = inline.always(bitsOfOthers(at + 3, 9));
    const a = at + ctz(gaps);
    const b = at + ctz((gaps &= gaps - 1));
    const c = at + ctz(gaps & (gaps - 1));
    const marks = (load<u8>(a, 3) ^ SPACE) | (load<u8>(b, 3) ^ SPACE);
    const lengths = (a - at - 1) | (b - a - 2) | (c - b - 2);
    if ((usize(marks) | (close - c - 3) | (lengths >> 3) | ((load<i32>(at) ^ TRIANGLE_START) << 8)) !== 0) break;
    store<u64>(target, load<u64>(a - 5));
    store<u64>(target, load<u64>(b - 5), 8);
    store<u64>(target, load<u64>(c - 5), 16);
    at = close + 1;
  }
  return stopAt(at, i32(target - first) / 24);
}

/** Takes the words of one list of any form, and gives the position after it, or 0. */
function listWords(start: usize, target: usize): usize {
  let at = inline.always(readInteger(inline.always(skipBlanks(start)), SIZE));
  if (at === 0 || load<i32>(SIZE) < 3 || load<u8>((at = inline.always(skipBlanks(at)))) !== OPEN) return 0;
  for (let left = load<i32>(SIZE); left > 0; left--, target += 8) {
    const first = inline.always(skipBlanks(at + 1));
    at = first + inline.always(countDigits(first));
    if (at === first || (left > 1 && load<u8>(at) > SPACE)) return 0;
    store<u64>(target, load<u64>(at - 8));
  }
  at = inline.always(skipBlanks(at));
  return load<u8>(at) === CLOSE ? at + 1 : 0;
}
