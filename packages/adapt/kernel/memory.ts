// All memory is one stack. Pages cost nothing until they are touched, so room is reserved generously.

const PAGE_BITS = 16;
const ADDRESS_LIMIT: u64 = 0xffff0000;
/** A cache line. */
const ALIGNMENT: u64 = 64;

let top: usize = __heap_base;

declare function refuseSize(): void;

export function allocate(bytes: u64): usize {
  const start = ((top as u64) + ALIGNMENT - 1) & ~(ALIGNMENT - 1);
  const end = start + bytes;
  if (end > ADDRESS_LIMIT) refuseSize();
  const missing = ((end >> PAGE_BITS) as i32) + 1 - memory.size();
  // V8 may collect garbage each time that the memory grows.
  if (missing > 0 && memory.grow(missing + memory.size() / 2) < 0 && memory.grow(missing) < 0) refuseSize();
  top = end as usize;
  return start as usize;
}

export function markMemory(): usize {
  return top;
}

/** Frees all that was allocated since the mark. */
export function releaseMemory(mark: usize): void {
  top = mark;
}

/** A bare run of values: it has no header, no length and no checks. */
@unmanaged
export class Run<T> {
  static blank<T>(length: i64): Run<T> {
    return changetype<Run<T>>(allocate(length * sizeof<T>()));
  }

  /** Each byte is `byte`: 0 gives zeros, and -1 gives integers of -1. */
  static filled<T>(length: i32, byte: i32): Run<T> {
    const run = Run.blank<T>(length);
    memory.fill(changetype<usize>(run), byte as u8, (length as usize) * sizeof<T>());
    return run;
  }

  @inline
  @operator('[]')
  get(index: i32): T {
    return load<T>(changetype<usize>(this) + (index as usize) * sizeof<T>());
  }

  @inline
  @operator('[]=')
  set(index: i32, value: T): void {
    store<T>(changetype<usize>(this) + (index as usize) * sizeof<T>(), value);
  }
}

export type Ints = Run<i32>;
export type Reals = Run<f64>;

/** A run with a count. Its user sees to it that it never outgrows its room. */
@unmanaged
export class List<T> {
  count: i32;

  static withRoom<T>(room: i32): List<T> {
    const list = changetype<List<T>>(allocate(8 + (room as u64) * sizeof<T>()));
    list.count = 0;
    return list;
  }

  @inline
  @operator('[]')
  get(index: i32): T {
    return load<T>(changetype<usize>(this) + (index as usize) * sizeof<T>(), 8);
  }

  @inline
  @operator('[]=')
  set(index: i32, value: T): void {
    store<T>(changetype<usize>(this) + (index as usize) * sizeof<T>(), value, 8);
  }

  @inline
  push(value: T): void {
    this.set(this.count++, value);
  }
}

export function isNull<T>(pointer: T): bool {
  return changetype<usize>(pointer) === 0;
}
