// Undoes the sorting of a block's rotations, and the runs of equal bytes. Each call does a stretch.
import { column, COUNTS, origin } from './read-symbols';

let next = 0;
let previous = -1;
let repeats = 0;

/** Gives each row of the sorted rotations, above its byte, the row that starts a byte later. */
export function linkRows(start: i32, end: i32): void {
  for (let byte = 0, sum = 0; start === 0 && byte < 256; byte++) {
    const count = load<i32>(COUNTS + 4 * byte);
    store<i32>(COUNTS + 4 * byte, sum);
    sum += count;
  }
  for (let row = start; row < end; row++) {
    const counter = COUNTS + 4 * load<u8>(column + 4 * row);
    const place = column + 4 * load<i32>(counter);
    store<i32>(counter, load<i32>(counter) + 1);
    store<i32>(place, load<i32>(place) | (row << 8));
  }
}

/** Writes what the block's bytes from `start` to `end` stand for, at most 255 for every five. Gives where it stopped. */
export function writeContent(start: i32, end: i32, target: usize): usize {
  let row = start === 0 ? load<i32>(column + 4 * origin) >> 8 : next;
  let last = start === 0 ? -1 : previous;
  let equal = start === 0 ? 0 : repeats;
  for (let k = start; k < end; k++) {
    const item = load<i32>(column + 4 * row);
    const byte = item & 255;
    row = item >> 8;
    if (equal === 4) {
      for (let done = 0; done < byte; done += 16) v128.store(target + done, i8x16.splat(last as i8));
      target += byte;
      equal = 0;
    } else {
      store<u8>(target++, byte);
      equal = select(equal + 1, 1, byte === last);
      last = byte;
    }
  }
  next = row;
  previous = last;
  repeats = equal;
  return target;
}
