// Encodes one block of bzip2.
import { get, set } from './arrays';
import { endOfBits, startBits, writeBits } from './bits';
import { checksum } from './checksum';
import { moveToFront } from './move-to-front';
import { shortenRuns } from './runs';
import { SCRATCH_PER_SYMBOL, sortRotations } from './sort-rotations';
import { writeSymbols } from './write-symbols';

/** Positions have 16 bits. Shortening runs can add a quarter to the content, and some stores pass the end. */
const ROOM = 0x10000;

export const CONTENT = memory.data(ROOM, 16);
export const TEXT = memory.data(2 * ROOM, 16);
export const LAST_COLUMN = memory.data(ROOM, 16);
export const OUTPUT = memory.data(3 * ROOM, 16);
/** The order of the rotations, and later the symbols. */
const NUMBERS = memory.data(2 * ROOM, 16);
const SCRATCH = memory.data(SCRATCH_PER_SYMBOL * ROOM, 16);
const IS_USED = memory.data(256, 16);
const RECENT = memory.data(256, 16);

/** Compresses from 1 to 52,000 bytes of `CONTENT`, and returns the length of the block in `OUTPUT`. */
export function compressBlock(contentLength: i32): i32 {
  const length = shortenRuns(CONTENT, contentLength, TEXT);
  startBits(OUTPUT);
  writeBits(24, 0x314159);
  writeBits(24, 0x265359);
  writeBits(32, checksum(CONTENT, contentLength));
  // The first bit says that the block is not randomised.
  writeBits(25, transformText(length));
  const alphabet = writeUsedBytes() + 2;
  const count = moveToFront(LAST_COLUMN, length, RECENT, NUMBERS);
  set(NUMBERS, count, alphabet - 1);
  writeSymbols(NUMBERS, count + 1, alphabet);
  return i32(endOfBits() - OUTPUT);
}

/** The Burrows-Wheeler transform of `TEXT`, in `LAST_COLUMN`. Returns the row of the text itself. */
export function transformText(length: i32): i32 {
  const shift = sortRotations<u8>(TEXT, length, 256, NUMBERS, SCRATCH);
  const lastBytes = TEXT + shift - 1;
  let origin = 0;
  memory.fill(IS_USED, 0, 256);
  for (let row = 0; row < length; row++) {
    const at = get(NUMBERS, row);
    const byte = load<u8>(lastBytes + at);
    store<u8>(LAST_COLUMN + row, byte);
    store<u8>(IS_USED + byte, 255);
    if (at === length - shift) origin = row;
  }
  return origin;
}

/** Writes which bytes occur, in rows of 16, and lists them in `RECENT`. Returns their number. */
function writeUsedBytes(): i32 {
  let count = 0;
  for (let row = 0; row < 256; row += 16) writeBits(1, u32(v128.any_true(v128.load(IS_USED + row))));
  for (let row = 0; row < 256; row += 16) {
    if (!v128.any_true(v128.load(IS_USED + row))) continue;
    for (let byte = row; byte < row + 16; byte++) {
      const isUsed = load<u8>(IS_USED + byte) & 1;
      writeBits(1, isUsed);
      if (isUsed) store<u8>(RECENT + count++, byte);
    }
  }
  return count;
}
