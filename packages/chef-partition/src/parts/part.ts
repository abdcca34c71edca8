import {
  type Classification,
  findTag,
  type Mesh,
  type PerShape,
  type Shape,
  type SolidShape,
  type Tag,
} from '@meshloom/mesh-core';
import type { PeerList } from '@meshloom/smb-io';

/** A part as an `.smb` file has it: it knows its neighbours by lists that agree in order. */
export interface LinkedPart {
  readonly part: number;
  readonly mesh: Mesh;
  readonly remotes: readonly PeerList[];
  readonly matches: PerShape<readonly PeerList[]>;
}

/**
 * A part whose vertices have global ids and are sorted by them, and whose skin is stored. All parts thus order
 * shared vertices alike, and periodic images too. Refinement keeps that order, so parts never negotiate.
 */
export interface NumberedPart {
  readonly part: number;
  readonly mesh: Mesh;
}

/** What a solver's load is measured in. */
export const CELL_WEIGHTS: Readonly<Record<SolidShape, number>> = { tet: 1, pyramid: 1, wedge: 3, hex: 6 };

// The pipeline's own tags start with a NUL, which no name in a file can hold.
const OWN = '\0';
export const ID_TAG = `${OWN}id`;
/** On entities with periodic images: their group, their image in it, the group that PHASTA ties them to, their angle. */
export const PERIODIC_TAG = `${OWN}periodic`;
export const PERIODIC_COMPONENTS = 4;
/** The row, from 1, in the part's `Interfaces` of the coarse entity that an entity lies in; 0 for none. */
export const CARRIER_TAG = `${OWN}carrier`;
/** Where a vertex would be without Snap. */
export const ORIGIN_TAG = `${OWN}origin`;
/** 1 on the vertices that Snap is done with. */
export const SETTLED_TAG = `${OWN}settled`;
export const fieldTagName = (field: string): string => `${OWN}field ${field}`;
export const isFieldTag = ({ name }: Tag): boolean => name.startsWith(fieldTagName(''));
export const isOwnTag = ({ name }: Tag): boolean => name.startsWith(OWN);

export function withoutTags(mesh: Mesh, isDropped: (tag: Tag) => boolean): Mesh {
  return { ...mesh, tags: mesh.tags.filter((tag) => !isDropped(tag)) };
}

export function idsOf(mesh: Mesh): Float64Array {
  return (findTag(mesh, ID_TAG)?.columns.vertex?.values as Float64Array | undefined) ?? new Float64Array(0);
}

export function carriersOf(mesh: Mesh, shape: Shape): Int32Array {
  return (findTag(mesh, CARRIER_TAG)?.columns[shape]?.values as Int32Array | undefined) ?? new Int32Array(0);
}

/** For each entity number, a position in `Context.entities`. Every mesh in the pipeline is classified. */
export function modelEntitiesOf(mesh: Mesh): Int32Array {
  return (mesh.classification as Classification).entityToModel;
}
