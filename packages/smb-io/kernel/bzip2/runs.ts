const LONGEST_RUN = 255;

/** How many bytes from `start` on, and before `end`, equal the first. */
export function runLength(start: usize, end: usize): i32 {
  const first = v128.load8_splat(start);
  let at = start;
  let others = 0;
  while ((others = i8x16.bitmask(i8x16.ne(v128.load(at), first))) === 0 && at < end) at += 16;
  return min(i32(at - start) + ctz(others), i32(end - start));
}

/** Writes each run of four or more equal bytes as four and the count of the others. Returns the new length. */
export function shortenRuns(source: usize, length: i32, target: usize): i32 {
  const end = source + length;
  let to = target;
  while (source < end) {
    const bytes = v128.load(source);
    const pairs = v128.and(i8x16.eq(bytes, v128.load(source, 1)), i8x16.eq(bytes, v128.load(source, 2)));
    const runs = i8x16.bitmask(v128.and(pairs, i8x16.eq(bytes, v128.load(source, 3))));
    v128.store(to, bytes);
    if (runs === 0) {
      source += 16;
      to += 16;
      continue;
    }
    source += ctz(runs);
    to += ctz(runs);
    if (source + 4 > end) {
      store<u32>(to, load<u32>(source));
      break;
    }
    const run = runLength(source, min(end, source + LONGEST_RUN));
    store<u32>(to, load<u32>(source));
    store<u8>(to, run - 4, 4);
    source += run;
    to += 5;
  }
  return i32(to - target) + i32(end - source);
}
