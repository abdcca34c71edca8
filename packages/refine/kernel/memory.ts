import { lackMemory } from './host';

const ALIGNMENT: u64 = 8;
const PAGE_BITS: u64 = 16;

let top: u64 = 0;
let end: u64 = 0;
/** A stretch that has served, and is used again before any fresh memory. */
let spare: u64 = 0;
let spareEnd: u64 = 0;

/** Takes back all memory. Little is freed before: each round is eight times as large as the one before it. */
export function release(): void {
  top = (__heap_base as u64) + ALIGNMENT - ((__heap_base as u64) % ALIGNMENT);
  spare = spareEnd = 0;
}

/** Gives the address from which all is allocated from now on, for `recycle`. */
export function startScratch(): usize {
  spare = spareEnd = 0;
  return top as usize;
}

export function endScratch(): usize {
  return top as usize;
}

export function recycle(start: usize, stop: usize): void {
  spare = start as u64;
  spareEnd = stop as u64;
}

/** The bytes are whatever the memory held. */
export function allocate(bytes: i64): usize {
  const size = ((bytes as u64) + ALIGNMENT - 1) & ~(ALIGNMENT - 1);
  if (spare + size < spareEnd) {
    spare += size;
    return (spare - size) as usize;
  }
  const start = top;
  top += size;
  if (top >= end) growOutOfLine();
  return start as usize;
}

function growOutOfLine(): void {
  const missing = ((top >> PAGE_BITS) as i32) + 1 - memory.size();
  if (missing > 0 && memory.grow(max(missing, memory.size() >> 2)) < 0 && memory.grow(missing) < 0) lackMemory();
  end = (memory.size() as u64) << PAGE_BITS;
}

/** Values side by side, without a length or checks. */
@unmanaged
export class Row<T> {
  @inline
  @operator('[]')
  at(index: i32): T {
    return load<T>(changetype<usize>(this) + (index as usize) * sizeof<T>());
  }

  @inline
  @operator('[]=')
  put(index: i32, value: T): void {
    store<T>(changetype<usize>(this) + (index as usize) * sizeof<T>(), value);
  }

  @inline
  skip(count: i32): Row<T> {
    return changetype<Row<T>>(changetype<usize>(this) + (count as usize) * sizeof<T>());
  }
}

export type Ints = Row<i32>;
export type Bytes = Row<u8>;

export function blank<T>(length: i64): Row<T> {
  return changetype<Row<T>>(allocate(length * sizeof<T>()));
}

/** Each byte is `byte`: 0 gives zeros, and -1 gives integers of -1. */
export function filled<T>(length: i32, byte: i32): Row<T> {
  const row = blank<T>(length);
  memory.fill(changetype<usize>(row), byte as u8, (length as usize) * sizeof<T>());
  return row;
}

export function enlarged<T>(row: Row<T>, length: i32, capacity: i64): Row<T> {
  const larger = blank<T>(capacity);
  memory.copy(changetype<usize>(larger), changetype<usize>(row), (length as usize) * sizeof<T>());
  return larger;
}
