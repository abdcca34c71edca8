import type { TagValues } from '@meshloom/mesh-core';
import type { ElementShape } from './layout-facts.js';
import type { H5mTable } from './table.js';

/** The summary of an `.h5m` file, with its tables. A table's values are read only when asked for. */
export interface H5mFile {
  /** By custom a program, its version, a date and a time. */
  readonly history: readonly string[];
  /** As the file states it, or else as its tables give it. */
  readonly maxId: number;
  /** The names in `elemtypes`. */
  readonly elementTypes: readonly string[];
  readonly nodes?: H5mNodes;
  /** By rising `firstId`. */
  readonly elements: readonly H5mElements[];
  readonly sets?: H5mSets;
  /** By name. */
  readonly tags: readonly H5mTag[];
  /** The paths of the objects that are no part of the mesh, such as a material library. */
  readonly others: readonly string[];
}

/** Entities with the ids from `firstId` on. */
export interface H5mBlock {
  readonly firstId: number;
  readonly count: number;
  /** Records of an id, a count, and that many ids. */
  readonly adjacency?: H5mTable;
  /** Dense values by their tag's name, with a row for each entity. */
  readonly tags: ReadonlyMap<string, H5mTable<TagValues>>;
}

export interface H5mNodes extends H5mBlock {
  readonly coordinates: H5mTable;
}

export interface H5mElements extends H5mBlock {
  readonly name: string;
  readonly shape: ElementShape;
  /** A row of ids for each element; with `ends`, one id in each row. */
  readonly connectivity: H5mTable;
  /** In the old layout of polygons and polyhedra: each one's last row in `connectivity`. */
  readonly ends?: H5mTable;
}

export interface H5mSets extends H5mBlock {
  /** Each set's last row in `contents`, in `children` and in `parents`, and its `H5M_SET_FLAGS`. */
  readonly list: H5mTable;
  readonly contents?: H5mTable;
  readonly children?: H5mTable;
  readonly parents?: H5mTable;
}

/**
 * `integer` comes in an `Int32Array`; `long` (any wider integer), `float` and `handle` (an id, or 0) in a `Float64Array`;
 * the others in a `Uint8Array`.
 */
export type H5mTagType = 'integer' | 'long' | 'float' | 'handle' | 'boolean' | 'bits' | 'opaque';

export interface H5mTagDefinition {
  readonly name: string;
  readonly type: H5mTagType;
  /** The numbers, bytes or bits in a value. Default 1, which a variable tag always has. */
  readonly size?: number;
  readonly isVariable?: boolean;
  /** How MOAB is to keep it in memory. Default `sparse`. Bits have none. */
  readonly storage?: 'sparse' | 'dense' | 'mesh';
  readonly defaultValue?: ArrayLike<number>;
  /** The value of the mesh as a whole. */
  readonly globalValue?: ArrayLike<number>;
}

export interface H5mTag extends H5mTagDefinition {
  readonly size: number;
  readonly defaultValue?: TagValues;
  readonly globalValue?: TagValues;
  /** Values with the ids of their owners. For a variable tag, `ends` has each owner's last row in `values`. */
  readonly sparse?: { readonly ids: H5mTable; readonly values: H5mTable<TagValues>; readonly ends?: H5mTable };
}
