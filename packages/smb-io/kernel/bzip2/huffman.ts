import { add, get, set } from './arrays';

/** 256 places in the list of recent bytes, less the front, two digits of runs, and the end of the block. */
export const MOST_SYMBOLS = 258;
const LONGEST_CODE = 20;

/** A leaf's weight, with its symbol in the last 9 bits. */
const LEAVES = memory.data(4 * (MOST_SYMBOLS + 1), 16);
const NODES = memory.data(4 * MOST_SYMBOLS, 16);
const UNSORTED = memory.data(4 * (MOST_SYMBOLS + 4), 16);
/** The parent of each leaf, and then of each inner node. */
const PARENTS = memory.data(4 * MOST_SYMBOLS, 16);
const DEPTHS = memory.data(2 * MOST_SYMBOLS, 16);
const NEXT_CODES = memory.data(4 * (LONGEST_CODE + 1), 16);

/** Finds the length of each symbol's code from its count, and writes the lengths `stride` items apart. */
export function findCodeLengths(counts: usize, alphabet: i32, lengths: usize, stride: i32): void {
  sortLeaves(counts, alphabet);
  store<i32>(LEAVES + 4 * alphabet, i32.MAX_VALUE);
  // Inner nodes arise in the order of their weights, so the lightest of all is the next leaf or the next node.
  for (let made = 0, leaf = 0, node = 0; made < alphabet - 1; made++) {
    store<i32>(NODES + 4 * made, i32.MAX_VALUE);
    let weight = 0;
    for (let child = 0; child < 2; child++) {
      const leafWeight = load<i32>(LEAVES + 4 * leaf) >> 9;
      const nodeWeight = load<i32>(NODES + 4 * node);
      weight += min(leafWeight, nodeWeight);
      set(PARENTS, leafWeight <= nodeWeight ? leaf++ : alphabet + node++, made);
    }
    store<i32>(NODES + 4 * made, weight);
  }
  set(DEPTHS, alphabet - 2, 1);
  for (let node = alphabet - 3; node >= 0; node--) set(DEPTHS, node, get(DEPTHS, get(PARENTS, alphabet + node)) + 1);
  for (let leaf = 0; leaf < alphabet; leaf++)
    set(lengths, stride * (load<i32>(LEAVES + 4 * leaf) & 511), get(DEPTHS, get(PARENTS, leaf)));
}

function sortLeaves(counts: usize, alphabet: i32): void {
  let total = 0;
  for (let symbol = 0; symbol < alphabet; symbol++) total += get(counts, symbol);
  // A code of 21 bits needs a total of 28,657 times the least weight, which is the 23rd Fibonacci number.
  const least = 1 + (total >> 12);
  for (let symbol = 0; symbol < alphabet; symbol++) {
    let weight = 4 * get(counts, symbol);
    // Lengths are stored as differences, which costs more than the chance differences of rare symbols save.
    if (symbol > 8 && symbol < alphabet - 1) weight = weight / 2 + get(counts, symbol - 1) + get(counts, symbol + 1);
    store<i32>(UNSORTED + 4 * symbol, (max(weight, least) << 9) | symbol);
  }
  v128.store(UNSORTED + 4 * alphabet, i32x4.splat(i32.MAX_VALUE));
  // Counting the lighter leaves has no branch to mispredict.
  for (let symbol = 0; symbol < alphabet; symbol++) {
    const leaf = v128.load32_splat(UNSORTED + 4 * symbol);
    let lighter = i32x4.splat(0);
    for (let k = 0; k < alphabet; k += 4) lighter = i32x4.sub(lighter, i32x4.gt_s(leaf, v128.load(UNSORTED + 4 * k)));
    lighter = i32x4.add(lighter, i32x4.shuffle(lighter, lighter, 2, 3, 0, 1));
    v128.store32_lane(LEAVES + 4 * (i32x4.extract_lane(lighter, 0) + i32x4.extract_lane(lighter, 1)), leaf, 0);
  }
}

/** Gives out codes by length, and then by symbol, in the form that `writeCodes` takes. */
export function assignCodes(lengths: usize, stride: i32, alphabet: i32, codes: usize): void {
  memory.fill(DEPTHS, 0, 2 * (LONGEST_CODE + 1));
  for (let symbol = 0; symbol < alphabet; symbol++) add(DEPTHS, get(lengths, stride * symbol), 1);
  for (let length = 1, code = 0; length <= LONGEST_CODE; length++) {
    store<i32>(NEXT_CODES + 4 * length, (code << 8) | length);
    code = (code + get(DEPTHS, length)) << 1;
  }
  for (let symbol = 0; symbol < alphabet; symbol++) {
    const next = NEXT_CODES + 4 * get(lengths, stride * symbol);
    store<i32>(codes + 4 * symbol, load<i32>(next));
    store<i32>(next, load<i32>(next) + 256);
  }
}
