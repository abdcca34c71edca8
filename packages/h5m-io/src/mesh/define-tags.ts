import type { Tag, TagValues } from '@meshloom/mesh-core';
import type { H5mTagDefinition, H5mTagType } from '../tables/file.js';
import { H5M_ADJACENCY_TAG } from './content.js';
import { idOf } from './id-writer.js';
import { arraysOf, fitsInt32 } from './read-tags.js';

/** MOAB defines these as one integer before it opens a file, and refuses a file that has them otherwise. */
const BUILT_IN = ['DIRICHLET_SET', 'GEOM_DIMENSION', 'GLOBAL_ID', 'MATERIAL_SET', 'NEUMANN_SET'];

export function holdsAdjacencies({ name, type, isVariable }: Tag): boolean {
  return name === H5M_ADJACENCY_TAG && type === 'handle' && isVariable === true;
}

/** The tags that a file can hold, each with its definition there. */
export function defineTags(tags: readonly Tag[], losses: string[]): { tag: Tag; definition: H5mTagDefinition }[] {
  const names = new Set<string>();
  return tags.flatMap((tag) => {
    const { name, components, bits = 8, isVariable, defaultValue, meshValue } = tag;
    const obstacle = names.has(name) ? 'another has its name' : findObstacle(tag);
    if (obstacle) losses.push(`the tag "${name}": ${obstacle}`);
    if (obstacle || holdsAdjacencies(tag)) return [];
    names.add(name);
    const type = typeOf(tag);
    const single = (value?: TagValues): ArrayLike<number> | undefined =>
      value?.length ? (type === 'handle' ? Array.from(value, idOf) : value) : undefined;
    const size = type === 'bits' ? bits : components;
    const definition = { name, type, size, isVariable, storage: storageOf(tag) };
    return [{ tag, definition: { ...definition, defaultValue: single(defaultValue), globalValue: single(meshValue) } }];
  });
}

function findObstacle(tag: Tag): string | undefined {
  if (tag.name === '') return 'it has no name';
  const isOneInteger = !tag.type && !tag.isVariable && tag.components === 1;
  if (BUILT_IN.includes(tag.name) && !(isOneInteger && fitsInt32(tag))) return 'MOAB needs one 32-bit integer there';
  return undefined;
}

function typeOf(tag: Tag): H5mTagType {
  if (tag.type) return tag.type;
  if (BUILT_IN.includes(tag.name)) return 'integer';
  const arrays = arraysOf(tag);
  if (arrays.length === 0) return tag.numberType ?? 'float';
  if (tag.numberType === 'long' && arrays.every((values) => values.every((value) => Number.isInteger(value))))
    return 'long';
  if (arrays.some((values) => values instanceof Float64Array)) return 'float';
  return arrays.some((values) => values instanceof Int32Array) ? 'integer' : 'boolean';
}

/** MOAB may give zeros to the entities that a dense tag leaves out. */
function storageOf({ storage, columns, isVariable }: Tag): Tag['storage'] {
  const kinds = Object.keys(columns);
  if (storage && (storage !== 'mesh' || kinds.length === 0)) return storage;
  const isWhole = Object.values(columns).every(({ present }) => !present?.includes(0));
  return isWhole && !isVariable && kinds.some((kind) => kind !== 'set') ? 'dense' : 'sparse';
}
