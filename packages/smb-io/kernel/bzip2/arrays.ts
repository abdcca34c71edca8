// Arrays of 16-bit numbers, by their addresses. Every position and count within a block fits them.

export function get(array: usize, index: i32): i32 {
  return load<u16>(array + (index << 1));
}

export function set(array: usize, index: i32, value: i32): void {
  store<u16>(array + (index << 1), value);
}

/** Adds to an item, and returns what it was before. */
export function add(array: usize, index: i32, step: i32): i32 {
  const before = get(array, index);
  set(array, index, before + step);
  return before;
}
