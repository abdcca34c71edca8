// Each function works in place on the numbers at the start of one batch, in steps of 16 bytes. It may spoil what follows them.
import { BATCH_BYTES } from '../src/arrays/batch-size';

const BATCH = memory.data(BATCH_BYTES + 32, 16);
const FIFTHS = memory.data(BATCH_BYTES / 4, 16);

export function batchAddress(): usize {
  return BATCH;
}

/** Reverses the bytes of `count` numbers of 2, 4 or 8 bytes. */
export function swapBytes(count: i32, size: i32): void {
  const order = v128.xor(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i8x16.splat(<i8>(size - 1)));
  for (let at = BATCH, end = BATCH + count * size; at < end; at += 16)
    v128.store(at, i8x16.swizzle(v128.load(at), order));
}

/** Narrows integers from 64 bits to 32. One that does not fit becomes the nearest that does, and the result is false. */
export function narrow(count: i32): bool {
  memory.fill(BATCH + 8 * count, 0, 32);
  const largest = i32x4.splat(i32.MAX_VALUE);
  let allFit = i32x4.splat(-1);
  for (let from = BATCH, to = BATCH, end = BATCH + 4 * count; to < end; from += 32, to += 16) {
    const front = v128.load(from);
    const back = v128.load(from, 16);
    const low = i32x4.shuffle(front, back, 0, 2, 4, 6);
    const high = i32x4.shuffle(front, back, 1, 3, 5, 7);
    const fit = i32x4.eq(high, i32x4.shr_s(low, 31));
    allFit = v128.and(allFit, fit);
    v128.store(to, v128.bitselect(low, v128.xor(i32x4.shr_s(high, 31), largest), fit));
  }
  return i32x4.all_true(allFit);
}

/** Widens integers from 32 bits to 64. */
export function widen(count: i32): void {
  for (let at = (count - 1) & ~3; at >= 0; at -= 4) {
    const integers = v128.load(BATCH + 4 * at);
    v128.store(BATCH + 8 * at, i64x2.extend_low_i32x4_s(integers));
    v128.store(BATCH + 8 * at, i64x2.extend_high_i32x4_s(integers), 16);
  }
}

/** Adds `step` to integers of 32 bits. Tells whether all lay from `least` to `most`. */
export function shift(count: i32, least: i32, most: i32, step: i32): bool {
  const steps = i32x4.splat(step);
  let lowest = i32x4.splat(least);
  let highest = lowest;
  v128.store(BATCH + 4 * count, lowest);
  for (let at = BATCH, end = BATCH + 4 * count; at < end; at += 16) {
    const integers = v128.load(at);
    lowest = i32x4.min_s(lowest, integers);
    highest = i32x4.max_s(highest, integers);
    v128.store(at, i32x4.add(integers, steps));
  }
  return !v128.any_true(v128.or(i32x4.lt_s(lowest, i32x4.splat(least)), i32x4.gt_s(highest, i32x4.splat(most))));
}

/** Closes up `rows` rows of five integers to rows of four. Gives the address of the fifth ones. */
export function splitOffFifths(rows: i32): usize {
  for (let from = BATCH, to = BATCH, at = FIFTHS, end = FIFTHS + 4 * rows; at < end; from += 20, to += 16, at += 4) {
    store<i32>(at, load<i32>(from, 16));
    v128.store(to, v128.load(from));
  }
  return FIFTHS;
}

/** Whether each four of `count` indices differ from one another, and all lie from 0 up to `end`. */
export function areDistinctByFours(count: i32, end: i32): bool {
  let repeats = i32x4.splat(0);
  let highest = repeats;
  for (let at = BATCH, last = BATCH + 4 * count; at < last; at += 16) {
    const corners = v128.load(at);
    highest = i32x4.max_u(highest, corners);
    repeats = v128.or(repeats, i32x4.eq(corners, i32x4.shuffle(corners, corners, 1, 2, 3, 0)));
    repeats = v128.or(repeats, i32x4.eq(corners, i32x4.shuffle(corners, corners, 2, 3, 0, 1)));
  }
  return !v128.any_true(v128.or(repeats, i32x4.ge_u(highest, i32x4.splat(end))));
}

/** Whether `count` doubles are all finite. */
export function areFinite(count: i32): bool {
  store<f64>(BATCH + 8 * count, 0);
  // The difference is 0 for a finite number, and NaN for any other.
  let differences = f64x2.splat(0);
  for (let at = BATCH, end = BATCH + 8 * count; at < end; at += 16)
    differences = v128.or(differences, f64x2.sub(v128.load(at), v128.load(at)));
  return !v128.any_true(differences);
}
