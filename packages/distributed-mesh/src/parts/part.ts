import {
  type Classification,
  findTag,
  type Mesh,
  type PerShape,
  type Shape,
  type Tag,
  withTag,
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

/** This rank's parts of a mesh whose vertices have global ids. */
export interface NumberedMesh {
  /** Part `p` is on the rank `p` modulo the number of ranks. */
  readonly parts: NumberedPart[];
  /** On all ranks. */
  readonly partCount: number;
  /** No id is as high. */
  readonly idBound: number;
  readonly isPeriodic: boolean;
  /**
   * Bare parts store no edges and faces, and their vertices may come in any order. Their interfaces have only vertices.
   * They migrate faster, but `repartitionMesh` can cut only one such part, as it needs shared faces.
   */
  readonly isBare?: boolean;
}

/** Starts the name of a tag that is for the program alone. No name in a file can hold a NUL. */
export const PRIVATE_PREFIX = '\0';
export const ID_TAG = `${PRIVATE_PREFIX}id`;
/** On entities with periodic images: their image set, their image in it, what they are tied to, their angle. */
export const PERIODIC_TAG = `${PRIVATE_PREFIX}periodic`;
export const PERIODIC_COMPONENTS = 4;
/** The row, from 1, in the part's `Interfaces` of the coarse entity that an entity lies in; 0 for none. */
export const INTERFACE_TAG = `${PRIVATE_PREFIX}interface`;
export const isPrivateTag = ({ name }: Tag): boolean => name.startsWith(PRIVATE_PREFIX);

export function withoutTags(mesh: Mesh, isDropped: (tag: Tag) => boolean): Mesh {
  return { ...mesh, tags: mesh.tags.filter((tag) => !isDropped(tag)) };
}

export function withIds(mesh: Mesh, values: Float64Array): Mesh {
  return withTag(mesh, { name: ID_TAG, components: 1, columns: { vertex: { values } }, spread: 'none' });
}

/** The global id of each vertex of a part's mesh. Copies have the same one. */
export function globalIdsOf(mesh: Mesh): Float64Array {
  return (findTag(mesh, ID_TAG)?.columns.vertex?.values as Float64Array | undefined) ?? new Float64Array(0);
}

export function interfaceRowsOf(mesh: Mesh, shape: Shape): Int32Array {
  return (findTag(mesh, INTERFACE_TAG)?.columns[shape]?.values as Int32Array | undefined) ?? new Int32Array(0);
}

/** For each entity number of a classified mesh, a position among its model entities. */
export function modelEntitiesOf(mesh: Mesh): Int32Array {
  return (mesh.classification as Classification).entityToModel;
}
