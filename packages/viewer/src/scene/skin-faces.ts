import { countOf, type FaceShape, firstOf, type Mesh, SHAPES } from '@meshloom/mesh-core';
import { sequence, sumOf } from '@meshloom/mesh-core/arrays';
import type { CellReader } from '@meshloom/mesh-core/geometry';
import { blocksOf, blocksOfDimension, cellVertices, FACE_SHAPES, SOLID_SHAPES } from '@meshloom/mesh-core/mesh';
import { cellsTouching, EntityTable, findFaceSides, markSkinVertices, OWN_CORNERS } from '@meshloom/mesh-core/topology';

/** Faces of one shape, with the solids beside them. */
export interface SkinFaces {
  /** The entity number of each face, or -1 if it is not stored. */
  readonly stored: Int32Array;
  /** Two solid numbers a face, -1 for none. */
  readonly solids: Int32Array;
  /** Which face of each of those solids it is. */
  readonly localFaces: Uint16Array;
}

const FIXED_SOLIDS = [...SOLID_SHAPES, 'knife'] as const;

/**
 * Each polygon, triangle and quad that is stored, outer or between groups of `dividers`, and a few others. Faces may be
 * stored twice: a mesh is shown whatever is wrong with it.
 */
export function findSkinFaces(cells: CellReader, dividers: readonly Int32Array[]): SkinFaces[] {
  const { mesh } = cells;
  const isMarked = markSkinVertices(mesh, dividers);
  for (const { vertices } of blocksOfDimension(mesh, 2))
    for (let at = 0; at < vertices.length; at++) isMarked[vertices[at]] = 1;
  const [triangles, quads] = FACE_SHAPES.map((shape) => facesOnMarks(mesh, shape, isMarked));
  const storedToFace = sequence(countOf(mesh, 'polygon'));
  const polygons = {
    stored: sequence(storedToFace.length, firstOf(mesh, 'polygon')),
    solids: new Int32Array(2 * storedToFace.length).fill(-1),
    localFaces: new Uint16Array(2 * storedToFace.length),
    storedToFace,
  };
  const [byShape, firstSolid] = [{ triangle: triangles, quad: quads, polygon: polygons }, firstOf(mesh, 'tet')];
  for (const { first, count } of blocksOf(mesh, ['polyhedron'])) {
    for (let solid = first; solid < first + count; solid++) {
      cells.storedFacesOf(solid).forEach((entity, local) => {
        const block = cells.blockOf(entity);
        const { solids, localFaces, storedToFace } = byShape[block.shape as keyof typeof byShape];
        const face = storedToFace[entity - block.first];
        const side = 2 * face + Number(solids[2 * face] >= 0);
        solids[side] = solid - firstSolid;
        localFaces[side] = local;
      });
    }
  }
  return [polygons, triangles, quads];
}

function facesOnMarks(mesh: Mesh, shape: FaceShape, isMarked: Uint8Array): SkinFaces & { storedToFace: Int32Array } {
  const size = SHAPES[shape].corners;
  const blocks = blocksOf(mesh, FIXED_SOLIDS).map((block) => {
    const faces = SHAPES[block.shape].faces.filter(({ length }) => length === size);
    return { ...block, faces, indices: faces.length > 0 ? cellsTouching(block, isMarked, size) : [] };
  });
  const capacity = countOf(mesh, shape) + sumOf(blocks.map(({ faces, indices }) => faces.length * indices.length));
  const table = new EntityTable(size, capacity > 0 ? countOf(mesh, 'vertex') : 0, capacity);
  const [own, first] = [cellVertices(mesh, shape), firstOf(mesh, shape)];
  const storedToFace = new Int32Array(countOf(mesh, shape)).map((_, index) =>
    table.add(own, index * size, OWN_CORNERS),
  );
  for (const { vertices, corners, faces, indices } of blocks) {
    for (const index of indices) {
      for (const face of faces)
        if (face.every((corner) => isMarked[vertices[index * corners + corner]]))
          table.add(vertices, index * corners, face);
    }
  }
  const stored = new Int32Array(table.count).fill(-1);
  for (let index = storedToFace.length - 1; index >= 0; index--) stored[storedToFace[index]] = first + index;
  const { solids, localFaces } = findFaceSides(mesh, table, FIXED_SOLIDS);
  return { stored, solids, localFaces: Uint16Array.from(localFaces), storedToFace };
}
