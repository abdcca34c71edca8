import { MeshloomError, sourceOfBytes, type TagValues } from '@meshloom/mesh-core';
import type { Attribute } from '../hdf5/attributes.js';
import { openDataset } from '../hdf5/dataset.js';
import { type Datatype, numberTypeOf } from '../hdf5/datatype.js';
import { productOf } from '../hdf5/medium.js';
import type { Hdf5Object } from '../hdf5/object.js';
import { Table, type TableForm } from './table.js';

export const BYTE: Datatype = { class: 'integer', size: 1 };

/** The file is sound HDF5, but `object` is not as MOAB lays it out. */
export function misfit({ medium, path }: Hdf5Object, predicate: string): MeshloomError {
  const remedy = "It does not follow MOAB's layout. Export it again.";
  return new MeshloomError({ file: medium.file, reason: `${path} ${predicate}`, remedy });
}

export function optionalMember(
  group: Hdf5Object | undefined,
  name: string,
  kind: Hdf5Object['kind'],
): Hdf5Object | undefined {
  const member = group?.member(name);
  if (member && member.kind !== kind) throw misfit(member, `is a ${member.kind}, not a ${kind}`);
  return member;
}

export function requiredMember(group: Hdf5Object, name: string, kind: Hdf5Object['kind']): Hdf5Object {
  const member = optionalMember(group, name, kind);
  if (!member) throw misfit(group, `lacks the ${kind} "${name}"`);
  return member;
}

export function tableOf<T extends TagValues>(dataset: Hdf5Object, form: Omit<TableForm<T>, 'path'>): Table<T> {
  const { source, file } = dataset.medium;
  return new Table({ path: dataset.path, ...form }, { bytes: openDataset(dataset), source, file });
}

/** A dataset of numbers. It has one column if its `rank` is 1. */
export function numberTable(dataset: Hdf5Object, rank: 1 | 2, kind: 'integer' | 'number' = 'integer'): Table {
  const { sizes } = dataset.space;
  const type = numberTypeOf(dataset.type);
  if (!type || (kind === 'integer' && type.class !== kind)) throw misfit(dataset, `does not hold ${kind}s`);
  const width = (productOf(sizes.slice(1)) * dataset.type.size) / type.size;
  const hasRank = rank === 1 ? width === 1 : width > 0 && (sizes.length === 2 || width > 1 || sizes[0] === 0);
  if (sizes.length === 0 || !hasRank) throw misfit(dataset, `is not a table of rank ${rank}`);
  return tableOf(dataset, { rows: sizes[0], width, type, ArrayType: Float64Array });
}

export function optionalIds(group: Hdf5Object, name: string): Table | undefined {
  const dataset = optionalMember(group, name, 'dataset');
  return dataset && numberTable(dataset, 1);
}

export function valuesOfAttribute<T extends TagValues>(
  { name, data }: Attribute,
  type: Datatype,
  ArrayType: new (length: number) => T,
): T {
  const bytes = sourceOfBytes(data);
  return new Table(
    { path: name, rows: Math.floor(data.length / type.size), width: 1, type, ArrayType },
    { bytes, source: bytes },
  ).read();
}

export function integerAttribute(owner: Hdf5Object, name: string): number | undefined {
  const attribute = owner.attributes.get(name);
  if (!attribute) return undefined;
  const type = numberTypeOf(attribute.type);
  const values = type && valuesOfAttribute(attribute, type, Float64Array);
  if (values?.length !== 1 || !Number.isSafeInteger(values[0])) {
    throw misfit(owner, `has no single integer below 2^53 in its attribute "${name}"`);
  }
  return values[0];
}
