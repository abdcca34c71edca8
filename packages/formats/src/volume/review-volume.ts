import { firstOf, type Labels, type Mesh } from '@meshloom/mesh-core';
import { collect } from '@meshloom/mesh-core/arrays';
import { rowOf } from '@meshloom/mesh-core/geometry';
import { blocksOf, FACE_SHAPES, solidCount } from '@meshloom/mesh-core/mesh';
import { listFirst } from '@meshloom/mesh-core/text';
import { entitiesOfBlocks, findFaceSides } from '@meshloom/mesh-core/topology';
import { findUnjoined, type Unjoined } from '@meshloom/mesh-core/validation';

const MOST_LISTED = 10;

/** Tells of volumes that the labels know and that have no cell, which is how Gmsh leaves those outside all groups. */
export function describeEmptyVolumes(mesh: Mesh, { patches, entityToPatch }: Labels): string[] {
  const isFilled = new Uint8Array(patches.length);
  for (const patch of entityToPatch.subarray(firstOf(mesh, 'tet'), firstOf(mesh, 'tet') + solidCount(mesh)))
    isFilled[patch] = 1;
  const empty = patches.filter(({ dimension }, patch) => dimension === 3 && !isFilled[patch]).map(({ tag }) => tag);
  if (empty.length === 0) return [];
  return [
    `the file has no cells for the geometry's ${empty.length > 1 ? 'volumes' : 'volume'} ${listFirst(empty, MOST_LISTED)}.\nGmsh saves only the volumes that are in a Physical Volume.`,
  ];
}

/** Where the boundary lies on itself, the mesh has a wall though it looks whole. Its outer faces must be stored, once each. */
export function findUnjoinedVolumes(mesh: Mesh): Unjoined | undefined {
  const outerFaces = blocksOf(mesh, FACE_SHAPES).flatMap(({ shape, vertices, corners, count }) => {
    const { solids } = findFaceSides(mesh, entitiesOfBlocks(mesh, shape).table);
    const outer = collect(count, (face) => solids[2 * face] >= 0 && solids[2 * face + 1] < 0);
    return Array.from(outer, (face) => rowOf(vertices, corners, face));
  });
  return findUnjoined(mesh.coordinates, outerFaces);
}
