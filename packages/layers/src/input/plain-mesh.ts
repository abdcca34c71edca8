import { countOf, type Mesh } from '@meshloom/mesh-core';
import { collect, markIndices } from '@meshloom/mesh-core/arrays';
import { withoutTwins } from '@meshloom/mesh-core/edit';
import { rowOf } from '@meshloom/mesh-core/geometry';
import {
  blocksOf,
  CELL_SHAPES,
  keepNumericTags,
  LABEL_TAGS,
  labelsOfMesh,
  REFERENCE_TAG,
  topBlocksOf,
  withPatchesAsGroups,
} from '@meshloom/mesh-core/mesh';
import { rearrange } from '@meshloom/mesh-core/transfer';

/** The mesh with its groups as labels, its fields as the only tags, and no vertex outside its cells. */
export function plainMesh(input: Mesh, losses: string[]): Mesh {
  const labels = withPatchesAsGroups(input, labelsOfMesh(input), [1, 2, 3]);
  const names = new Set(labels.groups.map(({ name }) => name));
  for (const { name } of input.sets) if (name !== '' && !names.has(name)) losses.push(`the set "${name}"`);
  const tags = input.tags.filter(({ name }) => name !== REFERENCE_TAG && !LABEL_TAGS.includes(name));
  const { coordinates, cells } = input;
  const numeric = keepNumericTags({ coordinates, cells, tags, sets: [], labels });
  losses.push(...numeric.losses);
  return withoutStrays(withoutTwins(numeric.mesh), losses);
}

/** Gmsh saves the centres of arcs, and the curves that only helped to draw, unless there are groups. */
function withoutStrays(mesh: Mesh, losses: string[]): Mesh {
  const isUsed = markIndices(
    countOf(mesh, 'vertex'),
    topBlocksOf(mesh).map(({ vertices }) => vertices),
  );
  if (!isUsed.includes(0)) return mesh;
  losses.push('the vertices and edges that belong to no cell');
  const kept = blocksOf(mesh, CELL_SHAPES).map(({ shape, vertices, corners, count }) => [
    shape,
    collect(count, (cell) => rowOf(vertices, corners, cell).every((vertex) => isUsed[vertex])),
  ]);
  const vertex = collect(isUsed.length, (old) => isUsed[old] === 1);
  return rearrange(mesh, { vertex, ...Object.fromEntries(kept) }).mesh;
}
