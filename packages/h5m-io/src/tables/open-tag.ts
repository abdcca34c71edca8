import type { TagValues } from '@meshloom/mesh-core';
import { type Datatype, involves, numberTypeOf } from '../hdf5/datatype.js';
import { productOf } from '../hdf5/medium.js';
import type { Hdf5Object } from '../hdf5/object.js';
import type { H5mTag, H5mTagDefinition, H5mTagType } from './file.js';
import { STORAGES } from './layout-facts.js';
import {
  BYTE,
  integerAttribute,
  misfit,
  numberTable,
  optionalIds,
  requiredMember,
  tableOf,
  valuesOfAttribute,
} from './members.js';
import type { Table } from './table.js';

export const TAG_ARRAYS: Readonly<Record<H5mTagType, new (length: number) => TagValues>> = {
  integer: Int32Array,
  long: Float64Array,
  float: Float64Array,
  handle: Float64Array,
  boolean: Uint8Array,
  bits: Uint8Array,
  opaque: Uint8Array,
};

/** How many values a row of the tag's tables has. */
export function widthOf({ type, size = 1 }: H5mTagDefinition): number {
  return type === 'bits' ? 1 : size;
}

export function openTag(group: Hdf5Object, name: string): H5mTag {
  const isVariable = group.attributes.has('variable_length');
  const { type, size } = classify(requiredMember(group, 'type', 'type'), group.attributes.has('is_handle'));
  if (isVariable && (size !== 1 || type === 'bits'))
    throw misfit(group, 'varies in length, but not by numbers or bytes');
  const storage = type === 'bits' ? undefined : (STORAGES[integerAttribute(group, 'class') ?? 0] ?? 'sparse');
  const tag = { name, type, size, isVariable, storage };
  return {
    ...tag,
    defaultValue: readSingleValue(group, 'default', tag),
    globalValue: readSingleValue(group, 'global', tag),
    sparse: openSparse(group, tag),
  };
}

function classify(committed: Hdf5Object, isHandle: boolean): { type: H5mTagType; size: number } {
  const whole = committed.type;
  const item = whole.class === 'array' ? (whole.base as Datatype) : whole;
  if (isHandle && item.class !== 'integer') throw misfit(committed, 'is that of handles, but no integer');
  if (item === numberTypeOf(item))
    return { type: isHandle ? 'handle' : numberKind(item), size: whole.size / item.size };
  if (involves(whole, 'sequence')) throw misfit(committed, 'has a variable length of a kind that MOAB does not know');
  if (whole.class !== 'bitfield') return { type: 'opaque', size: whole.size };
  const { size, precision = 0 } = whole;
  if (size > 1 || precision < 1 || precision > 8) throw misfit(committed, 'is not a field of 1 to 8 bits');
  return { type: 'bits', size: precision };
}

function numberKind({ class: kind, size, isSigned }: Datatype): H5mTagType {
  if (kind === 'float') return 'float';
  if (size === 1 && !isSigned) return 'boolean';
  return size < 4 || (size === 4 && isSigned) ? 'integer' : 'long';
}

/** Tables and attributes may have a type of their own, as long as it converts. */
function storedType(owner: Hdf5Object, stored: Datatype, { type }: H5mTagDefinition): Datatype {
  const isBytes = type === 'opaque' || type === 'bits';
  const item = isBytes ? BYTE : numberTypeOf(stored);
  if (item && !involves(stored, 'sequence') && (item.class === 'integer' || type === 'float')) return item;
  throw misfit(owner, `has values that are not of its tag's type, ${type}`);
}

function readSingleValue(group: Hdf5Object, name: string, tag: H5mTagDefinition): TagValues | undefined {
  const attribute = group.attributes.get(name);
  if (!attribute) return undefined;
  const values = valuesOfAttribute(attribute, storedType(group, attribute.type, tag), TAG_ARRAYS[tag.type]);
  if (!tag.isVariable && values.length !== widthOf(tag)) throw misfit(group, `has a ${name} value of the wrong size`);
  return values;
}

/** `rows` is left out for a variable tag. */
export function openValues(dataset: Hdf5Object, tag: H5mTagDefinition, rows?: number): Table<TagValues> {
  const type = storedType(dataset, dataset.type, tag);
  const width = widthOf(tag);
  const length = (productOf(dataset.space.sizes) * dataset.type.size) / type.size;
  if (rows !== undefined && length !== rows * width)
    throw misfit(dataset, `has ${length / width} values for ${rows} entities`);
  return tableOf(dataset, { rows: length / width, width, type, ArrayType: TAG_ARRAYS[tag.type] });
}

function openSparse(group: Hdf5Object, tag: H5mTagDefinition): H5mTag['sparse'] {
  const ids = optionalIds(group, 'id_list');
  if (!ids) return undefined;
  const values = requiredMember(group, 'values', 'dataset');
  if (!tag.isVariable) return { ids, values: openValues(values, tag, ids.rows) };
  const ends = numberTable(requiredMember(group, 'var_indices', 'dataset'), 1);
  if (ends.rows !== ids.rows) throw misfit(group, `has ${ends.rows} lengths for ${ids.rows} entities`);
  return { ids, values: openValues(values, tag), ends };
}
