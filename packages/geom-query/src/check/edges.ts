// A *side* is 3 × a triangle's number + the corner at which one of its edges starts.
import { gather, groupItems, type Lists, maxOf } from '@meshloom/mesh-core/arrays';
import { weldPoints } from '@meshloom/mesh-core/spatial';
import { EntityTable } from '@meshloom/mesh-core/topology';
import { fitsKernel } from '../kernel/capacity.js';
import { withFacetKernel } from '../kernel/facet-kernel.js';
import type { Facets } from './facets.js';

/** The edges of a model's triangles. Rays cannot tell two vertices at one position apart, so here they are one. */
export interface Edges {
  /** The corners of the triangles, with one number for each position. */
  readonly vertices: Int32Array;
  readonly sideToEdge: Int32Array;
}

export const nextSide = (side: number): number => (side % 3 === 2 ? side - 2 : side + 1);
export const triangleOfSide = (side: number): number => (side / 3) | 0;

/** For each vertex, the first one at exactly its position. */
export function findPositions(coordinates: Float64Array): Int32Array {
  if (fitsKernel(coordinates.length)) return withFacetKernel((kernel) => kernel.findPositions(coordinates))[0];
  const { oldToNew } = weldPoints(coordinates);
  const firsts = new Int32Array(oldToNew.length);
  for (let vertex = oldToNew.length - 1; vertex >= 0; vertex--) firsts[oldToNew[vertex]] = vertex;
  return gather(firsts, oldToNew);
}

export function edgesOf(facets: Facets, vertexToPosition = findPositions(facets.coordinates)): Edges {
  if (!fitsKernel(facets.vertices.length, vertexToPosition.length)) {
    const vertices = gather(vertexToPosition, facets.vertices);
    return { vertices, sideToEdge: numberSides(vertices).sideToEdge };
  }
  const [vertices, sideToEdge] = withFacetKernel((kernel) => kernel.numberEdges(facets.vertices, vertexToPosition));
  return { vertices, sideToEdge };
}

export interface EdgeChoice {
  /** Only the edges between two such vertices. */
  readonly isWanted?: Uint8Array;
  /** Omits the edges that have just two triangles, of one surface. */
  readonly triangleToSurface?: Int32Array;
}

/** The sides of each edge, rising. The edges are in the order of their first sides. */
export function groupSides(triangles: Int32Array, choice: EdgeChoice = {}): Lists {
  const { isWanted = new Uint8Array(0), triangleToSurface = new Int32Array(0) } = choice;
  if (!fitsKernel(triangles.length, isWanted.length)) return groupSidesPlainly(triangles, choice);
  const [offsets, items] = withFacetKernel((kernel) => kernel.groupSides(triangles, isWanted, triangleToSurface));
  return { offsets, items };
}

function groupSidesPlainly(triangles: Int32Array, { isWanted, triangleToSurface }: EdgeChoice): Lists {
  const { sideToEdge, count } = numberSides(triangles, isWanted);
  const all = groupItems(sideToEdge, count);
  if (!triangleToSurface) return all;
  const { offsets, items } = all;
  const surfaceAt = (at: number): number => triangleToSurface[triangleOfSide(items[at])];
  let kept = 0;
  for (let edge = 0; edge < count; edge++) {
    const start = offsets[edge];
    const end = offsets[edge + 1];
    const number = end - start === 2 && surfaceAt(start) === surfaceAt(start + 1) ? -1 : kept++;
    for (let at = start; at < end; at++) sideToEdge[items[at]] = number;
  }
  return groupItems(sideToEdge, kept);
}

/** Numbers edges in the order of their first sides. With `isWanted`, a side between other vertices gets -1. */
function numberSides(triangles: Int32Array, isWanted?: Uint8Array): { sideToEdge: Int32Array; count: number } {
  const table = new EntityTable(2, Math.max(0, maxOf(triangles) + 1), triangles.length);
  const sideToEdge = new Int32Array(triangles.length);
  for (let side = 0; side < triangles.length; side++) {
    const from = triangles[side];
    const to = triangles[nextSide(side)];
    sideToEdge[side] = !isWanted || isWanted[from] & isWanted[to] ? table.locateEdge(from, to, true) : -1;
  }
  return { sideToEdge, count: table.count };
}
