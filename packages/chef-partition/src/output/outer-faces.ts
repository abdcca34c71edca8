import { modelEntitiesOf } from '@meshloom/distributed-mesh/parts';
import { type FaceShape, firstOf, SHAPES, type SolidShape } from '@meshloom/mesh-core';
import { lowerBound } from '@meshloom/mesh-core/arrays';
import { type Block, blocksOf, FACE_SHAPES, SOLID_SHAPES } from '@meshloom/mesh-core/mesh';
import type { RefinedPart } from '../parts/refine-part.js';

/** The faces of one shape that bound the domain and belong to one block of solids. They are in their solids' order. */
export interface OuterFaces {
  readonly block: Block<SolidShape>;
  readonly face: FaceShape;
  /** Indices in the block. */
  readonly cells: Int32Array;
  readonly localFaces: Int32Array;
  /** Positions among the model's entities. */
  readonly entities: Int32Array;
}

/** A model face between two regions gives none, even where it also lies between two parts. */
export function findOuterFaces({ mesh, isBetweenParts, faceSides }: RefinedPart): OuterFaces[] {
  return FACE_SHAPES.flatMap((face) => {
    if (!isBetweenParts[face].includes(0)) return [];
    const [{ solids }, room] = [faceSides[face], new Float64Array(isBetweenParts[face].length)];
    const keys = room.subarray(0, listKeys(room, solids, isBetweenParts[face])).sort();
    return blocksOf(mesh, SOLID_SHAPES).flatMap((block) => {
      const [start, end] = [0, block.count].map((cell) => lowerBound(keys, (block.offset + cell) * solids.length));
      if (start === end) return [];
      const [cells, localFaces, entities] = [0, 1, 2].map(() => new Int32Array(end - start));
      const found = { block, face, cells, localFaces, entities };
      fillRows(
        found,
        keys.subarray(start, end),
        faceSides[face].localFaces,
        modelEntitiesOf(mesh).subarray(firstOf(mesh, face)),
      );
      return found;
    });
  });
}

/** A key is a face's solid times `solids.length`, plus the face. Gives their number. */
function listKeys(keys: Float64Array, solids: Int32Array, isBetweenParts: Uint8Array): number {
  let count = 0;
  for (let face = 0; face < keys.length; face++)
    if (solids[2 * face + 1] < 0 && !isBetweenParts[face]) keys[count++] = solids[2 * face] * solids.length + face;
  return count;
}

function fillRows(
  { block: { offset }, cells, localFaces, entities }: OuterFaces,
  keys: Float64Array,
  sideToLocal: Uint8Array,
  faceToModel: Int32Array,
): void {
  for (let row = 0; row < keys.length; row++) {
    const solid = Math.floor(keys[row] / sideToLocal.length);
    const face = keys[row] - solid * sideToLocal.length;
    cells[row] = solid - offset;
    localFaces[row] = sideToLocal[2 * face];
    entities[row] = faceToModel[face];
  }
}

/** They curl outward. */
export function cornersOfOuterFace({ block, cells, localFaces }: OuterFaces, row: number): number[] {
  const face = SHAPES[block.shape].faces[localFaces[row]];
  const corners: number[] = [];
  for (let k = 0; k < face.length; k++) corners.push(block.vertices[cells[row] * block.corners + face[k]]);
  return corners;
}
