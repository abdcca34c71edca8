import { type Labels, type Mesh, type Tag } from '@meshloom/mesh-core';
import { groupItems, listAt } from '@meshloom/mesh-core/internal';

/** MOAB's tag for the id of a group, by its dimension. */
const ID_TAGS = ['DIRICHLET_SET', 'NEUMANN_SET', 'NEUMANN_SET', 'MATERIAL_SET'];

/** Adds a named set for each group to a mesh without sets, with its id in the tag that MOAB's users expect. */
export function withGroupSets(mesh: Mesh, { groups, patches, entityToPatch }: Labels): Mesh {
  const patchToEntities = groupItems(entityToPatch, patches.length);
  const vertexCount = mesh.coordinates.length / 3;
  const sets = groups.map(({ dimension, id, name = '' }) => {
    const members = patches.flatMap((patch, k) =>
      patch.dimension === dimension && patch.groups.includes(id) ? [...listAt(patchToEntities, k)] : [],
    );
    return {
      name,
      members: Int32Array.from(members.filter((member) => dimension === 0 || member >= vertexCount)).sort(),
    };
  });
  const tags = [...new Set(groups.map(({ dimension }) => ID_TAGS[dimension]))].map((name): Tag => {
    const present = Uint8Array.from(groups, ({ dimension }) => Number(ID_TAGS[dimension] === name));
    return { name, components: 1, columns: { set: { values: Int32Array.from(groups, ({ id }) => id), present } } };
  });
  return { ...mesh, sets, tags: [...mesh.tags, ...tags] };
}
