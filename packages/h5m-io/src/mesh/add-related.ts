import { SHAPES } from '@meshloom/mesh-core';
import { accumulate, collect, concatenate } from '@meshloom/mesh-core/arrays';
import type { H5mElements, H5mFile, H5mSets } from '../tables/file.js';
import { SET_LISTS } from '../tables/layout-facts.js';
import { readSetLists } from '../tables/lists.js';
import type { Table } from '../tables/table.js';
import type { Choice } from './choose.js';
import { Numbering, VERTICES } from './numbering.js';
import { locateElements } from './read-cells.js';
import { hasLoadedMember } from './read-sets.js';
import { mergeRuns, runsOf } from './runs.js';

/** Widens a choice by the cells of lower dimensions among its vertices, and by the sets that hold or are above it. */
export function addRelated(tables: H5mFile, choice: Choice, file?: string): void {
  const chosen = new Numbering(tables, file, choice);
  const dimension = Math.max(...chosen.portions.map(({ kind }) => (kind === 'set' ? 0 : SHAPES[kind].dimension)));
  for (const group of tables.elements.filter(({ shape }) => SHAPES[shape].dimension < dimension)) {
    choice.set(group, mergeRuns([...(choice.get(group) ?? []), ...runsOf(findEnclosed(chosen, group))]));
  }
  if (tables.sets) addHolders(tables, tables.sets, choice, file);
}

function findEnclosed(chosen: Numbering, group: H5mElements): Int32Array {
  const { rows, lengths } = locateElements(group, [{ first: 0, count: group.count }]);
  const offsets = concatenate([new Int32Array(1), ...lengths()]);
  accumulate(offsets);
  const vertices = chosen.read(group.connectivity, rows, VERTICES);
  return collect(group.count, (cell) => !vertices.subarray(offsets[cell], offsets[cell + 1]).includes(-1));
}

function addHolders(tables: H5mFile, sets: H5mSets, choice: Choice, file?: string): void {
  const all = { first: 0, count: sets.count };
  const flags = sets.list.read({ column: SET_LISTS.length });
  const [contents, children] = [readSetLists(sets, 'contents', all), readSetLists(sets, 'children', all)];
  for (let total = -1; ;) {
    const loaded = new Numbering(tables, file, choice);
    if (loaded.total === total) return;
    ({ total } = loaded);
    const holds = (row: number): boolean =>
      hasLoadedMember(loaded, contents[row], flags[row], sets.contents as Table) ||
      hasLoadedMember(loaded, children[row], 0, sets.children as Table);
    choice.set(sets, mergeRuns([...(choice.get(sets) ?? []), ...runsOf(collect(sets.count, holds))]));
  }
}
