import { type FaceShape, firstOf, type Mesh } from '@meshloom/mesh-core';
import {
  byShape,
  cellVertices,
  entitiesOfBlocks,
  type EntityTable,
  gather,
  joinMeshes,
  lowerBound,
  OWN_CORNERS,
  rowOf,
  SIDE_SHAPES,
  type SideShape,
} from '@meshloom/mesh-core/internal';
import type { LinkedPart } from '../parts/part.js';
import { idsOf, modelEntitiesOf } from '../parts/part.js';

/** A part's stored edges and faces, with its matches. */
export type SurfacePiece = Pick<LinkedPart, 'mesh' | 'matches'>;

/** The mesh faces of one model face and their images on another, corner by corner. */
export interface Pairing {
  /** Positions among the model's entities. */
  readonly faces: readonly [number, number];
  /** The vertices of a mesh face, and their images. */
  readonly couples: (readonly [Int32Array, Int32Array])[];
}

export const shapeOfCorners = (count: number): SideShape => SIDE_SHAPES[count - 2];

/** The skins of all parts, as one mesh. */
export class Surface {
  readonly mesh: Mesh;
  /** For each piece, its vertices' indices here. */
  readonly pieceVertices: Int32Array[];
  private readonly tables: Record<SideShape, { table: EntityTable; first: number }>;

  constructor(readonly pieces: readonly SurfacePiece[]) {
    const meshes = pieces.map(({ mesh }) => mesh);
    this.mesh = joinMeshes(meshes, meshes.map(idsOf));
    const ids = idsOf(this.mesh);
    this.pieceVertices = meshes.map((mesh) => Int32Array.from(idsOf(mesh) ?? [], (id) => lowerBound(ids, id)));
    this.tables = byShape(SIDE_SHAPES, (shape) => ({
      table: entitiesOfBlocks(this.mesh, shape, [shape]).table,
      first: firstOf(this.mesh, shape),
    }));
  }

  /** The entity number of the edge or face on `vertices`, or -1. */
  entityOn(vertices: Int32Array): number {
    const { table, first } = this.tables[shapeOfCorners(vertices.length)];
    const index = table.find(vertices, 0, OWN_CORNERS);
    return index < 0 ? -1 : first + index;
  }

  /** The corners here of a piece's edge or face, in the piece's order. */
  cornersIn(piece: number, shape: SideShape, index: number): Int32Array {
    const { corners } = this.tables[shape].table;
    return gather(this.pieceVertices[piece], rowOf(cellVertices(this.pieces[piece].mesh, shape), corners, index));
  }

  /** The corners of each mesh face on a model face. */
  facesOn(modelFace: number): Int32Array[] {
    const entityToModel = modelEntitiesOf(this.mesh);
    return (['triangle', 'quad'] as FaceShape[]).flatMap((shape) => {
      const { table, first } = this.tables[shape];
      const own: Int32Array[] = [];
      for (let index = 0; index < table.count; index++) {
        if (entityToModel[first + index] === modelFace)
          own.push(rowOf(cellVertices(this.mesh, shape), table.corners, index));
      }
      return own;
    });
  }
}
