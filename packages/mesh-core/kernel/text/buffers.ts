import { CHUNK_BYTES, HIGHEST_POWER, MOST_COLUMNS, PRINTED_INTEGERS } from '../../src/text/kernel-limits';

/** Loads and stores may reach this far beyond their data. */
const MARGIN = 128;

/** A chunk of text. Zeros lie before it, and the host ends it with the byte 255. */
export const TEXT: usize = memory.data(CHUNK_BYTES + 2 * MARGIN, 64) + MARGIN;
/** The letters of a row's columns, and a zero. */
export const COLUMNS: usize = memory.data(MOST_COLUMNS + 1);
/** The first 64 bits of each power of ten, from the lowest on. */
export const POWERS: usize = memory.data(8 * (2 * HIGHEST_POWER + 1), 8);

// A number takes at least two bytes of text.
export const INTEGERS: usize = memory.data(2 * CHUNK_BYTES + MARGIN, 64);
export const ENDS: usize = memory.data(2 * CHUNK_BYTES + MARGIN, 64);
export const REALS: usize = memory.data(8 * CHUNK_BYTES + MARGIN, 64);
/** An integer and the lead of its line take at most 20 bytes. */
export const PRINTED: usize = memory.data(20 * PRINTED_INTEGERS + MARGIN, 64);

let stop: usize = 0;

/** Notes the end of the last whole item, and passes their `count` on. */
export function stopAt(at: usize, count: i32): i32 {
  stop = at;
  return count;
}

/** How many bytes the last scan took. */
export function stoppedAt(): i32 {
  return i32(stop - TEXT);
}
