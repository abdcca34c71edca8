// Adaptation and layers start from one whole mesh, whose periodic faces are links. These functions lead from parts to that, and back.
import { type DistributedMesh, gatherMesh, type LinkedPart } from '@meshloom/distributed-mesh';
import { isPrivateTag, PERIODIC_COMPONENTS, PERIODIC_TAG, withoutTags } from '@meshloom/distributed-mesh/parts';
import { type Classification, findTag, type Mesh, type PeriodicLink, type Tag } from '@meshloom/mesh-core';
import { storeEdgesOfFaces } from '@meshloom/mesh-core/edit';
import { rowOf } from '@meshloom/mesh-core/geometry';
import { blocksOf, FACE_SHAPES, labelsOfMesh } from '@meshloom/mesh-core/mesh';
import type { Exchange } from '@meshloom/parallel';
import { matchPeriodicLinks } from '@meshloom/smb-io/format';
import { isFieldTag } from '../field-tags.js';

/** Under this name a private tag is gathered too, and the remesher takes no tag for the mesh's groups. */
export const carriedName = (name: string): string => `carried ${name}`;

/** Gives rank 0 the whole mesh, with its tags and the restart's fields under their `carriedName`. */
export async function gatherWhole(exchange: Exchange, input: DistributedMesh): Promise<Mesh | undefined> {
  const carry = (tag: Tag): Tag =>
    !isPrivateTag(tag) || isFieldTag(tag) || tag.name === PERIODIC_TAG ? { ...tag, name: carriedName(tag.name) } : tag;
  const parts = input.parts.map((part) => ({ ...part, mesh: { ...part.mesh, tags: part.mesh.tags.map(carry) } }));
  const whole = await gatherMesh(exchange, { ...input, parts });
  if (!whole) return undefined;
  const mesh = withoutTags(whole, ({ name }) => name === carriedName(PERIODIC_TAG));
  return { ...mesh, labels: { ...labelsOfMesh(mesh), periodicLinks: findPeriodicLinks(whole) } };
}

/** Undoes `carriedName`. */
export function withOwnNames(mesh: Mesh): Mesh {
  const restore = (tag: Tag): Tag =>
    isPrivateTag(tag) ? tag : { ...tag, name: tag.name.slice(carriedName('').length) };
  return { ...mesh, tags: mesh.tags.map(restore) };
}

/** A whole mesh as the only part of an input. */
export function asOnlyPart({ coordinates, cells, tags, classification, labels }: Mesh): LinkedPart {
  const mesh = storeEdgesOfFaces(withOwnNames({ coordinates, cells, tags, sets: [], classification }));
  return { part: 0, mesh, remotes: [], matches: matchPeriodicLinks(mesh, labels?.periodicLinks ?? []) };
}

/** A link for each pair of model faces. Vertices come by global id, which orders the corners of periodic images alike. */
function findPeriodicLinks(mesh: Mesh): PeriodicLink[] {
  const columns = findTag(mesh, carriedName(PERIODIC_TAG))?.columns ?? {};
  const { tags, entityToModel } = mesh.classification as Classification;
  const imageSetToFace = new Map<number, { tag: number; corners: Int32Array }>();
  const links = new Map<string, { master: number; slave: number; slaveToMaster: Map<number, number> }>();
  for (const { shape, vertices, corners, count, first } of blocksOf(mesh, FACE_SHAPES)) {
    const column = columns[shape];
    for (let face = 0; column && face < count; face++) {
      if (column.present?.[face] === 0) continue;
      const own = { tag: tags[entityToModel[first + face]], corners: rowOf(vertices, corners, face).toSorted() };
      const imageSet = column.values[face * PERIODIC_COMPONENTS];
      const image = imageSetToFace.get(imageSet);
      imageSetToFace.set(imageSet, own);
      if (!image) continue;
      const [master, slave] = image.tag <= own.tag ? [image, own] : [own, image];
      const key = `${master.tag} ${slave.tag}`;
      const link = links.get(key) ?? { master: master.tag, slave: slave.tag, slaveToMaster: new Map() };
      slave.corners.forEach((vertex, k) => link.slaveToMaster.set(vertex, master.corners[k]));
      links.set(key, link);
    }
  }
  return Array.from(links.values(), ({ master, slave, slaveToMaster }) => ({
    dimension: 2,
    master,
    slave,
    pairs: Int32Array.from([...slaveToMaster].flat()),
  }));
}
