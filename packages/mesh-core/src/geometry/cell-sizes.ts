import { type Block, entityCount, type Mesh, topBlocksOf } from '../mesh/mesh.js';
import { type Shape, SHAPES, SOLID_SHAPES } from '../mesh/shapes.js';
import { CellReader } from './cell-reader.js';
import { areaVectorOf, centreOf, measureSolids, pointAt, squaredEdgeLength } from './measure.js';
import { dot, minus, norm } from './vectors.js';

/** The volume, area or length of each cell of the highest dimension, by entity number. NaN for the others. */
export function cellSizes(mesh: Mesh): Float64Array {
  const cells = new CellReader(mesh);
  const sizes = new Float64Array(entityCount(mesh)).fill(NaN);
  for (const block of topBlocksOf(mesh))
    measureCells(sizes.subarray(block.first, block.first + block.count), cells, block, 0);
  return sizes;
}

/** Fills `sizes` with those of a block's cells from the index `start` on. */
export function measureCells(sizes: Float64Array, cells: CellReader, block: Block, start: number): void {
  const { shape, first, corners, vertices } = block;
  const solidShape = SOLID_SHAPES.find((other) => other === shape);
  if (solidShape) measureSolids(sizes, cells.mesh.coordinates, solidShape, vertices.subarray(start * corners));
  else for (let k = 0; k < sizes.length; k++) sizes[k] = sizeOfOther(cells, shape, first + start + k);
}

function sizeOfOther(cells: CellReader, shape: Shape, cell: number): number {
  const xyz = cells.mesh.coordinates;
  const corners = cells.cornersOf(cell);
  if (shape === 'edge') return Math.sqrt(squaredEdgeLength(xyz, corners[0], corners[1]));
  if (SHAPES[shape].dimension === 2) return norm(areaVectorOf(xyz, corners));
  // A warped face counts as triangles about its mean, so the cells on its two sides agree on it.
  const apex = pointAt(xyz, corners[0]);
  return (
    cells.facesOf(cell).reduce((sum, face) => sum + dot(minus(centreOf(xyz, face), apex), areaVectorOf(xyz, face)), 0) /
    3
  );
}
