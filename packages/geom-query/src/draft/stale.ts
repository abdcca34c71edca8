import { findTag, type Mesh } from '@meshloom/mesh-core';
import { collect } from '@meshloom/mesh-core/arrays';
import { rearrange } from '@meshloom/mesh-core/transfer';
import { findComplementSet, requireGeometrySets } from '../model/model-of-mesh.js';
import { setNumbers } from '../model/set-values.js';

const TREE_TAGS = ['OBB', 'OBB_ROOT', 'OBB_GSET'];

/** Without the properties that DAGMC read from the groups and stored. It would add the new ones to them. */
export function withoutStoredProperties(mesh: Mesh): Mesh {
  return { ...mesh, tags: mesh.tags.filter(({ name }) => !name.startsWith('DAGMCPROP_')) };
}

/** Without the box trees and the complement that DAGMC stored. It would trust them after an edit, and can make both anew. */
export function withoutStaleSets(mesh: Mesh): Mesh {
  requireGeometrySets(mesh);
  const complement = findComplementSet(mesh);
  const boxes = findTag(mesh, 'OBB')?.columns.set;
  const dimensionOf = setNumbers(mesh, 'GEOM_DIMENSION');
  const isTreeNode = (set: number): boolean =>
    boxes !== undefined && boxes.present?.[set] !== 0 && (dimensionOf(set) ?? -1) < 0;
  const kept = collect(mesh.sets.length, (set) => set !== complement && !isTreeNode(set));
  const untagged = {
    ...mesh,
    tags: mesh.tags.filter(({ name, columns }) => !TREE_TAGS.includes(name) || !columns.set),
  };
  return kept.length < mesh.sets.length ? rearrange(untagged, { set: kept }).mesh : untagged;
}
