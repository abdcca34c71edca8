// A *side* is 3 × a triangle's number + the corner at which one of its edges starts.
import { gather } from '@meshloom/mesh-core/arrays';
import { weldPoints } from '@meshloom/mesh-core/spatial';
import { EntityTable } from '@meshloom/mesh-core/topology';
import type { Facets } from './facets.js';

/** The edges of a model's triangles. Rays cannot tell two vertices at one position apart, so here they are one. */
export interface Edges {
  readonly count: number;
  /** The corners of the triangles, with one number for each position. */
  readonly vertices: Int32Array;
  readonly sideToEdge: Int32Array;
  /** 1 or -1: two triangles that wind alike run along their edge in opposite ways. 0 if two corners coincide. */
  readonly directions: Int8Array;
}

export const nextSide = (side: number): number => (side % 3 === 2 ? side - 2 : side + 1);
export const triangleOfSide = (side: number): number => (side / 3) | 0;

/** With `isWanted`, only the edges between two such vertices are numbered, and the other sides have -1. */
export function numberEdges(
  triangles: Int32Array,
  vertexCount: number,
  isWanted: Uint8Array = new Uint8Array(vertexCount).fill(1),
): { table: EntityTable; sideToEdge: Int32Array } {
  const table = new EntityTable(2, vertexCount, triangles.length);
  const sideToEdge = new Int32Array(triangles.length);
  locateSides(triangles, isWanted, table, sideToEdge);
  return { table, sideToEdge };
}

function locateSides(triangles: Int32Array, isWanted: Uint8Array, table: EntityTable, sideToEdge: Int32Array): void {
  for (let side = 0; side < triangles.length; side++) {
    const from = triangles[side];
    const to = triangles[nextSide(side)];
    sideToEdge[side] = isWanted[from] & isWanted[to] ? table.locateEdge(from, to, true) : -1;
  }
}

export function edgesOf(facets: Facets, vertexToPosition = weldPoints(facets.coordinates).oldToNew): Edges {
  const vertices = gather(vertexToPosition, facets.vertices);
  const { table, sideToEdge } = numberEdges(vertices, vertexToPosition.length);
  return { count: table.count, vertices, sideToEdge, directions: directionsOf(vertices) };
}

function directionsOf(vertices: Int32Array): Int8Array {
  const directions = new Int8Array(vertices.length);
  for (let side = 0; side < vertices.length; side += 3) {
    const a = vertices[side];
    const b = vertices[side + 1];
    const c = vertices[side + 2];
    if (a === b || b === c || c === a) continue;
    directions[side] = a < b ? 1 : -1;
    directions[side + 1] = b < c ? 1 : -1;
    directions[side + 2] = c < a ? 1 : -1;
  }
  return directions;
}
