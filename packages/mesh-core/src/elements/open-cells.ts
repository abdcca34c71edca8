import { areaVectorOf } from '../geometry/measure.js';
import { norm, plus, type Point, scaled } from '../geometry/vectors.js';
import { cornersOfFace, type Faces } from './face-list.js';

/** Of a cell's surface. A node that hangs on a curved edge leaves a smaller gap. */
const WIDEST_GAP = 0.05;
/** Four triangles have no hanging node. */
const CORNERS_OF_TET_FACES = 12;

/**
 * The first cell that its faces do not enclose, or -1. Each edge of a cell must belong to two of its faces, except at
 * hanging nodes. There the faces' area vectors must still add up to nothing.
 */
export function findOpenCell(faces: Faces, cellCount: number, coordinates: Float64Array): number {
  const unpaired = hashEdges(faces, cellCount);
  if (unpaired.every((hash) => hash === 0)) return -1;
  const [sums, areas, corners] = [
    new Float64Array(3 * cellCount),
    new Float64Array(cellCount),
    new Int32Array(cellCount),
  ];
  const sumOf = (cell: number): Point => [sums[3 * cell], sums[3 * cell + 1], sums[3 * cell + 2]];
  [faces.owners, faces.neighbours].forEach((cells, side) =>
    cells.forEach((cell, face) => {
      if (cell < 0 || unpaired[cell] === 0) return;
      const own = Array.from(cornersOfFace(faces, face));
      const vector = areaVectorOf(coordinates, own);
      sums.set(plus(sumOf(cell), scaled(vector, 1 - 2 * side)), 3 * cell);
      areas[cell] += norm(vector);
      corners[cell] += own.length;
    }),
  );
  return unpaired.findIndex(
    (hash, cell) =>
      hash !== 0 && (corners[cell] <= CORNERS_OF_TET_FACES || norm(sumOf(cell)) > WIDEST_GAP * areas[cell]),
  );
}

/** For each cell, a hash of the edges of its faces, in which two equal edges cancel. */
function hashEdges({ offsets, vertices, owners, neighbours }: Faces, cellCount: number): Int32Array {
  const hashes = new Int32Array(cellCount);
  for (let face = 0; face < owners.length; face++) {
    let hash = 0;
    for (let at = offsets[face], end = offsets[face + 1], last = vertices[end - 1]; at < end; last = vertices[at++]) {
      const vertex = vertices[at];
      const mixed = Math.imul(Math.imul(Math.min(last, vertex), 0x9e3779b1) + Math.max(last, vertex), 0x85ebca6b);
      if (vertex !== last) hash ^= Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35);
    }
    if (owners[face] >= 0) hashes[owners[face]] ^= hash;
    if (neighbours[face] >= 0) hashes[neighbours[face]] ^= hash;
  }
  return hashes;
}
