// A block has several Huffman tables, and each group of 50 symbols selects one.
import { add, get, set } from './arrays';
import { pendingBits, writeBits, writeCodes } from './bits';
import { assignCodes, findCodeLengths, MOST_SYMBOLS } from './huffman';

const GROUP = 50;
const MOST_TABLES = 4;
const SYMBOLS_PER_TABLE = 2000;
const PASSES = 2;

const SELECTORS = memory.data(2 * (0x10000 / GROUP + 1), 16);
const COUNTS = memory.data(2 * MOST_TABLES * MOST_SYMBOLS, 16);
/** A symbol's lengths in all tables lie side by side, so that one sum of 64 bits prices a group in all. */
const LENGTHS = memory.data(2 * MOST_TABLES * MOST_SYMBOLS, 16);
const CODES = memory.data(4 * MOST_TABLES * MOST_SYMBOLS, 16);

/** Writes the tables, the selectors and the symbols, so that they end on a whole byte. */
export function writeSymbols(symbols: usize, count: i32, alphabet: i32): void {
  const tables = min(MOST_TABLES, 2 + count / SYMBOLS_PER_TABLE / 2);
  const groups = (count + GROUP - 1) / GROUP;
  guessLengths(alphabet, tables);
  for (let pass = 0; pass < PASSES; pass++) {
    selectTables(symbols, count, tables);
    for (let table = 0; table < tables; table++)
      findCodeLengths(COUNTS + 2 * MOST_SYMBOLS * table, alphabet, LENGTHS + 2 * table, MOST_TABLES);
  }
  // Decoders skip selectors beyond the last group, and each takes one bit.
  const padding = -(pendingBits + 18 + rankSelectors(groups) + countBits(alphabet, tables)) & 7;
  writeBits(18, (tables << 15) | (groups + padding));
  for (let group = 0; group < groups; group++) {
    const rank = get(SELECTORS, group) >> 8;
    writeBits(rank + 1, (2 << rank) - 2);
  }
  if (padding > 0) writeBits(padding, 0);
  for (let table = 0; table < tables; table++) {
    writeLengths(LENGTHS + 2 * table, alphabet);
    assignCodes(LENGTHS + 2 * table, MOST_TABLES, alphabet, CODES + 4 * MOST_SYMBOLS * table);
  }
  for (let group = 0; group < groups; group++) {
    const codes = CODES + 4 * MOST_SYMBOLS * (get(SELECTORS, group) & 255);
    writeCodes(symbols + 2 * GROUP * group, min(GROUP, count - GROUP * group), codes);
  }
}

/** Prices by which the first table takes the groups of the smallest symbols, and the last those of the largest. */
function guessLengths(alphabet: i32, tables: i32): void {
  const mostBits = 32 - clz(alphabet - 1);
  for (let symbol = 0; symbol < alphabet; symbol++) {
    for (let table = 0; table < tables; table++) {
      const distance = 2 * (32 - clz(symbol)) - ((2 * table + 1) * mostBits * 3) / (4 * tables) - 1;
      set(LENGTHS, MOST_TABLES * symbol + table, distance * distance);
    }
  }
}

/** Selects the cheapest table for each group, and counts the symbols that each table then codes. */
function selectTables(symbols: usize, count: i32, tables: i32): void {
  memory.fill(COUNTS, 0, 2 * MOST_TABLES * MOST_SYMBOLS);
  for (let start = 0; start < count; start += GROUP) {
    const end = min(count, start + GROUP);
    let prices: u64 = 0;
    for (let k = start; k < end; k++) prices += load<u64>(LENGTHS + 8 * get(symbols, k));
    let best = i32.MAX_VALUE;
    for (let table = 0; table < tables; table++, prices >>= 16) best = min(best, (i32(prices & 0xffff) << 8) | table);
    set(SELECTORS, start / GROUP, best & 255);
    const counts = COUNTS + 2 * MOST_SYMBOLS * (best & 255);
    for (let k = start; k < end; k++) add(counts, get(symbols, k), 1);
  }
}

/** Notes in each selector's high byte how many other tables were used since its own. Returns the bits of all. */
function rankSelectors(groups: i32): i32 {
  let recent = 0x3210;
  let bits = groups;
  for (let group = 0; group < groups; group++) {
    const table = get(SELECTORS, group);
    let rank = 0;
    while (((recent >> (4 * rank)) & 15) !== table) rank++;
    recent = (recent & (-16 << (4 * rank))) | ((recent & ((1 << (4 * rank)) - 1)) << 4) | table;
    set(SELECTORS, group, (rank << 8) | table);
    bits += rank;
  }
  return bits;
}

/** The bits of the tables and of the symbols. */
function countBits(alphabet: i32, tables: i32): i32 {
  let bits = 5 * tables;
  for (let table = 0; table < tables; table++) {
    for (let symbol = 0, last = get(LENGTHS, table); symbol < alphabet; symbol++) {
      const length = get(LENGTHS, MOST_TABLES * symbol + table);
      bits += 1 + 2 * abs(length - last) + length * get(COUNTS, MOST_SYMBOLS * table + symbol);
      last = length;
    }
  }
  return bits;
}

/** Each length is a series of steps from the one before: 10 for up, 11 for down, and 0 at the end. */
function writeLengths(lengths: usize, alphabet: i32): void {
  let last = get(lengths, 0);
  writeBits(5, last);
  for (let symbol = 0; symbol < alphabet; symbol++) {
    const length = get(lengths, MOST_TABLES * symbol);
    for (; last < length; last++) writeBits(2, 2);
    for (; last > length; last--) writeBits(2, 3);
    writeBits(1, 0);
  }
}
