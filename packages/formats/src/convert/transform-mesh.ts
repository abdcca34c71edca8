import { transformModel } from '@meshloom/geom-query';
import { hasGeometrySets } from '@meshloom/geom-query/models';
import type { Mesh } from '@meshloom/mesh-core';
import { blocksOfDimension } from '@meshloom/mesh-core/mesh';
import { completeTransform, type Transform, transformPlainMesh } from './transform-plain-mesh.js';

export const isFacetedModel = (mesh: Mesh): boolean =>
  hasGeometrySets(mesh) &&
  blocksOfDimension(mesh, 3).length === 0 &&
  mesh.cells.triangle !== undefined &&
  !mesh.cells.quad;

/** Scales and moves a mesh with its periodic links. The values of its fields stay as they are. */
export function transformMesh(mesh: Mesh, transform: Transform): Mesh {
  // A DAGMC model also has tolerances and search trees that depend on its size.
  return isFacetedModel(mesh)
    ? transformModel(mesh, completeTransform(transform))
    : transformPlainMesh(mesh, transform);
}
