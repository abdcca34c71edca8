import { modelEntitiesOf } from '@meshloom/distributed-mesh/parts';
import { type FaceShape, firstOf, SHAPES, type SolidShape } from '@meshloom/mesh-core';
import { gather, lowerBound } from '@meshloom/mesh-core/arrays';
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
    const { solids } = faceSides[face];
    if (!isBetweenParts[face].includes(0)) return [];
    const keys = sortOuterFaces(solids, isBetweenParts[face]);
    return blocksOf(mesh, SOLID_SHAPES).flatMap((block) => {
      const [start, end] = [0, block.count].map((cell) => lowerBound(keys, (block.offset + cell) * solids.length));
      if (start === end) return [];
      const faces = facesOfKeys(keys.subarray(start, end), solids.length);
      const [cells, locals] = [new Int32Array(faces.length), new Int32Array(faces.length)];
      placeInCells(cells, locals, faces, faceSides[face], block.offset);
      const entities = gather(modelEntitiesOf(mesh).subarray(firstOf(mesh, face)), faces);
      return { block, face, cells, localFaces: locals, entities };
    });
  });
}

/** A key is a face's solid times `solids.length`, plus the face. */
function sortOuterFaces(solids: Int32Array, isBetweenParts: Uint8Array): Float64Array {
  const keys = new Float64Array(isBetweenParts.length);
  let count = 0;
  for (let face = 0; face < keys.length; face++)
    if (solids[2 * face + 1] < 0 && !isBetweenParts[face]) keys[count++] = solids[2 * face] * solids.length + face;
  return keys.subarray(0, count).sort();
}

function facesOfKeys(keys: Float64Array, stride: number): Int32Array {
  const faces = new Int32Array(keys.length);
  for (let row = 0; row < keys.length; row++) faces[row] = keys[row] - Math.floor(keys[row] / stride) * stride;
  return faces;
}

function placeInCells(
  cells: Int32Array,
  locals: Int32Array,
  faces: Int32Array,
  { solids, localFaces }: RefinedPart['faceSides'][FaceShape],
  firstSolid: number,
): void {
  for (let row = 0; row < faces.length; row++) {
    cells[row] = solids[2 * faces[row]] - firstSolid;
    locals[row] = localFaces[2 * faces[row]];
  }
}

/** For each face, `width` vertices of its cell: those at the corners that `ofLocalFace` lists for it. */
export function pickCorners(
  { block: { vertices, corners }, cells, localFaces }: OuterFaces,
  ofLocalFace: readonly (readonly number[])[],
  width: number,
): Int32Array {
  const picked = new Int32Array(cells.length * width);
  for (let row = 0, at = 0; row < cells.length; row++) {
    const own = ofLocalFace[localFaces[row]];
    for (let k = 0, start = cells[row] * corners; k < width; k++) picked[at++] = vertices[start + own[k]];
  }
  return picked;
}

/** They curl outward. */
export function cornersOfOuterFace({ block, cells, localFaces }: OuterFaces, row: number): number[] {
  const face = SHAPES[block.shape].faces[localFaces[row]];
  const corners: number[] = [];
  for (let k = 0; k < face.length; k++) corners.push(block.vertices[cells[row] * block.corners + face[k]]);
  return corners;
}
