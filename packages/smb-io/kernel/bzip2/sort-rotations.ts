// Induced sorting (Nong, Zhang and Chan's SA-IS), on a circular text. Its time is linear, however the text repeats.
//
// A position "rises" if its rotation is less than the next one, and "falls" if it is greater. A "valley" rises, and
// follows a position that falls. The order of the valleys gives the order of all positions in two sweeps. The valleys
// are sorted by naming the stretches between them, and sorting the rotations of the text of those names.
import { add, get, set } from './arrays';

/** Bytes of scratch for each symbol of a text, through all levels of names. */
export const SCRATCH_PER_SYMBOL = 16;

function symbolAt<Symbol>(text: usize, position: i32): i32 {
  return i32(load<Symbol>(text + position * sizeof<Symbol>()));
}

/**
 * Sorts the rotations of `length` symbols below `alphabet`. The text needs room to be written twice, and 16 bytes more.
 * Returns a shift: the k-th rotation starts at `order[k] + shift` of the doubled text, which is from 1 to 2 × `length`.
 */
export function sortRotations<Symbol>(text: usize, length: i32, alphabet: i32, order: usize, scratch: usize): i32 {
  const bytes = length * sizeof<Symbol>();
  memory.copy(text + bytes, text, bytes);
  store<Symbol>(text + 2 * bytes, load<Symbol>(text));
  const shift = findValley<Symbol>(text, length);
  if (shift === 0) {
    for (let k = 0; k < length; k++) set(order, k, k);
    return 1;
  }
  // With a valley at both ends, no sweep has to wrap around.
  text += shift * sizeof<Symbol>();

  const starts = scratch;
  const cursors = starts + 2 * (alphabet + 1);
  const valleysEnd = cursors + 2 * (alphabet + 1) + length + 2;
  const count = listValleys<Symbol>(text, length, alphabet, starts, valleysEnd);
  const valleys = valleysEnd - 2 * count;
  const sorted = valleysEnd + 2;
  const names = sorted + 2 * count;

  sweepFalling<Symbol>(text, length, alphabet, starts, cursors, valleys, count, order);
  sweepRising<Symbol>(text, length, alphabet, starts, cursors, order, names);
  const nameCount = nameStretches<Symbol>(text, valleys, count, sorted, order, names);
  if (nameCount < count) {
    const nameShift = sortRotations<u16>(names, count, nameCount, sorted, names + 4 * count + 16);
    for (let k = 0; k < count; k++) {
      const valley = get(sorted, k) + nameShift;
      set(sorted, k, get(valleys, select(valley - count, valley, valley >= count)));
    }
  }
  sweepFalling<Symbol>(text, length, alphabet, starts, cursors, sorted, count, order);
  sweepRising<Symbol>(text, length, alphabet, starts, cursors, order, names);
  return shift;
}

/** A valley from 1 to `length`, or 0 if all symbols are equal. */
function findValley<Symbol>(text: usize, length: i32): i32 {
  let valley = 0;
  for (let at = 1; at <= (valley > 0 ? 2 * length : length); at++) {
    const step = symbolAt<Symbol>(text, at) - symbolAt<Symbol>(text, at - 1);
    if (step < 0) valley = at;
    else if (step > 0 && valley > 0) break;
  }
  return valley > length ? valley - length : valley;
}

/** Lists the valleys from 0 to `length`, with the last at `end`, and finds where each symbol's bucket starts. */
function listValleys<Symbol>(text: usize, length: i32, alphabet: i32, starts: usize, end: usize): i32 {
  memory.fill(starts, 0, 2 * (alphabet + 1));
  let next = symbolAt<Symbol>(text, length);
  let nextRises = 1;
  let slot = end;
  for (let at = length; at > 0; at--) {
    const symbol = symbolAt<Symbol>(text, at - 1);
    const rises = i32(symbol < next + nextRises);
    add(starts + 2, symbol, 1);
    store<u16>(slot, at);
    slot -= (nextRises & ~rises) << 1;
    next = symbol;
    nextRises = rises;
  }
  store<u16>(slot, 0);
  for (let symbol = 1, total = 0; symbol <= alphabet; symbol++) set(starts, symbol, (total += get(starts, symbol)));
  return i32(end - slot) >> 1;
}

/** Puts the valleys at the ends of their buckets, and from them the falling positions at the starts. */
function sweepFalling<Symbol>(
  text: usize,
  length: i32,
  alphabet: i32,
  starts: usize,
  cursors: usize,
  valleys: usize,
  count: i32,
  order: usize,
): void {
  memory.fill(order, 0, 2 * length);
  memory.copy(cursors, starts + 2, 2 * alphabet);
  for (let k = count - 1; k >= 0; k--) {
    const valley = get(valleys, k);
    set(order, add(cursors, symbolAt<Symbol>(text, valley), -1) - 1, select(valley, length, valley));
  }
  memory.copy(cursors, starts, 2 * alphabet);
  for (let k = 0; k < length; k++) {
    const at = get(order, k);
    if (at === 0) continue;
    const before = symbolAt<Symbol>(text, at - 1);
    if (before >= symbolAt<Symbol>(text, at)) set(order, add(cursors, before, 1), at - 1);
  }
}

/** Puts the rising positions at the ends of their buckets, and lists the valleys in their new order up to `end`. */
function sweepRising<Symbol>(
  text: usize,
  length: i32,
  alphabet: i32,
  starts: usize,
  cursors: usize,
  order: usize,
  end: usize,
): void {
  memory.copy(cursors, starts + 2, 2 * alphabet);
  for (let k = length - 1; k >= 0; k--) {
    const at = get(order, k);
    const before = symbolAt<Symbol>(text, at - 1);
    const symbol = symbolAt<Symbol>(text, at);
    if (before < symbol) set(order, add(cursors, before, -1) - 1, at - 1);
    else if (k >= get(cursors, symbol)) {
      if (before === symbol) set(order, add(cursors, before, -1) - 1, at - 1);
      else store<u16>((end -= 2), at);
    }
  }
}

/** Numbers the distinct stretches from one valley to the next in their order, and returns how many there are. */
function nameStretches<Symbol>(
  text: usize,
  valleys: usize,
  count: i32,
  sorted: usize,
  positionToValley: usize,
  names: usize,
): i32 {
  for (let k = 0; k < count; k++) set(positionToValley, get(valleys, k) >> 1, k);
  let name = -1;
  let last = text;
  let lastBytes = 0;
  for (let k = 0; k < count; k++) {
    const at = get(sorted, k);
    const valley = get(positionToValley, at >> 1);
    const stretch = text + at * sizeof<Symbol>();
    const bytes = (get(valleys, valley + 1) - at + 1) * sizeof<Symbol>();
    let equal = 0;
    let difference = load<u64>(stretch) ^ load<u64>(last);
    while (equal + 8 < bytes && difference === 0) {
      equal += 8;
      difference = load<u64>(stretch + equal) ^ load<u64>(last + equal);
    }
    name += i32(bytes !== lastBytes) | i32(equal + (i32(ctz(difference)) >> 3) < bytes);
    set(names, valley, name);
    last = stretch;
    lastBytes = bytes;
  }
  return name + 1;
}
