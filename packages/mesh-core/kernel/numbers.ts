// Each function works on one batch of numbers, in steps of up to 64 bytes. It may spoil what follows the numbers.
import { BATCH_BYTES } from '../src/arrays/batch-size';

const MARGIN = 64;

/** For the conversion of stored numbers, and for the results of functions that do not work in place. */
export const BATCH: usize = memory.data(BATCH_BYTES + MARGIN, 64);
/** What a reader fills, perhaps by way of `BATCH`. */
export const PART: usize = memory.data(BATCH_BYTES + MARGIN, 64);
export const LABELS: usize = memory.data(BATCH_BYTES / 2, 64);

/** Reverses the bytes of `count` numbers of 2, 4 or 8 bytes. */
export function swapBytes(start: usize, count: i32, size: i32): void {
  const order = v128.xor(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i8x16.splat(<i8>(size - 1)));
  for (let at = start, end = start + count * size; at < end; at += 64) {
    v128.store(at, i8x16.swizzle(v128.load(at), order));
    v128.store(at, i8x16.swizzle(v128.load(at, 16), order), 16);
    v128.store(at, i8x16.swizzle(v128.load(at, 32), order), 32);
    v128.store(at, i8x16.swizzle(v128.load(at, 48), order), 48);
  }
}

/** Adds `step` to integers of 32 bits. */
export function add(start: usize, count: i32, step: i32): void {
  const steps = i32x4.splat(step);
  for (let at = start, end = start + 4 * count; at < end; at += 64) {
    v128.store(at, i32x4.add(v128.load(at), steps));
    v128.store(at, i32x4.add(v128.load(at, 16), steps), 16);
    v128.store(at, i32x4.add(v128.load(at, 32), steps), 32);
    v128.store(at, i32x4.add(v128.load(at, 48), steps), 48);
  }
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
export function shift(start: usize, count: i32, least: i32, most: i32, step: i32): bool {
  const steps = i32x4.splat(step);
  let lowest = i32x4.splat(least);
  let highest = lowest;
  v128.store(start + 4 * count, lowest);
  for (let at = start, end = start + 4 * count; at < end; at += 16) {
    const integers = v128.load(at);
    lowest = i32x4.min_s(lowest, integers);
    highest = i32x4.max_s(highest, integers);
    v128.store(at, i32x4.add(integers, steps));
  }
  return !v128.any_true(v128.or(i32x4.lt_s(lowest, i32x4.splat(least)), i32x4.gt_s(highest, i32x4.splat(most))));
}

/**
 * Adds `step` to `count` integers. Tells whether all then lie from 0 up to `end`, and each row of `width` holds no
 * number twice.
 */
export function shiftCorners(start: usize, count: i32, width: i32, step: i32, end: i32): bool {
  const inPairs = width === 4 ? count & ~7 : 0;
  let areSound = inPairs === 0 || shiftPairsOfFours(start, inPairs, step, end);
  for (let row = start + 4 * inPairs, last = start + 4 * count; row < last; row += 4 * width) {
    for (let at = row, next = row + 4 * width; at < next; at += 4) {
      const corner = load<i32>(at) + step;
      store<i32>(at, corner);
      if (<u32>corner >= <u32>end) areSound = false;
      for (let other = row; other < at; other += 4) if (load<i32>(other) === corner) areSound = false;
    }
  }
  return areSound;
}

function shiftPairsOfFours(start: usize, count: i32, step: i32, end: i32): bool {
  const steps = i32x4.splat(step);
  let repeats = i32x4.splat(0);
  let highest = repeats;
  for (let at = start, last = start + 4 * count; at < last; at += 32) {
    const one = i32x4.add(v128.load(at), steps);
    const two = i32x4.add(v128.load(at, 16), steps);
    v128.store(at, one);
    v128.store(at, two, 16);
    highest = i32x4.max_u(highest, i32x4.max_u(one, two));
    const beside = v128.or(
      i32x4.eq(one, i32x4.shuffle(one, one, 1, 2, 3, 0)),
      i32x4.eq(two, i32x4.shuffle(two, two, 1, 2, 3, 0)),
    );
    const across = i32x4.eq(i64x2.shuffle(one, two, 0, 2), i64x2.shuffle(one, two, 1, 3));
    repeats = v128.or(repeats, v128.or(beside, across));
  }
  return !v128.any_true(v128.or(repeats, i32x4.ge_u(highest, i32x4.splat(end))));
}

/** Splits the rows in `PART`, of `width` words and a label, into `BATCH` and `LABELS`. A row has at most 8 words. */
export function splitOffLabels(rows: i32, width: i32): void {
  const size = 4 * width;
  for (let from = PART, to = BATCH, at = LABELS, end = LABELS + 4 * rows; at < end; from += size + 4, to += size) {
    v128.store(to, v128.load(from));
    if (width > 4) v128.store(to, v128.load(from, 16), 16);
    store<i32>(at, load<i32>(from + size));
    at += 4;
  }
}

/** Makes `count` points in `BATCH` of the three axes that follow one another in `PART`. */
export function joinAxes(count: i32): void {
  const size = 8 * count;
  for (let from = PART, to = BATCH, end = PART + size; from < end; from += 8, to += 24) {
    store<i64>(to, load<i64>(from));
    store<i64>(to, load<i64>(from + size), 8);
    store<i64>(to, load<i64>(from + 2 * size), 16);
  }
}

/** Copies every third double of `BATCH`, from the first on, to `count` places from `start` on. */
export function pickThirds(start: usize, count: i32): void {
  for (let from = BATCH, to = start, end = start + 8 * count; to < end; from += 48, to += 16) {
    store<i64>(to, load<i64>(from));
    store<i64>(to, load<i64>(from, 24), 8);
  }
}

/** Whether `count` doubles are all finite. */
export function areFinite(start: usize, count: i32): bool {
  memory.fill(start + 8 * count, 0, 32);
  // The difference is 0 for a finite number, and NaN for any other.
  let differences = f64x2.splat(0);
  for (let at = start, end = start + 8 * count; at < end; at += 32) {
    const front = v128.load(at);
    const back = v128.load(at, 16);
    differences = v128.or(differences, v128.or(f64x2.sub(front, front), f64x2.sub(back, back)));
  }
  return !v128.any_true(differences);
}

/** Whether each of `count` integers, but for the first, is `step` more than the one before. `count` is 1 + 8 n. */
export function isProgression(start: usize, count: i32, step: i32): bool {
  const steps = i32x4.splat(step);
  let misfits = i32x4.splat(0);
  for (let at = start, end = start + 4 * (count - 1); at < end; at += 32) {
    const front = v128.xor(i32x4.add(v128.load(at), steps), v128.load(at, 4));
    const back = v128.xor(i32x4.add(v128.load(at, 16), steps), v128.load(at, 20));
    misfits = v128.or(misfits, v128.or(front, back));
  }
  return !v128.any_true(misfits);
}
