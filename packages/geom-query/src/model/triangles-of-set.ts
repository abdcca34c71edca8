import { countOf, firstOf, type Mesh, MeshloomError, SHAPES } from '@meshloom/mesh-core';
import { concatenate } from '@meshloom/mesh-core/arrays';
import { cross, dot, minus, pointAt } from '@meshloom/mesh-core/geometry';
import { cellVertices } from '@meshloom/mesh-core/mesh';

const NONE = new Int32Array(0);

/** The entity numbers of those members that have a shape. */
function membersOfShape(mesh: Mesh, set: number, shape: 'triangle' | 'quad' | 'polygon'): Int32Array {
  const { members, isOrdered } = mesh.sets[set];
  if (!mesh.cells[shape]) return NONE;
  const first = firstOf(mesh, shape);
  const ofShape = keepWithin(members, first, first + countOf(mesh, shape));
  return isOrdered ? Int32Array.from(new Set(ofShape)) : ofShape;
}

function keepWithin(members: Int32Array, first: number, end: number): Int32Array {
  const { length } = members;
  const kept = new Int32Array(length);
  let count = 0;
  for (let k = 0; k < length; k++) if (members[k] >= first && members[k] < end) kept[count++] = members[k];
  return kept.subarray(0, count);
}

/** The corners of some cells. Those of a surface mostly follow each other, and are then copied at once. */
function cornersOf(mesh: Mesh, shape: 'triangle' | 'quad', cells: Int32Array): Int32Array {
  const [vertices, first, { corners }] = [cellVertices(mesh, shape), firstOf(mesh, shape), SHAPES[shape]];
  const picked = new Int32Array(corners * cells.length);
  for (let start = 0, end; start < cells.length; start = end) {
    end = endOfRun(cells, start);
    const from = corners * (cells[start] - first);
    picked.set(vertices.subarray(from, from + corners * (end - start)), corners * start);
  }
  return picked;
}

function endOfRun(cells: Int32Array, start: number): number {
  const shift = cells[start] - start;
  let end = start + 1;
  for (const { length } = cells; end < length && cells[end] === shift + end;) end++;
  return end;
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
  const triangles = cornersOf(mesh, 'triangle', membersOfShape(mesh, set, 'triangle'));
  const quads = membersOfShape(mesh, set, 'quad');
  if (quads.length === 0) return triangles;
  return concatenate([triangles, splitQuads(mesh.coordinates, cornersOf(mesh, 'quad', quads))]);
}

/** The entity that each triangle of `trianglesOfSet` comes from. */
export function cellsOfTriangles(mesh: Mesh, set: number): Int32Array {
  const triangles = membersOfShape(mesh, set, 'triangle');
  const quads = membersOfShape(mesh, set, 'quad');
  if (quads.length === 0) return triangles;
  return concatenate([triangles, Int32Array.from({ length: 2 * quads.length }, (_, k) => quads[k >> 1])]);
}
