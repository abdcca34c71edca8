import { firstOf } from '@meshloom/mesh-core';
import { collect } from '@meshloom/mesh-core/arrays';
import { pointAt } from '@meshloom/mesh-core/geometry';
import { cellVertices } from '@meshloom/mesh-core/mesh';
import type { Midpoints } from '@meshloom/mesh-core/transfer';
import type { Surfaces } from '../input/surfaces.js';
import {
  DIMENSION,
  ENTITY,
  INPUT_TET,
  INPUT_VERTEX,
  SAMPLE_WEIGHTS,
  SAMPLE_WIDTH,
  VERTEX_WIDTH,
} from '../kernel/layout.js';
import type { Piece } from '../kernel/piece.js';
import type { Origin, Origins } from './origins.js';
import type { Retained } from './retained.js';

/** A smaller weight comes of rounding. Without it, a point on a flat wall takes its values from the wall alone. */
const LEAST_WEIGHT = 1e-10;

/** The result has the vertices of the input that stay, and then the new ones. */
export interface VertexOrder {
  readonly keptVertices: Int32Array;
  /** Vertices of the piece. */
  readonly newVertices: Int32Array;
  readonly inputToResult: Int32Array;
  readonly pieceToResult: Int32Array;
}

export function orderVertices({ rows, ids }: Piece, { isVertexRetained }: Retained): VertexOrder {
  const inputVertexOf = (vertex: number): number => rows[VERTEX_WIDTH * vertex + INPUT_VERTEX];
  const stays = isVertexRetained.slice();
  for (let vertex = 0; vertex < ids.length; vertex++) if (inputVertexOf(vertex) >= 0) stays[inputVertexOf(vertex)] = 1;
  const keptVertices = collect(stays.length, (vertex) => stays[vertex] === 1);
  const newVertices = collect(ids.length, (vertex) => inputVertexOf(vertex) < 0);
  const inputToResult = new Int32Array(stays.length).fill(-1);
  keptVertices.forEach((old, vertex) => (inputToResult[old] = vertex));
  let next = keptVertices.length;
  const pieceToResult = new Int32Array(ids.length).map((_, vertex) =>
    inputVertexOf(vertex) < 0 ? next++ : inputToResult[inputVertexOf(vertex)],
  );
  return { keptVertices, newVertices, inputToResult, pieceToResult };
}

/** Where in the input the new vertices lie. One on a patch or curve has its parents on that patch or curve. */
export function traceVertices(surfaces: Surfaces, origins: Origins, piece: Piece, newVertices: Int32Array): Midpoints {
  const { mesh, kinds, features } = surfaces;
  const [tets, firstTet] = [cellVertices(mesh, 'tet'), firstOf(mesh, 'tet')];
  const [parents, weights] = [new Int32Array(4 * newVertices.length), new Float64Array(4 * newVertices.length)];
  const { isOnSkin, regionToTet } = origins;

  /** Gives the number of parents. Places that are left over repeat the first. */
  const takeInputTet = (vertex: number, start: number): number => {
    const tet = piece.rows[VERTEX_WIDTH * vertex + INPUT_TET];
    let count = 0;
    let sum = 0;
    for (let k = 0; k < 4; k++) {
      const weight = piece.samples[SAMPLE_WIDTH * vertex + SAMPLE_WEIGHTS + k];
      if (weight < LEAST_WEIGHT) continue;
      parents[start + count] = tets[4 * tet + k];
      sum += weights[start + count++] = weight;
    }
    for (let k = 0; k < 4; k++) weights[start + k] /= sum;
    for (let k = count; k < 4; k++) parents[start + k] = parents[start];
    return count;
  };
  const take = (origin: Origin, start: number): number => {
    for (let k = 0; k < 4; k++) parents[start + k] = origin.parents[k] ?? origin.parents[0];
    for (let k = 0; k < 4; k++) weights[start + k] = origin.weights[k] ?? 0;
    return origin.host;
  };
  const hosts = newVertices.map((vertex, row) => {
    const start = 4 * row;
    const dimension = piece.rows[VERTEX_WIDTH * vertex + DIMENSION];
    const entity = piece.rows[VERTEX_WIDTH * vertex + ENTITY];
    const tet = firstTet + piece.rows[VERTEX_WIDTH * vertex + INPUT_TET];
    if (dimension === 1) return take(origins.onCurve(entity, pointAt(piece.coordinates, vertex)), start);
    const count = takeInputTet(vertex, start);
    if (dimension === 3) return kinds.entityToKind[tet] === entity ? tet : regionToTet[entity];
    const isInFace =
      count <= 3 &&
      features.flatNormals[entity] &&
      parents.subarray(start, start + 3).every((parent) => isOnSkin[parent]);
    return isInFace
      ? origins.hostOfPatch(entity)
      : take(origins.onPatch(entity, pointAt(piece.coordinates, vertex)), start);
  });
  return { width: 4, parents, weights, hosts };
}
