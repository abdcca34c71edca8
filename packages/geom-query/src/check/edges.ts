// A *side* is 3 × a triangle's number + the corner at which one of its edges starts.
import type { Lists } from '@meshloom/mesh-core/arrays';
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
  return withFacetKernel((kernel) => kernel.findPositions(coordinates))[0];
}

export function edgesOf(facets: Facets, vertexToPosition = findPositions(facets.coordinates)): Edges {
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
  const [offsets, items] = withFacetKernel((kernel) => kernel.groupSides(triangles, isWanted, triangleToSurface));
  return { offsets, items };
}
