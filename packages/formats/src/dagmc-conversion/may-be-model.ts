import type { Mesh } from '@meshloom/mesh-core';

const MODEL_TAGS = ['GEOM_DIMENSION', 'FACETING_TOL'];

/** False only for a mesh that neither is nor describes a DAGMC model. It needs none of the code for those. */
export function mayBeModel({ tags, sets, labels }: Mesh): boolean {
  const named = [...sets, ...(labels?.groups ?? [])];
  return tags.some(({ name }) => MODEL_TAGS.includes(name)) || named.some(({ name }) => name?.startsWith('mat:'));
}
