// Remeshing takes most of the time, so it is kept to the tets that need it.
import { countOf, type Mesh } from '@meshloom/mesh-core';
import { collect } from '@meshloom/mesh-core/arrays';
import { tetQuality } from '@meshloom/mesh-core/geometry';
import { cellVertices } from '@meshloom/mesh-core/mesh';

/** A move strains a tet if it leaves it less than this share of its quality. */
const STRAINED = 0.7;
const RINGS = 2;

/** The corners of the tets that have been strained since the vertices were at `start`. */
export function findStrainedVertices(mesh: Mesh, start: Float64Array): Int32Array {
  const [tets, isStrained] = [cellVertices(mesh, 'tet'), new Uint8Array(countOf(mesh, 'vertex'))];
  for (let tet = 0; 4 * tet < tets.length; tet++)
    if (tetQuality(mesh.coordinates, tets, tet) < STRAINED * tetQuality(start, tets, tet))
      for (let k = 0; k < 4; k++) isStrained[tets[4 * tet + k]] = 1;
  return collect(isStrained.length, (vertex) => isStrained[vertex] === 1);
}

/** The tets beyond the two rings around some vertices. */
export function findFarTets(mesh: Mesh, vertices: Iterable<number>): Int32Array {
  const tets = cellVertices(mesh, 'tet');
  const [isVertexNear, isNear] = [new Uint8Array(countOf(mesh, 'vertex')), new Uint8Array(tets.length / 4)];
  for (const vertex of vertices) isVertexNear[vertex] = 1;
  for (let ring = 0; ring < RINGS; ring++) {
    for (let at = 0; at < tets.length; at++) isNear[at >> 2] |= isVertexNear[tets[at]];
    for (let at = 0; at < tets.length; at++) isVertexNear[tets[at]] |= isNear[at >> 2];
  }
  return collect(isNear.length, (tet) => isNear[tet] === 0);
}
