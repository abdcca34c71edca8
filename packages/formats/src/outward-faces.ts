import { type FaceShape, type Mesh, SHAPES } from '@meshloom/mesh-core';
import {
  blocksOf,
  byShape,
  cellVertices,
  collect,
  entitiesOfBlocks,
  type EntityTable,
  gather,
  sequence,
  sidesOfShape,
  SOLID_SHAPES,
} from '@meshloom/mesh-core/internal';

/** Corners, face after face. */
export interface OutwardFaces {
  readonly stored: Int32Array;
  /** The faces of the skin that the mesh does not store. */
  readonly missing: Int32Array;
}

/** A mesh stores faces in any direction, or not at all. Here those with a solid on one side only curl out of it. */
export function outwardFaces(mesh: Mesh, shape: FaceShape): OutwardFaces {
  const solids = { ...mesh, cells: byShape(SOLID_SHAPES, (solid) => ({ vertices: cellVertices(mesh, solid) })) };
  const { table } = entitiesOfBlocks(solids, shape, SOLID_SHAPES);
  const { corners } = SHAPES[shape];
  const stored = cellVertices(mesh, shape).slice();
  if (table.count === 0) return { stored, missing: new Int32Array(0) };
  const { uses, vertices } = listUses(solids, shape, table);
  const isStored = new Uint8Array(table.count);
  const allCorners = [...sequence(corners)];
  for (let at = 0; at < stored.length; at += corners) {
    const face = table.find(stored, at, allCorners);
    if (face < 0 || uses[face] > 1) continue;
    stored.set(vertices.subarray(face * corners, (face + 1) * corners), at);
    isStored[face] = 1;
  }
  const missing = collect(table.count, (face) => uses[face] === 1 && !isStored[face]);
  return { stored, missing: gather(vertices, missing, corners) };
}

/** For each face, how many solids have it, and its corners as the last of them lists them. */
function listUses(mesh: Mesh, shape: FaceShape, table: EntityTable): { uses: Int32Array; vertices: Int32Array } {
  const uses = new Int32Array(table.count);
  const vertices = new Int32Array(table.count * table.corners);
  for (const block of blocksOf(mesh, SOLID_SHAPES)) {
    for (const side of sidesOfShape(block.shape, shape)) {
      for (let start = 0; start < block.vertices.length; start += block.corners) {
        const face = table.find(block.vertices, start, side);
        uses[face]++;
        side.forEach((corner, k) => (vertices[face * side.length + k] = block.vertices[start + corner]));
      }
    }
  }
  return { uses, vertices };
}
