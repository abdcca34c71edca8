import { type Mesh, SHAPES } from '@meshloom/mesh-core';
import { blocksOf, SOLID_SHAPES } from '@meshloom/mesh-core/mesh';
import { markSkinVertices } from '@meshloom/mesh-core/topology';
import type { Faces } from '../faces/faces.js';

/** Faces with the solids that they belong to, and their places among those solids' faces. */
export interface SolidFaces extends Faces {
  readonly cells: readonly number[];
  readonly localFaces: readonly number[];
}

/** The faces whose corners all lie on the boundary: the skin, and a few inner faces. */
export function facesOnBoundary(mesh: Mesh): SolidFaces {
  // One hash misses a corner in one of 4,000 meshes with a million outer vertices.
  const again = markSkinVertices(mesh, [], 1);
  const isOuter = markSkinVertices(mesh).map((mark, vertex) => mark | again[vertex]);
  const [cells, localFaces, faceCorners]: number[][] = [[], [], []];
  for (const { shape, vertices, corners, count, offset } of blocksOf(mesh, SOLID_SHAPES)) {
    const masks = SHAPES[shape].faces.map((face) => face.reduce((mask, corner) => mask | (1 << corner), 0));
    for (let cell = 0; cell < count; cell++) {
      let outer = 0;
      for (let k = 0; k < corners; k++) outer |= isOuter[vertices[cell * corners + k]] << k;
      for (let local = 0; outer > 0 && local < masks.length; local++) {
        if ((outer & masks[local]) !== masks[local]) continue;
        cells.push(offset + cell);
        localFaces.push(local);
        const face = SHAPES[shape].faces[local];
        for (let k = 0; k < 4; k++) faceCorners.push(k < face.length ? vertices[cell * corners + face[k]] : -1);
      }
    }
  }
  return { coordinates: mesh.coordinates, corners: Int32Array.from(faceCorners), cells, localFaces };
}
