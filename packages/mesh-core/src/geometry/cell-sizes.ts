import { entityCount, type Mesh, topBlocksOf } from '../mesh/mesh.js';
import { type Shape, SHAPES, SOLID_SHAPES, type SolidShape } from '../mesh/shapes.js';
import { CellReader } from './cell-reader.js';
import { areaVectorOf, centreOf, pointAt, solidVolume, squaredEdgeLength } from './measure.js';
import { dot, minus, norm } from './vectors.js';

/** The volume, area or length of each cell of the highest dimension, by entity number. NaN for the others. */
export function cellSizes(mesh: Mesh): Float64Array {
  const cells = new CellReader(mesh);
  const sizes = new Float64Array(entityCount(mesh)).fill(NaN);
  for (const { shape, first, count, vertices } of topBlocksOf(mesh)) {
    const solidShape = SOLID_SHAPES.find((other) => other === shape);
    if (solidShape) measureSolids(sizes.subarray(first, first + count), mesh.coordinates, solidShape, vertices);
    else for (let cell = first; cell < first + count; cell++) sizes[cell] = sizeOfOther(cells, shape, cell);
  }
  return sizes;
}

function measureSolids(volumes: Float64Array, xyz: Float64Array, shape: SolidShape, vertices: Int32Array): void {
  const { corners } = SHAPES[shape];
  for (let index = 0; index < volumes.length; index++)
    volumes[index] = solidVolume(xyz, shape, vertices, index * corners);
}

function sizeOfOther(cells: CellReader, shape: Shape, cell: number): number {
  const xyz = cells.mesh.coordinates;
  const corners = cells.cornersOf(cell);
  if (shape === 'edge') return Math.sqrt(squaredEdgeLength(xyz, corners[0], corners[1]));
  if (SHAPES[shape].dimension === 2) return norm(areaVectorOf(xyz, corners));
  const faces =
    shape === 'polyhedron'
      ? cells.facesOfPolyhedron(cell)
      : SHAPES[shape].faces.map((_, local) => cells.faceOf(cell, local));
  // A warped face counts as triangles about its mean, so the cells on its two sides agree on it.
  const apex = pointAt(xyz, corners[0]);
  return faces.reduce((sum, face) => sum + dot(minus(centreOf(xyz, face), apex), areaVectorOf(xyz, face)), 0) / 3;
}
