import type { EntitySet } from '@meshloom/mesh-core';
import { fillSequence, preferHugePages } from '@meshloom/mesh-core/arrays';
import type { H5mSets } from '../tables/file.js';
import { H5M_SET_FLAGS, SET_LISTS, type SetList } from '../tables/layout-facts.js';
import { countRanged, readBounds, readStoredLists } from '../tables/lists.js';
import { allocateArray } from '../tables/store.js';
import type { Table } from '../tables/table.js';
import { ENTITIES, type Numbering, SETS } from './numbering.js';
import type { Run } from './runs.js';

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

/** The loaded sets, each with what is loaded of its lists. `names` are theirs, in order. */
export function readSets(numbering: Numbering, names: readonly string[]): EntitySet[] {
  const portion = numbering.portions.find(({ kind }) => kind === 'set');
  const loaded: EntitySet[] = [];
  for (const rows of portion?.rows ?? []) {
    const sets = portion?.block as H5mSets;
    const flags = sets.list.read({ ...rows, column: SET_LISTS.length });
    const contents = readContents(numbering, sets, rows, flags);
    const [childrenOf, parentsOf] = (['children', 'parents'] as const).map((list) =>
      readLinks(numbering, sets, list, rows),
    );
    flags.forEach((own, k) => {
      const [children, parents] = [childrenOf(k), parentsOf(k)];
      const set: Writable<EntitySet> = { name: names[loaded.length], members: contents[k] };
      if (children) set.children = children;
      if (parents) set.parents = parents;
      if (own & H5M_SET_FLAGS.ordered) set.isOrdered = true;
      if (own & H5M_SET_FLAGS.tracking) set.isTracking = true;
      loaded.push(set);
    });
  }
  return loaded;
}

/** For each of `rows`, the positions of the loaded sets in its list, if it has one. */
function readLinks(
  numbering: Numbering,
  sets: H5mSets,
  list: SetList,
  rows: Run,
): (k: number) => Int32Array | undefined {
  const { offsets, entries } = readStoredLists(sets, list, rows);
  const [entities, firstSet] = [numbering.translate(entries, SETS, sets[list]?.path ?? ''), numbering.firstOf('set')];
  return (k) => {
    if (offsets[k] === offsets[k + 1]) return undefined;
    return keepLoaded(entities.subarray(offsets[k], offsets[k + 1])).map((entity) => entity - firstSet);
  };
}

/** The members of some sets, as views of two arrays, which cost far less than an array each. Those of an unordered set rise. */
function readContents(numbering: Numbering, sets: H5mSets, rows: Run, flags: Float64Array): Int32Array[] {
  const table = sets.contents as Table;
  const bounds = readBounds(sets.list, sets.contents?.rows ?? 0, { ...rows, column: SET_LISTS.indexOf('contents') });
  const offsets = bounds.map((bound) => bound - bounds[0]);
  const entries = offsets[rows.count] > 0 ? table.readIds(bounds[0], offsets[rows.count]) : new Int32Array(0);
  const listed = entries instanceof Int32Array ? entries : new Int32Array(entries.length);
  const isRanged = (k: number): boolean => (flags[k] & H5M_SET_FLAGS.ranged) !== 0 && offsets[k] < offsets[k + 1];

  const ranges = new Array<number[] | undefined>(rows.count);
  let [inRanges, hasUnloaded] = [0, false];
  for (let k = 0, end = 1; k < rows.count; k = end++) {
    // The ids of neighbouring sets without ranges are translated in one call.
    while (!isRanged(k) && end < rows.count && !isRanged(end)) end++;
    if (offsets[k] === offsets[end]) continue;
    const ids = entries.subarray(offsets[k], offsets[end]);
    if (isRanged(k)) inRanges += countInRuns((ranges[k] = readRanges(numbering, ids, table)));
    else {
      const target = ids instanceof Int32Array ? ids : listed.subarray(offsets[k], offsets[end]);
      if (numbering.translate(ids, ENTITIES, table.path, target).includes(-1)) hasUnloaded = true;
    }
  }

  const expanded = preferHugePages(allocateArray(Int32Array, inRanges, numbering.file));
  const all: Int32Array[] = [];
  for (let k = 0, end = 0; k < rows.count; k++) {
    const runs = ranges[k];
    let members: Int32Array = runs
      ? expanded.subarray(end, (end += countInRuns(runs)))
      : listed.subarray(offsets[k], offsets[k + 1]);
    if (runs) expandRuns(runs, members);
    else if (hasUnloaded) members = keepLoaded(members);
    all.push(flags[k] & H5M_SET_FLAGS.ordered || (runs && areApartAndRising(runs)) ? members : risingOnce(members));
  }
  return all;
}

/** Whether a list of a set names something that is loaded. */
export function hasLoadedMember(numbering: Numbering, entries: Float64Array, flags: number, table: Table): boolean {
  if (entries.length === 0) return false;
  if (flags & H5M_SET_FLAGS.ranged) return readRanges(numbering, entries, table).length > 0;
  return numbering.translate(entries, ENTITIES, table.path).some((entity) => entity >= 0);
}

/** Pairs of a first entity and a count. */
function readRanges(numbering: Numbering, pairs: ArrayLike<number>, table: Table): number[] {
  countRanged(pairs, table);
  return numbering.translateRanges(pairs, table.path);
}

function countInRuns(runs: readonly number[]): number {
  let count = 0;
  for (let at = 1; at < runs.length; at += 2) count += runs[at];
  return count;
}

function areApartAndRising(runs: readonly number[]): boolean {
  for (let at = 2; at < runs.length; at += 2) if (runs[at] < runs[at - 2] + runs[at - 1]) return false;
  return true;
}

function expandRuns(runs: readonly number[], members: Int32Array): void {
  for (let at = 0, done = 0; at < runs.length; at += 2) fillSequence(members, done, (done += runs[at + 1]), runs[at]);
}

function keepLoaded(entities: Int32Array): Int32Array {
  return entities.includes(-1) ? entities.filter((entity) => entity >= 0) : entities;
}

/** The members of an unordered set: rising, and each only once. Leaves `members` as it is. */
export function risingOnce(members: Int32Array): Int32Array {
  if (findFall(members) >= members.length) return members;
  return members.toSorted().filter((member, k, sorted) => k === 0 || member !== sorted[k - 1]);
}

function findFall(members: Int32Array): number {
  let at = 1;
  while (at < members.length && members[at - 1] < members[at]) at++;
  return at;
}
