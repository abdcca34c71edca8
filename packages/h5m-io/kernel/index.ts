/**
 * Narrows `count` ids of 64 bits at `source`, a multiple of four, to entities of 32 bits at `target`. The id `first`
 * becomes `entity`. False unless all ids lie from `first` to `last`.
 */
export function narrowIds(source: usize, target: usize, count: i32, first: i32, last: i32, entity: i32): bool {
  const firsts = i32x4.splat(first);
  const spans = i32x4.splat(last - first);
  const entities = i32x4.splat(entity);
  let strays = i32x4.splat(0);
  for (let done = 0; done < count; done += 4, source += 32, target += 16) {
    const front = v128.load(source);
    const back = v128.load(source, 16);
    const offsets = i32x4.sub(i32x4.shuffle(front, back, 0, 2, 4, 6), firsts);
    const highWords = i32x4.shuffle(front, back, 1, 3, 5, 7);
    strays = v128.or(strays, v128.or(highWords, i32x4.gt_u(offsets, spans)));
    v128.store(target, i32x4.add(offsets, entities));
  }
  return !v128.any_true(strays);
}

/** Widens `count` entities at `source`, a multiple of four, to the ids after their numbers. */
export function widenIds(source: usize, target: usize, count: i32): void {
  for (let done = 0; done < count; done += 4, source += 16, target += 32) {
    const ids = i32x4.add(v128.load(source), i32x4.splat(1));
    v128.store(target, i64x2.extend_low_i32x4_u(ids));
    v128.store(target, i64x2.extend_high_i32x4_u(ids), 16);
  }
}

/** Whether `count` entities at `source`, a multiple of four, all lie from `first` to `last`. */
export function areWithin(source: usize, count: i32, first: i32, last: i32): bool {
  const firsts = i32x4.splat(first);
  const lasts = i32x4.splat(last);
  let strays = i32x4.splat(0);
  for (let done = 0; done < count; done += 4, source += 16) {
    const entities = v128.load(source);
    strays = v128.or(strays, v128.or(i32x4.lt_s(entities, firsts), i32x4.gt_s(entities, lasts)));
  }
  return !v128.any_true(strays);
}
