import { encodeNumbers } from '../hdf5/numbers.js';
import type { Hdf5Builder } from '../hdf5/write/builder.js';
import { uint } from '../hdf5/write/fields.js';
import { commentMessage, type CommittedType, type NewMessage } from '../hdf5/write/messages.js';
import { arrayType, bitsType, doubleType, type EncodedType, integerType, opaqueType } from '../hdf5/write/types.js';
import { NUMBER_TYPES, STORAGES } from './layout-facts.js';
import type { H5mTagPlan } from './plan.js';

export const idType = (): EncodedType => integerType(8, false);
export const positionType = (): EncodedType => integerType(8, true);

/** The type of `size` numbers, bytes or bits. */
function typeOfValue({ type }: H5mTagPlan, size: number, isArray = size > 1): EncodedType {
  if (type === 'bits') return bitsType(size);
  if (type === 'opaque') return opaqueType(size);
  const item = type === 'float' ? doubleType() : integerType(NUMBER_TYPES[type].size, NUMBER_TYPES[type].isSigned);
  return isArray ? arrayType(item, size) : item;
}

function encodeValue({ type }: H5mTagPlan, value: ArrayLike<number>): Uint8Array {
  if (type === 'bits' || type === 'opaque') return Uint8Array.from(value);
  const bytes = new Uint8Array(value.length * NUMBER_TYPES[type].size);
  encodeNumbers(Float64Array.from(value), NUMBER_TYPES[type], bytes);
  return bytes;
}

/** Adds a tag's group. Gives its address, and the type that dense tables refer to. */
export function addTag(builder: Hdf5Builder, tag: H5mTagPlan): { address: number; type: CommittedType } {
  const { name, size = 1, isVariable, storage = 'sparse', sparse = 0, entries = 0 } = tag;
  const type = builder.commit(typeOfValue(tag, size));
  const integer = (key: string, value: number): NewMessage =>
    builder.scalarAttribute(key, integerType(4, true), uint(4, value));
  const single = (key: string, value?: ArrayLike<number>): NewMessage[] => {
    if (!value) return [];
    // MOAB reads a list of one number only as an array.
    const ownType = isVariable ? typeOfValue(tag, value.length, true) : type;
    return [builder.scalarAttribute(key, ownType, encodeValue(tag, value))];
  };
  const members = new Map([['type', type.address]]);
  if (sparse > 0) {
    members.set('id_list', builder.dataset(idType(), [sparse]));
    members.set('values', builder.dataset(type, [isVariable ? entries : sparse]));
    if (isVariable) members.set('var_indices', builder.dataset(positionType(), [sparse]));
  }
  const address = builder.group(members, [
    commentMessage(name),
    integer('class', tag.type === 'bits' ? 0 : STORAGES.indexOf(storage)),
    ...(tag.type === 'handle' ? [integer('is_handle', 1)] : []),
    ...(isVariable ? [integer('variable_length', 1)] : []),
    ...single('default', tag.defaultValue),
    ...single('global', tag.globalValue),
  ]);
  return { address, type };
}
