import type { EntitySet } from '@meshloom/mesh-core';
import type { H5mSets } from '../tables/file.js';
import { H5M_SET_FLAGS, SET_LISTS } from '../tables/layout-facts.js';
import { countRanged, readSetLists } from '../tables/lists.js';
import { allocateArray } from '../tables/store.js';
import type { Table } from '../tables/table.js';
import { ENTITIES, type Numbering, SETS } from './numbering.js';
import type { Run } from './runs.js';

/** The loaded sets, each with what is loaded of its lists. `names` are theirs, in order. */
export function readSets(numbering: Numbering, names: readonly string[]): EntitySet[] {
  const portion = numbering.portions.find(({ kind }) => kind === 'set');
  const sets = portion?.rows.flatMap((rows) => readSomeSets(numbering, portion.block as H5mSets, rows)) ?? [];
  return sets.map((set, index) => ({ name: names[index] ?? '', ...set }));
}

function readSomeSets(numbering: Numbering, sets: H5mSets, rows: Run): Omit<EntitySet, 'name'>[] {
  const flags = sets.list.read({ ...rows, column: SET_LISTS.length });
  const [contents, children, parents] = SET_LISTS.map((list) => readSetLists(sets, list, rows));
  const firstSet = numbering.firstOf('set');
  const positions = (ids: Float64Array, path = ''): Int32Array =>
    keepLoaded(numbering.translate(ids, SETS, path)).map((entity) => entity - firstSet);
  return Array.from(flags, (own, k) => {
    const isOrdered = (own & H5M_SET_FLAGS.ordered) !== 0;
    const members = readMembers(numbering, contents[k], own, sets.contents as Table);
    return {
      members: isOrdered ? members : risingOnce(members),
      ...(children[k].length > 0 && { children: positions(children[k], sets.children?.path) }),
      ...(parents[k].length > 0 && { parents: positions(parents[k], sets.parents?.path) }),
      ...(isOrdered && { isOrdered }),
      ...((own & H5M_SET_FLAGS.tracking) !== 0 && { isTracking: true }),
    };
  });
}

export function readMembers(numbering: Numbering, entries: Float64Array, flags: number, contents: Table): Int32Array {
  if (entries.length === 0) return new Int32Array(0);
  if (!(flags & H5M_SET_FLAGS.ranged)) return keepLoaded(numbering.translate(entries, ENTITIES, contents.path));
  countRanged(entries, contents, Infinity);
  const forEachRun = (use: (entity: number, count: number) => void): void => {
    for (let at = 0; at < entries.length; at += 2)
      numbering.forEachLoaded(entries[at], entries[at + 1], contents.path, use);
  };
  let total = 0;
  forEachRun((_, count) => (total += count));
  const members = allocateArray(Int32Array, total, numbering.file);
  let done = 0;
  forEachRun((entity, count) => {
    for (let k = 0; k < count; k++) members[done + k] = entity + k;
    done += count;
  });
  return members;
}

export function keepLoaded(entities: Int32Array): Int32Array {
  return entities.includes(-1) ? entities.filter((entity) => entity >= 0) : entities;
}

/** The members of an unordered set: rising, and each only once. Leaves `members` as it is. */
export function risingOnce(members: Int32Array): Int32Array {
  let at = 1;
  while (at < members.length && members[at - 1] < members[at]) at++;
  if (at >= members.length) return members;
  return members.toSorted().filter((member, k, sorted) => k === 0 || member !== sorted[k - 1]);
}
