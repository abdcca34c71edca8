/** A bare run of numbers in the arena: it has no header, no length and no checks. */
@unmanaged
export class Run<T> {
  /** The values are whatever the memory held. */
  static blank<T>(length: i64): Run<T> {
    return changetype<Run<T>>(allocate(length << alignof<T>()));
  }

  /** Each byte is `byte`: 0 gives zeros, and -1 gives integers of -1. */
  static filled<T>(length: i32, byte: i32): Run<T> {
    const run = Run.blank<T>(length);
    run.fill(length, byte);
    return run;
  }

  @inline
  @operator('[]')
  get(index: i32): T {
    return load<T>(changetype<usize>(this) + ((index as usize) << alignof<T>()));
  }

  @inline
  @operator('[]=')
  set(index: i32, value: T): void {
    store<T>(changetype<usize>(this) + ((index as usize) << alignof<T>()), value);
  }

  fill(length: i32, byte: i32): void {
    memory.fill(changetype<usize>(this), byte as u8, (length as usize) << alignof<T>());
  }

  copyFrom(source: Run<T>, length: i32): void {
    memory.copy(changetype<usize>(this), changetype<usize>(source), (length as usize) << alignof<T>());
  }

  from(start: i32): Run<T> {
    return changetype<Run<T>>(changetype<usize>(this) + ((start as usize) << alignof<T>()));
  }
}

export type Ints = Run<i32>;
export type Reals = Run<f64>;
export type Flags = Run<u8>;

export function ints(length: i64): Ints {
  return Run.blank<i32>(length);
}

export function zeros(length: i32): Ints {
  return Run.filled<i32>(length, 0);
}

export function minusOnes(length: i32): Ints {
  return Run.filled<i32>(length, -1);
}

export function reals(length: i32): Reals {
  return Run.filled<f64>(length, 0);
}

export function flags(length: i32): Flags {
  return Run.filled<u8>(length, 0);
}

export function sumOf(values: Reals, length: i32): f64 {
  let sum: f64 = 0;
  for (let i = 0; i < length; i++) sum += values[i];
  return sum;
}

export function sequence(length: i32): Ints {
  const numbers = ints(length);
  for (let i = 0; i < length; i++) numbers[i] = i;
  return numbers;
}

/** A counting sort: group `g` has the rising items from `offsets[g]` up to `offsets[g + 1]`. */
@unmanaged
export class Groups {
  offsets: Ints;
  items: Ints;

  constructor(itemToGroup: Ints, itemCount: i32, groupCount: i32) {
    const offsets = zeros(groupCount + 2);
    const items = ints(itemCount);
    for (let item = 0; item < itemCount; item++) offsets[itemToGroup[item] + 2]++;
    accumulate(offsets, groupCount + 1);
    const next = offsets.from(1);
    for (let item = 0; item < itemCount; item++) {
      const group = itemToGroup[item];
      items[next[group]] = item;
      next[group]++;
    }
    this.offsets = offsets;
    this.items = items;
  }
}

/** Turns counts, stored one place to the right, into offsets. */
export function accumulate(counts: Ints, groupCount: i32): void {
  for (let group = 0; group < groupCount; group++) counts[group + 1] += counts[group];
}
