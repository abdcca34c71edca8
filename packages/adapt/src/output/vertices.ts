import { firstOf } from '@meshloom/mesh-core';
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
import { positionsOf } from '../kernel/select.js';
import type { Origins } from './origins.js';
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
  const [stays, pieceToResult] = [isVertexRetained.slice(), new Int32Array(ids.length)];
  const newVertices = Int32Array.from(sortOutVertices(rows, stays));
  const keptVertices = positionsOf(stays, 1);
  const inputToResult = new Int32Array(stays.length).fill(-1);
  numberFrom(0, keptVertices, inputToResult);
  numberKept(rows, inputToResult, pieceToResult);
  numberFrom(keptVertices.length, newVertices, pieceToResult);
  return { keptVertices, newVertices, inputToResult, pieceToResult };
}

/** Notes which vertices of the input stay, and gives the new ones. */
function sortOutVertices(rows: Int32Array, stays: Uint8Array): number[] {
  const newVertices: number[] = [];
  for (let vertex = 0; VERTEX_WIDTH * vertex < rows.length; vertex++) {
    const old = rows[VERTEX_WIDTH * vertex + INPUT_VERTEX];
    if (old < 0) newVertices.push(vertex);
    else stays[old] = 1;
  }
  return newVertices;
}

function numberFrom(first: number, vertices: Int32Array, numbers: Int32Array): void {
  for (let at = 0; at < vertices.length; at++) numbers[vertices[at]] = first + at;
}

function numberKept(rows: Int32Array, inputToResult: Int32Array, pieceToResult: Int32Array): void {
  for (let vertex = 0; vertex < pieceToResult.length; vertex++)
    pieceToResult[vertex] = inputToResult[Math.max(0, rows[VERTEX_WIDTH * vertex + INPUT_VERTEX])];
}

/** Where in the input the new vertices lie. One on a patch or curve has its parents on that patch or curve. */
export function traceVertices(surfaces: Surfaces, origins: Origins, piece: Piece, newVertices: Int32Array): Midpoints {
  const [{ mesh, kinds, features }, { rows, samples, coordinates }, { length }] = [surfaces, piece, newVertices];
  const [parents, weights, hosts] = [new Int32Array(4 * length), new Float64Array(4 * length), new Int32Array(length)];
  const [tets, firstTet] = [cellVertices(mesh, 'tet'), firstOf(mesh, 'tet')];
  takeInputTets(parents, weights, tets, rows, samples, newVertices);
  for (const row of hostInner(hosts, rows, newVertices, firstTet, kinds.entityToKind, origins.regionToTet)) {
    const [vertex, start] = [newVertices[row], 4 * row];
    const entity = rows[VERTEX_WIDTH * vertex + ENTITY];
    const isOnCurve = rows[VERTEX_WIDTH * vertex + DIMENSION] === 1;
    if (!isOnCurve && features.flatNormals[entity] && isInFace(parents, weights, start, origins.isOnSkin)) {
      hosts[row] = origins.hostOfPatch(entity);
      continue;
    }
    const origin = origins[isOnCurve ? 'onCurve' : 'onPatch'](entity, pointAt(coordinates, vertex));
    parents.fill(origin.parents[0], start, start + 4).set(origin.parents, start);
    weights.fill(0, start, start + 4).set(origin.weights, start);
    hosts[row] = origin.host;
  }
  return { width: 4, parents, weights, hosts };
}

function takeInputTets(
  parents: Int32Array,
  weights: Float64Array,
  tets: Int32Array,
  rows: Int32Array,
  samples: Float64Array,
  newVertices: Int32Array,
): void {
  for (let start = 0; start < parents.length; start += 4) {
    const vertex = newVertices[start >> 2];
    const tet = rows[VERTEX_WIDTH * vertex + INPUT_TET];
    let end = start;
    let sum = 0;
    for (let k = 0; k < 4; k++) {
      const weight = samples[SAMPLE_WIDTH * vertex + SAMPLE_WEIGHTS + k];
      if (weight < LEAST_WEIGHT) continue;
      parents[end] = tets[4 * tet + k];
      sum += weights[end++] = weight;
    }
    for (let at = start; at < start + 4; at++) {
      weights[at] /= sum;
      // Places that are left over repeat the first.
      parents[at] = parents[at < end ? at : start];
    }
  }
}

/** Gives the vertices inside regions their hosts, and lists the others. */
function hostInner(
  hosts: Int32Array,
  rows: Int32Array,
  newVertices: Int32Array,
  firstTet: number,
  entityToKind: Int32Array,
  regionToTet: Int32Array,
): number[] {
  const others: number[] = [];
  for (let row = 0; row < hosts.length; row++) {
    const start = VERTEX_WIDTH * newVertices[row];
    const tet = firstTet + rows[start + INPUT_TET];
    if (rows[start + DIMENSION] < 3) others.push(row);
    else hosts[row] = entityToKind[tet] === rows[start + ENTITY] ? tet : regionToTet[rows[start + ENTITY]];
  }
  return others;
}

const isInFace = (parents: Int32Array, weights: Float64Array, start: number, isOnSkin: Uint8Array): boolean =>
  weights[start + 3] === 0 &&
  isOnSkin[parents[start]] + isOnSkin[parents[start + 1]] + isOnSkin[parents[start + 2]] === 3;
