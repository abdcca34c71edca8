import { type Block, blocksOf, type Mesh } from '../mesh/mesh.js';
import { ALL_SHAPES, SHAPES } from '../mesh/shapes.js';
import { areaVectorOf, centreOf } from './measure.js';
import { dot, minus } from './vectors.js';

/** Reads cells of every shape by entity number. */
export class CellReader {
  private readonly blocks: Block[];

  constructor(readonly mesh: Mesh) {
    this.blocks = blocksOf(mesh, ALL_SHAPES.slice(1));
  }

  blockOf(entity: number): Block {
    let k = this.blocks.length - 1;
    while (this.blocks[k].first > entity) k--;
    return this.blocks[k];
  }

  /** Those of a polyhedron repeat. */
  cornersOf(entity: number): number[] {
    const { shape, first, vertices } = this.blockOf(entity);
    if (shape === 'polyhedron') return Array.from(this.storedFacesOf(entity), (face) => this.cornersOf(face)).flat();
    const index = entity - first;
    const offsets = shape === 'polygon' ? this.mesh.cells.polygon?.offsets : undefined;
    const start = offsets ? offsets[index] : index * SHAPES[shape].corners;
    const end = offsets ? offsets[index + 1] : start + SHAPES[shape].corners;
    const corners: number[] = [];
    for (let at = start; at < end; at++) corners.push(vertices[at]);
    return corners;
  }

  /** The entity numbers of a polyhedron's faces. */
  storedFacesOf(polyhedron: number): Int32Array {
    const { offsets = [], faces = new Int32Array(0) } = this.mesh.cells.polyhedron ?? {};
    const index = polyhedron - this.blockOf(polyhedron).first;
    return faces.subarray(offsets[index], offsets[index + 1]);
  }

  /** The corners of one face of a solid, curling outward. */
  faceOf(solid: number, local: number): number[] {
    const { shape, first, vertices } = this.blockOf(solid);
    if (shape === 'polyhedron') return this.facesOfPolyhedron(solid)[local];
    const start = (solid - first) * SHAPES[shape].corners;
    return SHAPES[shape].faces[local].map((corner) => vertices[start + corner]);
  }

  /** The corners of each face of a solid, curling outward. */
  facesOf(solid: number): number[][] {
    const { shape } = this.blockOf(solid);
    return shape === 'polyhedron'
      ? this.facesOfPolyhedron(solid)
      : SHAPES[shape].faces.map((_, local) => this.faceOf(solid, local));
  }

  /** Where the file does not say how a face curls, the polyhedron is taken to be convex. */
  facesOfPolyhedron(polyhedron: number): number[][] {
    const { coordinates, cells } = this.mesh;
    const start = cells.polyhedron?.offsets[polyhedron - this.blockOf(polyhedron).first] ?? 0;
    const faces = Array.from(this.storedFacesOf(polyhedron), (face) => this.cornersOf(face));
    const centre = centreOf(coordinates, faces.flat());
    return faces.map((face, local) => {
      const isReversed =
        cells.polyhedron?.isReversed?.[start + local] ??
        dot(areaVectorOf(coordinates, face), minus(centreOf(coordinates, face), centre)) < 0;
      return isReversed ? face.reverse() : face;
    });
  }
}
