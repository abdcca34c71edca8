import type { EntitySet } from '@meshloom/mesh-core';
import type { H5mSets } from '../tables/file.js';
import { H5M_SET_FLAGS, SET_LISTS, type SetList } from '../tables/layout-facts.js';
import { countRanged, readSetLists, readStoredLists } from '../tables/lists.js';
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
    const contents = readSetLists(sets, 'contents', rows);
    const [childrenOf, parentsOf] = (['children', 'parents'] as const).map((list) =>
      readLinks(numbering, sets, list, rows),
    );
    flags.forEach((own, k) => {
      const members = readMembers(numbering, contents[k], own, sets.contents as Table);
      const [children, parents] = [childrenOf(k), parentsOf(k)];
      const set: Writable<EntitySet> = { name: names[loaded.length], members };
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

/** Those of an unordered set rise. */
export function readMembers(numbering: Numbering, entries: Float64Array, flags: number, contents: Table): Int32Array {
  if (entries.length === 0) return new Int32Array(0);
  const isOrdered = (flags & H5M_SET_FLAGS.ordered) !== 0;
  if (flags & H5M_SET_FLAGS.ranged) {
    countRanged(entries, contents);
    const runs = numbering.translateRanges(entries, contents.path);
    const members = expandRuns(runs, numbering.file);
    return isOrdered || areApartAndRising(runs) ? members : risingOnce(members);
  }
  const members = keepLoaded(numbering.translate(entries, ENTITIES, contents.path));
  return isOrdered ? members : risingOnce(members);
}

function areApartAndRising(runs: readonly number[]): boolean {
  for (let at = 2; at < runs.length; at += 2) if (runs[at] < runs[at - 2] + runs[at - 1]) return false;
  return true;
}

function expandRuns(runs: readonly number[], file?: string): Int32Array {
  let total = 0;
  for (let at = 1; at < runs.length; at += 2) total += runs[at];
  const members = allocateArray(Int32Array, total, file);
  for (let at = 0, done = 0; at < runs.length; done += runs[at + 1], at += 2)
    fillRun(members, done, runs[at], runs[at + 1]);
  return members;
}

function fillRun(members: Int32Array, at: number, entity: number, count: number): void {
  for (let k = 0; k < count; k++) members[at + k] = entity + k;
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
