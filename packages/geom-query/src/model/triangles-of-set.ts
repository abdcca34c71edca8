import { countOf, firstOf, type Mesh, MeshloomError } from '@meshloom/mesh-core';
import { concatenate, gather } from '@meshloom/mesh-core/arrays';
import { cross, dot, minus, pointAt } from '@meshloom/mesh-core/geometry';
import { cellVertices } from '@meshloom/mesh-core/mesh';

const NONE = new Int32Array(0);

/** The indices of those members that have a shape. */
function membersOfShape(mesh: Mesh, set: number, shape: 'triangle' | 'quad' | 'polygon'): Int32Array {
  const { members, isOrdered } = mesh.sets[set];
  if (!mesh.cells[shape]) return NONE;
  const ofShape = offsetsWithin(members, firstOf(mesh, shape), countOf(mesh, shape));
  return isOrdered ? Int32Array.from(new Set(ofShape)) : ofShape;
}

function offsetsWithin(members: Int32Array, first: number, count: number): Int32Array {
  const indices = new Int32Array(members.length);
  let found = 0;
  for (let k = 0; k < members.length; k++) {
    const index = members[k] - first;
    if (index >= 0 && index < count) indices[found++] = index;
  }
  return found < indices.length ? indices.slice(0, found) : indices;
}

/** Splits each along a diagonal that lies within it. */
export function splitQuads(coordinates: Float64Array, quads: Int32Array): Int32Array {
  const triangles = new Int32Array((quads.length / 4) * 6);
  for (let quad = 0; quad < quads.length / 4; quad++) {
    const [a, b, c, d] = quads.subarray(4 * quad, 4 * quad + 4);
    const [ab, ac, ad] = [b, c, d].map((corner) => minus(pointAt(coordinates, corner), pointAt(coordinates, a)));
    const isFolded = dot(cross(ab, ac), cross(ac, ad)) < 0;
    triangles.set(isFolded ? [a, b, d, b, c, d] : [a, b, c, a, c, d], 6 * quad);
  }
  return triangles;
}

/** The corners of a surface's triangles in the order of its members, then those of its quads, split in two. */
export function trianglesOfSet(mesh: Mesh, set: number, id: number): Int32Array {
  if (membersOfShape(mesh, set, 'polygon').length > 0) {
    throw new MeshloomError({ reason: `surface ${id} holds polygons`, remedy: 'Facet it with triangles.' });
  }
  const triangles = gather(cellVertices(mesh, 'triangle'), membersOfShape(mesh, set, 'triangle'), 3);
  const quads = membersOfShape(mesh, set, 'quad');
  if (quads.length === 0) return triangles;
  return concatenate([triangles, splitQuads(mesh.coordinates, gather(cellVertices(mesh, 'quad'), quads, 4))]);
}

/** The entity that each triangle of `trianglesOfSet` comes from. */
export function cellsOfTriangles(mesh: Mesh, set: number): Int32Array {
  const triangles = membersOfShape(mesh, set, 'triangle');
  const quads = membersOfShape(mesh, set, 'quad');
  const [firstTriangle, firstQuad] = [firstOf(mesh, 'triangle'), firstOf(mesh, 'quad')];
  const cells = new Int32Array(triangles.length + 2 * quads.length);
  for (let k = 0; k < cells.length; k++)
    cells[k] = k < triangles.length ? firstTriangle + triangles[k] : firstQuad + quads[(k - triangles.length) >> 1];
  return cells;
}
