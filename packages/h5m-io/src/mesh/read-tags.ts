import type { EntityKind, PerKind, Tag, TagColumn, TagValues } from '@meshloom/mesh-core';
import { collect, concatenate, gather, gatherLists, preferHugePages } from '@meshloom/mesh-core/arrays';
import { ALL_KINDS } from '@meshloom/mesh-core/mesh';
import type { H5mTag } from '../tables/file.js';
import { readBounds } from '../tables/lists.js';
import { TAG_ARRAYS, widthOf } from '../tables/open-tag.js';
import { allocateArray } from '../tables/store.js';
import type { H5mTable } from '../tables/table.js';
import { ENTITIES, HANDLES, type Numbering } from './numbering.js';
import { mergeRuns, readRuns, type Run, runsOf } from './runs.js';

type Sparse = NonNullable<H5mTag['sparse']>;

/** About so many fit a page of memory. */
const PAGE_VALUES = 512;

/** Values in any order, with their owners. Only lists have `offsets`. */
export interface OwnedValues {
  readonly owners: Int32Array;
  readonly values: TagValues;
  readonly offsets?: Int32Array;
}

/** A tag with its values on the loaded entities. */
export function readTag(numbering: Numbering, source: H5mTag): Tag {
  const { name, type, size, isVariable, storage, defaultValue, globalValue, sparse } = source;
  const owned = sparse && readSparse(numbering, source, sparse);
  const columns = owned?.offsets ? listsByKind(numbering, owned) : readColumns(numbering, source, owned);
  const single = (value: TagValues): TagValues =>
    type === 'handle' ? numbering.translate(value, HANDLES, `the default or global value of the tag "${name}"`) : value;
  const isNumeric = type !== 'handle' && type !== 'opaque' && type !== 'bits';
  const tag: Tag = {
    name,
    components: widthOf(source),
    columns,
    ...(!isNumeric && { type }),
    ...(type === 'bits' ? { bits: size } : { storage }),
    ...(isVariable && { isVariable }),
    ...(defaultValue && { defaultValue: single(defaultValue) }),
    ...(globalValue && { meshValue: single(globalValue) }),
  };
  if (type === 'long') return { ...narrowed(tag), numberType: type };
  return isNumeric && arraysOf(tag).length === 0 ? { ...tag, numberType: type } : tag;
}

export function arraysOf({ columns, defaultValue, meshValue }: Tag): TagValues[] {
  const arrays = [...Object.values(columns).map(({ values }) => values), defaultValue, meshValue];
  return arrays.filter((values) => values !== undefined);
}

export function fitsInt32(tag: Tag): boolean {
  return arraysOf(tag).every(
    (values) => !(values instanceof Float64Array) || values.every((value) => (value | 0) === value),
  );
}

/** Other programs write plain labels in 64 bits, and users expect those as integers. */
function narrowed(tag: Tag): Tag {
  if (!fitsInt32(tag)) return tag;
  const { columns, defaultValue, meshValue } = tag;
  const narrow = Object.entries(columns).map(([kind, column]) => [
    kind,
    { ...column, values: new Int32Array(column.values) },
  ]);
  return {
    ...tag,
    columns: Object.fromEntries(narrow),
    ...(defaultValue && { defaultValue: new Int32Array(defaultValue) }),
    ...(meshValue && { meshValue: new Int32Array(meshValue) }),
  };
}

function readValues(
  numbering: Numbering,
  { type }: H5mTag,
  table: H5mTable<TagValues>,
  rows: readonly Run[],
): TagValues {
  return type === 'handle' ? numbering.read(table as H5mTable, rows, HANDLES) : readRuns(table, rows);
}

