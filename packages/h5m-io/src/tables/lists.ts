import { sumOf } from '@meshloom/mesh-core/arrays';
import type { H5mFile, H5mSets } from './file.js';
import { H5M_SET_FLAGS, SET_LISTS, type SetList } from './layout-facts.js';
import { allocateArray } from './store.js';
import type { H5mRows, H5mTable, Table } from './table.js';

export interface H5mSet {
  readonly id: number;
  /** `H5M_SET_FLAGS`, without `ranged`. */
  readonly flags: number;
  /** Ids, one by one. */
  readonly contents: Float64Array;
  readonly children: Float64Array;
  readonly parents: Float64Array;
}

/**
 * Where some lists lie in a table of `entries` rows: list `k` from `bounds[k]` up to `bounds[k + 1]`. A column of `ends`
 * has each list's last row.
 */
export function readBounds(
  ends: H5mTable,
  entries: number,
  { first, count, column = 0 }: Required<H5mRows> & { column?: number },
): Float64Array {
  const bounds = new Float64Array(count + 1);
  const before = Math.min(first, 1);
  const lasts = ends.read({ first: first - before, count: count + before, column });
  for (let k = 0, previous = 0; k < lasts.length; k++) {
    const bound = lasts[k] + 1;
    if (bound < previous || bound > entries) {
      const where = bound > entries ? `beyond the ${entries} entries of its table` : 'before the list begins';
      throw (ends as Table).fault(`ends the list of row ${first - before + k} at ${lasts[k]}, ${where}`);
    }
    previous = bounds[k + 1 - before] = bound;
  }
  return bounds;
}

/** One list of some sets as it is stored: that of the set `k` runs from `offsets[k]` up to `offsets[k + 1]`. */
export function readStoredLists(
  sets: H5mSets,
  list: SetList,
  rows: Required<H5mRows>,
): { offsets: Float64Array; entries: Float64Array } {
  const bounds = readBounds(sets.list, sets[list]?.rows ?? 0, { ...rows, column: SET_LISTS.indexOf(list) });
  const [first] = bounds;
  const entries = sets[list]?.read({ first, count: bounds[rows.count] - first }) ?? new Float64Array(0);
  return { offsets: first === 0 ? bounds : bounds.map((bound) => bound - first), entries };
}

export function readSetLists(sets: H5mSets, list: SetList, rows: Required<H5mRows>): Float64Array[] {
  const { offsets, entries } = readStoredLists(sets, list, rows);
  return Array.from({ length: rows.count }, (_, k) => entries.subarray(offsets[k], offsets[k + 1]));
}

/** How many ids the pairs of a first id and a count stand for. None can have more than `most`. */
export function countRanged(pairs: ArrayLike<number>, contents: Table, most = Infinity): number {
  let total = 0;
  for (let at = 0; at < pairs.length; at += 2) {
    const count = pairs[at + 1];
    if (!(count >= 0)) throw contents.fault(`has a range from the id ${pairs[at]} without a count`);
    if (count > most)
      throw contents.fault(`has a range of ${count} ids from ${pairs[at]}, more than there are entities`);
    total += count;
  }
  return total;
}

/** Reads some sets, with their ranges written out. */
export function readH5mSets({ nodes, elements, sets }: H5mFile, rows: H5mRows = {}): H5mSet[] {
  if (!sets) return [];
  const { first = 0, count = sets.count - first } = rows;
  const entities = sumOf([nodes, ...elements, sets].map((block) => block?.count ?? 0));
  const flags = sets.list.read({ first, count, column: SET_LISTS.length });
  const [contents, children, parents] = SET_LISTS.map((list) => readSetLists(sets, list, { first, count }));
  return Array.from(flags, (own, k) => ({
    id: sets.firstId + first + k,
    flags: own & ~H5M_SET_FLAGS.ranged,
    contents: own & H5M_SET_FLAGS.ranged ? expandRanges(contents[k], sets.contents as Table, entities) : contents[k],
    children: children[k],
    parents: parents[k],
  }));
}

function expandRanges(pairs: Float64Array, contents: Table, entities: number): Float64Array {
  const ids = allocateArray(Float64Array, countRanged(pairs, contents, entities));
  for (let at = 0, done = 0; at < pairs.length; at += 2) {
    for (let k = 0; k < pairs[at + 1]; k++) ids[done++] = pairs[at] + k;
  }
  return ids;
}
