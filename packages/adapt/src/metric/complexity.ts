import { countOf, type Mesh } from '@meshloom/mesh-core';
import { sumOf } from '@meshloom/mesh-core/arrays';
import { tetDeterminant } from '@meshloom/mesh-core/geometry';
import { cellVertices, solidCount } from '@meshloom/mesh-core/mesh';
import { TETS_PER_COMPLEXITY } from '../kernel/layout.js';
import { checkRowCount } from './check.js';
import { determinantOf } from './tensor.js';

/** The logarithm of the root of a metric's determinant, from the metric's logarithm. */
export function logDensityAt(logarithms: Float64Array, vertex: number): number {
  return (logarithms[6 * vertex] + logarithms[6 * vertex + 2] + logarithms[6 * vertex + 5]) / 2;
}

/** The weight of the nearest corner in each point of the four-point rule, less that of the others. */
const GAUSS_SHIFT = 1 / Math.sqrt(5);

/** The volume of each tet in the metric, whose density is interpolated by its logarithm, times `factor`. */
export function complexitiesOfTets(
  coordinates: Float64Array,
  tets: Int32Array,
  logDensities: Float64Array,
  factor = 1,
): Float64Array {
  return integrateOverTets(
    coordinates,
    tets,
    exponentialsOf(logDensities, (1 - GAUSS_SHIFT) / 4),
    exponentialsOf(logDensities, GAUSS_SHIFT),
    factor,
  );
}

function exponentialsOf(values: Float64Array, factor: number): Float64Array {
  const exponentials = new Float64Array(values.length);
  for (let at = 0; at < values.length; at++) exponentials[at] = Math.exp(factor * values[at]);
  return exponentials;
}

/** The density at a point of the rule is the product of all corners' `common` factors and the nearest one's `own`. */
function integrateOverTets(
  xyz: Float64Array,
  tets: Int32Array,
  common: Float64Array,
  own: Float64Array,
  factor: number,
): Float64Array {
  const integrals = new Float64Array(tets.length / 4);
  for (let at = 0; at < tets.length; at += 4) {
    const a = tets[at];
    const b = tets[at + 1];
    const c = tets[at + 2];
    const d = tets[at + 3];
    const sum = common[a] * common[b] * common[c] * common[d] * (own[a] + own[b] + own[c] + own[d]);
    integrals[at >> 2] = (factor * sum * Math.abs(tetDeterminant(xyz, a, b, c, d))) / 24;
  }
  return integrals;
}

/** The volume of a mesh's tets in a metric: the integral of the root of its determinant. */
export function complexityOf(mesh: Mesh, metric: Float64Array): number {
  checkRowCount(mesh, metric, 6);
  const logDensities = new Float64Array(metric.length / 6).map(
    (_, vertex) => Math.log(determinantOf(metric, vertex)) / 2,
  );
  return sumOf(complexitiesOfTets(mesh.coordinates, cellVertices(mesh, 'tet'), logDensities));
}

export const otherSolidCount = (mesh: Mesh): number => solidCount(mesh) - countOf(mesh, 'tet');

/** How many solids the mesh will have once it is adapted to a metric. */
export function predictCells(mesh: Mesh, metric: Float64Array): number {
  return Math.round(TETS_PER_COMPLEXITY * complexityOf(mesh, metric)) + otherSolidCount(mesh);
}
