import { MeshloomError, type Tag, type TagValues } from '@meshloom/mesh-core';
import { collect, concatenate, sequence } from '@meshloom/mesh-core/arrays';
import { closestName, listFirst } from '@meshloom/mesh-core/text';
import type { H5mBlock, H5mElements, H5mFile, H5mSets, H5mTag } from '../tables/file.js';
import { H5M_SET_FLAGS, SET_LISTS } from '../tables/layout-facts.js';
import { countRanged, readSetLists } from '../tables/lists.js';
import type { Table } from '../tables/table.js';
import { type H5mSetChoice, NAME_TAG } from './content.js';
import { textOfValue, valueOnSet } from './names.js';
import { listBlocks, Numbering } from './numbering.js';
import { locateElements } from './read-cells.js';
import { readTag } from './read-tags.js';
import { mergeRuns, readRuns, type Run, runsOf } from './runs.js';

const MOST_LISTED = 12;
const FURTHER_NAME = /^EXTRA_NAME\d+$/;

/** The rows to load of each block. */
export type Choice = Map<H5mBlock, readonly Run[]>;

export function requireTag({ tags }: H5mFile, name: string, file?: string): H5mTag {
  const tag = tags.find((other) => other.name === name);
  if (tag) return tag;
  const names = tags.map((other) => other.name);
  const closest = closestName(name, names, 2);
  const remedy = closest ? `Did you mean ${closest}?` : `Its tags: ${listFirst(names, MOST_LISTED) || 'none'}.`;
  throw new MeshloomError({ file, reason: `the file has no tag "${name}"`, remedy });
}

/** What the chosen sets need. Ids that point nowhere are passed over here, and reported when their table is loaded. */
export function chooseRows(tables: H5mFile, choices: readonly H5mSetChoice[], file?: string): Choice {
  const seeds = choices.flatMap((choice) => [...findSets(tables, choice, file)]);
  let ids = tables.sets ? collectContents(tables.sets, seeds) : [];
  const withParts = (groups: readonly H5mElements[]): Run[] => {
    const parts = groups.map((group) =>
      readRuns(group.connectivity, locateElements(group, rowsWithin(group, ids)).rows),
    );
    return mergeRuns([...ids, ...runsOf(concatenate([new Float64Array(0), ...parts]))]);
  };
  ids = withParts(tables.elements.filter(({ shape }) => shape === 'polyhedron'));
  ids = withParts(tables.elements.filter(({ shape }) => shape !== 'polyhedron'));
  return new Map(listBlocks(tables).map(({ block }) => [block, rowsWithin(block, ids)]));
}

function rowsWithin({ firstId, count: rows }: H5mBlock, ids: readonly Run[]): Run[] {
  return ids.flatMap(({ first, count }) => {
    const [start, end] = [Math.max(first - firstId, 0), Math.min(first + count - firstId, rows)];
    return end > start ? [{ first: start, count: end - start }] : [];
  });
}

/** Their rows. */
function findSets(tables: H5mFile, choice: H5mSetChoice, file?: string): Int32Array {
  const { tag: name, value } = typeof choice === 'string' ? { tag: NAME_TAG, value: choice } : choice;
  const { sets } = tables;
  const onlySets = new Numbering(tables, file, new Map(sets && [[sets, [{ first: 0, count: sets.count }]]]));
  const furtherNames = typeof choice === 'string' ? tables.tags.filter((tag) => FURTHER_NAME.test(tag.name)) : [];
  const columns = [requireTag(tables, name, file), ...furtherNames].map((source) => {
    const tag = readTag(onlySets, source);
    return Array.from(sequence(sets?.count ?? 0), (row) => {
      const own = valueOnSet(tag, row);
      // A dense table gives the default to the sets that have no value.
      if (!own || (value === undefined && isDefault(own, tag))) return undefined;
      return tag.type === 'opaque' ? textOfValue(own) : own.join(' ');
    });
  });
  const matches = (word?: string): boolean => word !== undefined && (value === undefined || word === String(value));
  const rows = collect(sets?.count ?? 0, (row) => columns.some((words) => matches(words[row])));
  if (rows.length > 0) return rows;
  const known = [...new Set(columns.flat())].filter((word) => word !== undefined);
  throw new MeshloomError({
    file,
    reason: `no set has ${value === undefined ? 'a value' : `the value ${JSON.stringify(value)}`} of the tag "${name}"`,
    remedy: known.length > 0 ? `Its values on sets: ${listFirst(known, MOST_LISTED)}.` : 'Choose by another tag.',
  });
}

function isDefault(value: TagValues, { defaultValue }: Tag): boolean {
  return value.length === defaultValue?.length && value.every((item, k) => item === defaultValue[k]);
}

/** The ids of some sets, of the sets in and below them, and of all that these contain. */
function collectContents(sets: H5mSets, seeds: readonly number[]): Run[] {
  const found: Run[][] = [];
  const seen = new Set(seeds);
  for (let wave = [...seen]; wave.length > 0;) {
    const rows = runsOf(Float64Array.from(wave));
    const reached = mergeRuns(rows.flatMap((run) => idsInAndBelow(sets, run)));
    found.push(
      reached,
      rows.map(({ first, count }) => ({ first: sets.firstId + first, count })),
    );
    wave = rowsWithin(sets, reached).flatMap(({ first, count }) =>
      [...sequence(count, first)].filter((row) => !seen.has(row)),
    );
    for (const row of wave) seen.add(row);
  }
  return mergeRuns(found.flat());
}

function idsInAndBelow(sets: H5mSets, rows: Run): Run[] {
  const flags = sets.list.read({ ...rows, column: SET_LISTS.length });
  const contents = readSetLists(sets, 'contents', rows).flatMap((entries, k) => {
    if (!(flags[k] & H5M_SET_FLAGS.ranged)) return runsOf(entries);
    countRanged(entries, sets.contents as Table);
    return Array.from({ length: entries.length / 2 }, (_, pair) => ({
      first: entries[2 * pair],
      count: entries[2 * pair + 1],
    }));
  });
  return [...contents, ...readSetLists(sets, 'children', rows).flatMap(runsOf)];
}
