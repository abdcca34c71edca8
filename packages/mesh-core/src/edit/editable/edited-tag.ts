import { MeshloomError } from '../../errors/errors.js';
import { allocateLike, concatenate } from '../../arrays/index-arrays.js';
import { type Tag, type TagColumn, type TagValues } from '../../mesh/mesh.js';
import { translateHandles } from '../../transfer/rearrange.js';
import { ALL_KINDS, type EntityKind, type PerKind } from '../../mesh/shapes.js';
import type { EntityIds } from './entity-ids.js';
import { GrowingArray } from './growing-array.js';

/** One kind's values of a tag. */
interface Column {
  get(index: number): TagValues | undefined;
  set(index: number, value?: TagValues): void;
  release(count: number): TagColumn;
}

class FixedColumn implements Column {
  private readonly values: GrowingArray<TagValues>;
  /** Absent while every entity that has a row has a value. */
  private present?: GrowingArray<Uint8Array>;

  constructor(
    { values, present }: TagColumn,
    private readonly width: number,
  ) {
    [this.values, this.present] = [new GrowingArray(values), present && new GrowingArray(present)];
  }

  get(index: number): TagValues | undefined {
    const hasValue = this.present ? this.present.values[index] : index * this.width < this.values.length;
    return hasValue ? this.values.values.subarray(index * this.width, (index + 1) * this.width) : undefined;
  }

  set(index: number, value?: TagValues): void {
    this.flags().write(index, [Number(value !== undefined)]);
    if (value) this.values.write(index * this.width, value);
  }

  release(count: number): TagColumn {
    const isFull = !this.present && this.values.length === count * this.width;
    const present = isFull ? undefined : this.flags().release(count);
    return { values: this.values.release(count * this.width), ...(present?.includes(0) && { present }) };
  }

  private flags(): GrowingArray<Uint8Array> {
    return (this.present ??= new GrowingArray(new Uint8Array(this.values.length / this.width).fill(1)));
  }
}

class VariableColumn implements Column {
  private readonly changes = new Map<number, TagValues | undefined>();

  constructor(private readonly original: TagColumn) {}

  get(index: number): TagValues | undefined {
    if (this.changes.has(index)) return this.changes.get(index);
    const { values, offsets = [], present } = this.original;
    return index + 1 < offsets.length && present?.[index] !== 0
      ? values.subarray(offsets[index], offsets[index + 1])
      : undefined;
  }

  set(index: number, value?: TagValues): void {
    this.changes.set(index, value);
  }

  release(count: number): TagColumn {
    if (this.changes.size === 0 && this.original.offsets?.length === count + 1) return this.original;
    const [offsets, present, lists] = [
      new Int32Array(count + 1),
      new Uint8Array(count),
      [allocateLike(this.original.values, 0)],
    ];
    for (let index = 0; index < count; index++) {
      const list = this.get(index);
      offsets[index + 1] = offsets[index] + (list?.length ?? 0);
      present[index] = Number(list !== undefined);
      if (list) lists.push(list);
    }
    return { values: concatenate(lists), offsets, present };
  }
}

/** A tag while it is edited. Handles are ids. */
export class EditedTag {
  meshValue?: TagValues;
  defaultValue?: TagValues;
  private readonly columns: PerKind<Column> = {};

  private readonly empty: TagValues;

  constructor(readonly original: Tag) {
    this.empty = emptyValuesOf(original);
    [this.meshValue, this.defaultValue] = [original.meshValue, original.defaultValue];
    for (const kind of ALL_KINDS) if (original.columns[kind]) this.columnOf(kind);
  }

  get(kind: EntityKind, index: number): TagValues | undefined {
    return this.columns[kind]?.get(index);
  }

  columnOf(kind: EntityKind): Column {
    const { columns, isVariable, components } = this.original;
    const column = columns[kind] ?? { values: this.empty };
    return (this.columns[kind] ??= isVariable ? new VariableColumn(column) : new FixedColumn(column, components));
  }

  /** Refuses what the tag could hold only in part. */
  encode(value: ArrayLike<number>): TagValues {
    const { name, components, isVariable, bits = 32 } = this.original;
    if (!isVariable && value.length !== components)
      throw new MeshloomError({ reason: `the tag "${name}" takes ${components} values, not ${value.length}` });
    const encoded = allocateLike(this.empty, value.length);
    encoded.set(value);
    const misfit =
      encoded instanceof Float64Array ? -1 : encoded.findIndex((held, k) => held !== value[k] || held >= 2 ** bits);
    if (misfit >= 0) throw new MeshloomError({ reason: `the tag "${name}" cannot hold ${value[misfit]}` });
    return encoded;
  }

  release(ids: EntityIds, idToNumber?: Int32Array): Tag {
    const columns: PerKind<TagColumn> = {};
    for (const kind of ALL_KINDS) if (this.columns[kind]) columns[kind] = this.columns[kind].release(ids.slotsOf(kind));
    const { meshValue, defaultValue } = this;
    const tag = { ...this.original, columns, meshValue, defaultValue };
    if (!meshValue) delete tag.meshValue;
    if (!defaultValue) delete tag.defaultValue;
    return idToNumber ? translateHandles(tag, idToNumber) : tag;
  }
}

/** An empty array of the type that a tag's values have. */
function emptyValuesOf({ columns, defaultValue, meshValue, type, numberType }: Tag): TagValues {
  const sample = Object.values(columns)[0]?.values ?? defaultValue ?? meshValue;
  if (sample) return allocateLike(sample, 0);
  if (type === 'handle' || numberType === 'integer') return new Int32Array(0);
  return type || numberType === 'boolean' ? new Uint8Array(0) : new Float64Array(0);
}
