export type NumberArray = Uint8Array | Int32Array | Float64Array;

/** Ragged lists: list `k` is `items[offsets[k]]` up to `items[offsets[k + 1]]`. */
export interface Lists {
  readonly offsets: Int32Array;
  readonly items: Int32Array;
}

export function listAt({ offsets, items }: Lists, list: number): Int32Array {
  return items.subarray(offsets[list], offsets[list + 1]);
}

/** `first`, `first + 1`, … */
export function sequence(length: number, first = 0): Int32Array {
  const numbers = new Int32Array(length);
  fillSequence(numbers, 0, length, first);
  return numbers;
}

/** Writes `first`, `first + 1`, … from `start` up to `end`. */
export function fillSequence(target: Int32Array, start: number, end: number, first: number): void {
  for (let at = start; at < end; at++) target[at] = first + at - start;
}

/** Zeros of the same type as `model`. */
export function allocateLike<T extends NumberArray>(model: T, length: number): T {
  return new (model.constructor as new (length: number) => T)(length);
}

/** Picks rows of `width` values. */
export function gather<T extends NumberArray>(values: T, rows: Int32Array, width = 1): T {
  const picked = allocateLike(values, rows.length * width);
  if (width === 1 && values instanceof Int32Array) gatherInto(picked as Int32Array, values, rows);
  else gatherRows(picked, values, rows, width);
  return picked;
}

// The loops that see whole meshes are small functions of one array type each. V8 compiles those soonest, and once.

/** `target[i] = values[positions[i]]`. */
export function gatherInto(target: Int32Array, values: Int32Array, positions: Int32Array): void {
  let i = 0;
  // V8 checks the three arrays once in each turn, which takes longer than the copy.
  for (const end = positions.length - 3; i < end; i += 4) {
    target[i] = values[positions[i]];
    target[i + 1] = values[positions[i + 1]];
    target[i + 2] = values[positions[i + 2]];
    target[i + 3] = values[positions[i + 3]];
  }
  for (; i < positions.length; i++) target[i] = values[positions[i]];
}

/** `oldToNew[newToOld[i]] = first + i`. */
export function numberInto(oldToNew: Int32Array, newToOld: Int32Array, first = 0): void {
  for (let i = 0; i < newToOld.length; i++) oldToNew[newToOld[i]] = first + i;
}

function gatherRows(target: NumberArray, values: NumberArray, rows: Int32Array, width: number): void {
  for (let i = 0, at = 0; i < rows.length; i++) {
    for (let k = 0, from = rows[i] * width; k < width; k++) target[at++] = values[from + k];
  }
}

/** Gives each cell's corner `k` the vertex of its corner `order[k]`. */
export function permuteCorners(vertices: Int32Array, order: readonly number[]): Int32Array {
  const permuted = new Int32Array(vertices.length);
  for (let start = 0; start < vertices.length; start += order.length) {
    for (let k = 0; k < order.length; k++) permuted[start + k] = vertices[start + order[k]];
  }
  return permuted;
}

/** Picks ragged lists. A negative row gives an empty one. */
export function gatherLists<T extends NumberArray>(
  offsets: Int32Array,
  values: T,
  rows: Int32Array,
): { offsets: Int32Array; values: T } {
  const ends = new Int32Array(rows.length + 1);
  for (let i = 0; i < rows.length; i++)
    ends[i + 1] = ends[i] + (rows[i] < 0 ? 0 : offsets[rows[i] + 1] - offsets[rows[i]]);
  const picked = allocateLike(values, ends[rows.length]);
  for (let i = 0, at = 0; i < rows.length; i++) {
    for (let from = offsets[Math.max(rows[i], 0)]; at < ends[i + 1];) picked[at++] = values[from++];
  }
  return { offsets: ends, values: picked };
}

/** Turns counts, stored one place to the right, into offsets. */
export function accumulate(counts: Int32Array | Float64Array): void {
  for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
}

/** Counting sort: for each group, the rising positions in `itemToGroup` that name it. Negative groups are left out. */
export function groupItems(itemToGroup: Int32Array, groupCount: number): Lists {
  const offsets = countGroups(itemToGroup, groupCount);
  accumulate(offsets);
  return { offsets, items: placeItems(itemToGroup, offsets.slice()) };
}

function countGroups(itemToGroup: Int32Array, groupCount: number): Int32Array {
  const counts = new Int32Array(groupCount + 1);
  for (let item = 0; item < itemToGroup.length; item++) if (itemToGroup[item] >= 0) counts[itemToGroup[item] + 1]++;
  return counts;
}

function placeItems(itemToGroup: Int32Array, next: Int32Array): Int32Array {
  const items = new Int32Array(next[next.length - 1]);
  for (let item = 0; item < itemToGroup.length; item++)
    if (itemToGroup[item] >= 0) items[next[itemToGroup[item]]++] = item;
  return items;
}

/** The positions below `length` that pass the test. */
export function collect(length: number, passes: (position: number) => boolean): Int32Array {
  const positions = new Int32Array(length);
  let count = 0;
  for (let i = 0; i < length; i++) if (passes(i)) positions[count++] = i;
  return positions.slice(0, count);
}

/** For each number below `count`, 1 if it is in one of `lists`. */
export function markIndices(count: number, lists: readonly ArrayLike<number>[]): Uint8Array {
  const isMarked = new Uint8Array(count);
  for (const list of lists)
    for (let at = 0; at < list.length; at += 4096) markSome(isMarked, list, at, Math.min(at + 4096, list.length));
  return isMarked;
}

function markSome(isMarked: Uint8Array, list: ArrayLike<number>, start: number, end: number): void {
  for (let at = start; at < end; at++) isMarked[list[at]] = 1;
}

/** Joins one or more arrays of one type. */
export function concatenate<T extends NumberArray>(arrays: readonly T[]): T {
  if (arrays.length === 1) return arrays[0];
  const joined = allocateLike(
    arrays[0],
    arrays.reduce((sum, { length }) => sum + length, 0),
  );
  let at = 0;
  for (const array of arrays) {
    joined.set(array, at);
    at += array.length;
  }
  return joined;
}

/** The order that sorts rows of `width` values. Equal rows keep their order. */
export function sortedRowOrder(rows: NumberArray, width: number): Int32Array {
  return Int32Array.from(
    Array.from({ length: rows.length / width }, (_, row) => row).sort((a, b) => {
      for (let k = 0; k < width; k++) {
        const difference = rows[a * width + k] - rows[b * width + k];
        if (difference !== 0) return difference;
      }
      return 0;
    }),
  );
}

/** The position of `value` in a rising array, or of the first item above it. */
export function lowerBound(sorted: ArrayLike<number>, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function sumOf(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

export function maxOf(values: ArrayLike<number>): number {
  let max = -Infinity;
  for (let i = 0; i < values.length; i++) if (values[i] > max) max = values[i];
  return max;
}
