// Reads a block's Huffman codes, and undoes the move-to-front step and the runs of zeros.
const MOST_TABLES = 6;
const MOST_SYMBOLS = 258;
const LONGEST_CODE = 20;
const GROUP_SIZE = 50;
/** Codes of up to this length are looked up at once. */
const QUICK_BITS = 10;
const LONGEST_BLOCK = 900_000;

const DAMAGED = -1;
const UNFINISHED = 0;
const FINISHED = 1;

/** Four bytes for each byte of the last column, which is in the lowest. */
export let column: usize = 0;
export let columnLength = 0;
export let origin = 0;
/** How often the column has each byte. */
export const COUNTS = memory.data(4 * 256, 16);

let input: usize = 0;
/** In bits, from `input`. */
export let position = 0;
let inputEnd = 0;

const SELECTORS = memory.data(1 << 15);
const RECENT = memory.data(256 + 32, 16) + 16;
const LENGTHS = memory.data(MOST_SYMBOLS);
let selectorCount = 0;
let nextSelector = 0;
let endSymbol = 0;
/** The length of the run that is being read, and what its next digit counts. */
let run = 0;
let runWeight = 1;

// A table: the symbol and length of each quick code; by length, the first code that is too long, padded to the
// longest, and the place of the symbol with code 0; the symbols in the order of their codes.
const LIMITS = 2 << QUICK_BITS;
const BASES = LIMITS + 4 * 24;
const SYMBOLS = BASES + 4 * 24;
const TABLE_BYTES = SYMBOLS + 2 * MOST_SYMBOLS;
const TABLES = memory.data(MOST_TABLES * TABLE_BYTES, 4);

function peek(at: i32, count: i32): i32 {
  return ((bswap(load<u64>(input + (at >> 3))) << (at & 7)) >> (64 - count)) as i32;
}

function take(count: i32): i32 {
  position += count;
  return peek(position - count, count);
}

/** Reads what comes between a block's checksum and its symbols. The input may be read a kilobyte beyond its `end`. */
export function startBlock(bytes: usize, start: i32, end: i32, target: usize): i32 {
  input = bytes;
  position = start;
  inputEnd = end;
  column = target;
  columnLength = nextSelector = run = 0;
  runWeight = 1;
  memory.fill(COUNTS, 0, 4 * 256);
  // No compressor has randomised a block since 1999.
  if (take(1) !== 0) return DAMAGED;
  origin = take(24);
  let used = 0;
  for (let range = 0, ranges = take(16); range < 16; range++) {
    const members = (ranges >> (15 - range)) & 1 ? take(16) : 0;
    for (let k = 0; k < 16; k++) if ((members >> (15 - k)) & 1) store<u8>(RECENT + used++, 16 * range + k);
  }
  endSymbol = used + 1;
  const tableCount = take(3);
  if (used === 0 || tableCount < 2 || tableCount > MOST_TABLES || !readSelectors(tableCount)) return DAMAGED;
  for (let table = 0; table < tableCount; table++)
    if (!readLengths() || !buildTable(TABLES + table * TABLE_BYTES)) return DAMAGED;
  return UNFINISHED;
}

function readSelectors(tableCount: i32): bool {
  selectorCount = take(15);
  let order = 0x543210;
  for (let k = 0; k < selectorCount; k++) {
    const rank = clz(~(peek(position, 8) << 24));
    position += rank + 1;
    if (rank >= tableCount || position > inputEnd) return false;
    const table = (order >> (4 * rank)) & 15;
    order = (order & (-16 << (4 * rank))) | ((order & ((1 << (4 * rank)) - 1)) << 4) | table;
    store<u8>(SELECTORS + k, table);
  }
  return true;
}

function readLengths(): bool {
  for (let symbol = 0, length = take(5); symbol <= endSymbol; symbol++) {
    while (position <= inputEnd && take(1)) length += 1 - 2 * take(1);
    if (length < 1 || length > LONGEST_CODE || position > inputEnd) return false;
    store<u8>(LENGTHS + symbol, length);
  }
  return true;
}

function buildTable(table: usize): bool {
  memory.fill(table, 0, LIMITS);
  for (let length = 1, code = 0, placed = 0; length <= LONGEST_CODE; length++, code <<= 1) {
    store<i32>(table + BASES + 4 * length, placed - code);
    for (let symbol = 0; symbol <= endSymbol; symbol++) {
      if ((load<u8>(LENGTHS + symbol) as i32) !== length) continue;
      if (code >> length) return false;
      for (let k = 0, spare = QUICK_BITS - length; spare >= 0 && k < 1 << spare; k++)
        store<u16>(table + 2 * ((code << spare) + k), (symbol << 5) | length);
      store<u16>(table + SYMBOLS + 2 * placed++, symbol);
      code++;
    }
    store<i32>(table + LIMITS + 4 * length, code << (LONGEST_CODE - length));
  }
  return true;
}

/** Reads on for some groups of symbols. Short calls let V8 swap in its optimised code early. */
export function readGroups(count: i32): i32 {
  for (let status = UNFINISHED; count > 0; count--) {
    if (nextSelector === selectorCount) return DAMAGED;
    status = readGroup(TABLES + TABLE_BYTES * load<u8>(SELECTORS + nextSelector++));
    if (position > inputEnd) return DAMAGED;
    if (status !== UNFINISHED) return status;
  }
  return UNFINISHED;
}

function readGroup(table: usize): i32 {
  for (let k = 0; k < GROUP_SIZE; k++) {
    const bits = peek(position, LONGEST_CODE);
    const quick = load<u16>(table + 2 * (bits >> (LONGEST_CODE - QUICK_BITS))) as i32;
    let length = quick & 31;
    let symbol = quick >> 5;
    if (quick === 0) {
      length = QUICK_BITS + 1;
      while (bits >= load<i32>(table + LIMITS + 4 * length)) if (++length > LONGEST_CODE) return DAMAGED;
      symbol = load<u16>(
        table + SYMBOLS + 2 * (load<i32>(table + BASES + 4 * length) + (bits >> (LONGEST_CODE - length))),
      );
    }
    position += length;
    if (symbol < 2) {
      run += runWeight << symbol;
      runWeight <<= 1;
      if (run > LONGEST_BLOCK) return DAMAGED;
      continue;
    }
    if (columnLength + run > LONGEST_BLOCK) return DAMAGED;
    append(load<u8>(RECENT), run);
    if (symbol === endSymbol) return origin < columnLength ? FINISHED : DAMAGED;
    moveToFront(symbol - 1);
    // The byte that is now in front starts the next run.
    run = runWeight = 1;
  }
  return UNFINISHED;
}

/** May write up to four items too many. */
function append(byte: i32, count: i32): void {
  let at = column + 4 * columnLength;
  const end = at + 4 * count;
  do v128.store(at, i32x4.splat(byte));
  while ((at += 16) < end);
  columnLength += count;
  store<i32>(COUNTS + 4 * byte, load<i32>(COUNTS + 4 * byte) + count);
}

function moveToFront(rank: i32): void {
  const byte = load<u8>(RECENT + rank);
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  let at = RECENT + (rank & ~15);
  v128.store(at, v128.bitselect(v128.load(at), v128.load(at - 1), i8x16.gt_u(lanes, i8x16.splat((rank & 15) as i8))));
  while ((at -= 16) >= RECENT) v128.store(at, v128.load(at - 1));
  store<u8>(RECENT, byte);
}
