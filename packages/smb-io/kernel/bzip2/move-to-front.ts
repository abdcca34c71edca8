import { set } from './arrays';
import { runLength } from './runs';

/**
 * Replaces each byte by its place in `recent`, plus one, and moves it to the front there. A run at the front becomes
 * its length in the digits 1 and 2, lowest first, as the symbols 0 and 1. Returns the number of symbols.
 */
export function moveToFront(bytes: usize, length: i32, recent: usize, symbols: usize): i32 {
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const end = bytes + length;
  let front = load<u8>(recent);
  let count = 0;
  while (bytes < end) {
    if (load<u8>(bytes) === front) {
      let run = runLength(bytes, end);
      bytes += run;
      for (; run > 0; run = (run - 1) >> 1) set(symbols, count++, (run - 1) & 1);
      if (bytes === end) break;
    }
    front = load<u8>(bytes++);
    const sought = i8x16.splat(front);
    let before = sought;
    for (let place = 0; ; place += 16) {
      const row = v128.load(recent + place);
      const moved = i8x16.shuffle(before, row, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30);
      const found = i8x16.bitmask(i8x16.eq(row, sought));
      if (found !== 0) {
        v128.store(recent + place, v128.bitselect(row, moved, i8x16.gt_s(lanes, i8x16.splat(i8(ctz(found))))));
        set(symbols, count++, place + ctz(found) + 1);
        break;
      }
      v128.store(recent + place, moved);
      before = row;
    }
  }
  return count;
}