function readSparse(numbering: Numbering, tag: H5mTag, { ids, values, ends }: Sparse): OwnedValues {
  const whole = { first: 0, count: ids.rows };
  const all = numbering.read(ids, [whole], ENTITIES);
  const kept = all.includes(-1) ? collect(all.length, (row) => all[row] >= 0) : undefined;
  const owners = kept ? gather(all, kept) : all;
  const rows = kept ? runsOf(kept) : [whole];
  if (!ends) return { owners, values: readValues(numbering, tag, values, rows) };
  const bounds = readBounds(ends, values.rows, whole);
  const offsets = new Int32Array(owners.length + 1);
  for (let k = 0; k < owners.length; k++) {
    const row = kept ? kept[k] : k;
    offsets[k + 1] = offsets[k] + bounds[row + 1] - bounds[row];
  }
  const entries = rows.map(({ first, count }) => ({
    first: bounds[first],
    count: bounds[first + count] - bounds[first],
  }));
  return { owners, offsets, values: readValues(numbering, tag, values, mergeRuns(entries)) };
}

/** For each entity of a kind, its position among `owners` or -1. None if no entity of that kind is there. */
function findOwners(numbering: Numbering, kind: EntityKind, owners: Int32Array): Int32Array | undefined {
  const [first, count] = [numbering.firstOf(kind), numbering.countOf(kind)];
  let indexToRow: Int32Array | undefined;
  for (let row = 0; count > 0 && row < owners.length; row++) {
    const index = owners[row] - first;
    if (index >= 0 && index < count) (indexToRow ??= new Int32Array(count).fill(-1))[index] = row;
  }
  return indexToRow;
}

export function listsByKind(numbering: Numbering, { owners, offsets, values }: OwnedValues): PerKind<TagColumn> {
  const columns: PerKind<TagColumn> = {};
  for (const kind of ALL_KINDS) {
    const indexToRow = findOwners(numbering, kind, owners);
    if (!indexToRow) continue;
    const present = new Uint8Array(indexToRow.map((row) => (row < 0 ? 0 : 1)));
    columns[kind] = withPresence(gatherLists(offsets as Int32Array, values, indexToRow), present);
  }
  return columns;
}

function withPresence(column: TagColumn, present: Uint8Array): TagColumn {
  return present.includes(0) ? { ...column, present } : column;
}

function readColumns(numbering: Numbering, tag: H5mTag, sparse?: OwnedValues): PerKind<TagColumn> {
  const width = widthOf(tag);
  const columns: PerKind<TagColumn> = {};
  for (const kind of ALL_KINDS) {
    const portions = numbering.portions.filter((portion) => portion.kind === kind);
    const dense = portions.flatMap(({ block, rows, index }) => {
      const table = block.tags.get(tag.name);
      return table ? [{ index, values: readValues(numbering, tag, table, rows) }] : [];
    });
    const [first, count] = [numbering.firstOf(kind), numbering.countOf(kind)];
    const hasSparse = count > 0 && sparse !== undefined && hasOwnerWithin(sparse.owners, first, first + count);
    if (!hasSparse && dense.length === portions.length && count > 0) {
      columns[kind] = { values: concatenate(dense.map(({ values }) => values)) };
    } else if (hasSparse || dense.length > 0) {
      const isHandle = tag.type === 'handle';
      const values = allocateArray<TagValues>(
        isHandle ? Int32Array : TAG_ARRAYS[tag.type],
        count * width,
        numbering.file,
      );
      // The pages of a tag with few values stay untouched, and cost no memory.
      if (isHandle || (sparse?.owners.length ?? 0) * PAGE_VALUES > count * width) preferHugePages(values);
      if (isHandle) values.fill(-1);
      const column = { values, present: new Uint8Array(count) };
      if (hasSparse) scatter(sparse, column, first, width);
      for (const part of dense) {
        values.set(part.values, part.index * width);
        column.present.fill(1, part.index, part.index + part.values.length / width);
      }
      columns[kind] = withPresence({ values }, column.present);
    }
  }
  return columns;
}

function hasOwnerWithin(owners: Int32Array, first: number, end: number): boolean {
  for (let row = 0; row < owners.length; row++) if (owners[row] >= first && owners[row] < end) return true;
  return false;
}

function scatter(
  { owners, values }: OwnedValues,
  column: { values: TagValues; present: Uint8Array },
  first: number,
  width: number,
): void {
  for (let row = 0; row < owners.length; row++) {
    const index = owners[row] - first;
    if (index < 0 || index >= column.present.length) continue;
    column.present[index] = 1;
    for (let k = 0; k < width; k++) column.values[index * width + k] = values[row * width + k];
  }
}
