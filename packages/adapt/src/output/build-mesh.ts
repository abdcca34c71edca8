import { countOf, firstOf, type Labels, type Mesh } from '@meshloom/mesh-core';
import { concatenate, gather } from '@meshloom/mesh-core/arrays';
import { storeEdgesOfFaces } from '@meshloom/mesh-core/edit';
import { deriveMesh, type Midpoints } from '@meshloom/mesh-core/transfer';
import type { Surfaces } from '../input/surfaces.js';
import { SAMPLE_WIDTH } from '../kernel/layout.js';
import type { Piece } from '../kernel/piece.js';
import { traceCells } from './cells.js';
import { Origins } from './origins.js';
import { pairVertices, renewLinks } from './periodic-links.js';
import { allRetained, type Retained } from './retained.js';
import { orderVertices, traceVertices, type VertexOrder } from './vertices.js';

export interface BuiltMesh {
  readonly mesh: Mesh;
  /** The metric at the vertices of `mesh`. */
  readonly metric: Float64Array;
  /** For each vertex of the input, its index in `mesh`, or -1 if it was moved or removed. */
  readonly vertexOldToNew: Int32Array;
}

/** Makes a mesh of adapted tets and of cells that were retained, with all that the input carried. Periodic links are left out. */
export function buildMesh(
  surfaces: Surfaces,
  origins: Origins,
  inputMetric: Float64Array,
  piece: Piece,
  retained: Retained,
): { mesh: Mesh; metric: Float64Array; order: VertexOrder } {
  const [input, order] = [surfaces.mesh, orderVertices(piece, retained)];
  const { keptVertices, newVertices } = order;
  const midpoints = traceVertices(surfaces, origins, piece, newVertices);
  const cells = traceCells(surfaces, origins, piece, order, retained);
  const source = input.labels ? { ...input, labels: { ...input.labels, periodicLinks: [] } } : input;
  const coordinates = concatenate([
    gather(input.coordinates, keptVertices, 3),
    gather(piece.coordinates, newVertices, 3),
  ]);
  let mesh: Mesh = { ...deriveMesh(source, { keptVertices, midpoints: [midpoints], cells }), coordinates };
  if (mesh.labels) joinPointGroups(surfaces.labels, mesh.labels, midpoints, keptVertices.length);
  if (storesEdgesInsideFaces(input)) mesh = storeEdgesOfFaces(mesh);
  return { mesh, metric: metricOf(inputMetric, piece, order), order };
}

/** The whole result, from one piece that has all adapted tets. */
export function buildWhole(surfaces: Surfaces, inputMetric: Float64Array, piece: Piece): BuiltMesh {
  const { mesh, metric, order } = buildMesh(surfaces, new Origins(surfaces), inputMetric, piece, allRetained(surfaces));
  const labels = mesh.labels && {
    ...mesh.labels,
    periodicLinks: renewLinks(surfaces, mesh, mesh.labels, pairVertices(surfaces, piece, order)),
  };
  return { mesh: labels ? { ...mesh, labels } : mesh, metric, vertexOldToNew: order.inputToResult };
}

/** A new vertex is in a group of points if all its parents are. */
function joinPointGroups(
  old: Labels,
  { patches, entityToPatch }: Labels,
  { parents, hosts }: Midpoints,
  first: number,
): void {
  if (!patches.some(({ dimension, groups }) => dimension === 0 && groups.length > 0)) return;
  hosts.forEach((_, row) => {
    const own = Array.from(parents.subarray(4 * row, 4 * row + 4), (parent) => old.entityToPatch[parent]);
    if (
      own.some((patch) => patch < 0 || patches[patch].dimension > 0) ||
      own.every((_, k) => parents[4 * row + k] === parents[4 * row])
    )
      return;
    const common = patches[own[0]].groups.filter((id) => own.every((patch) => patches[patch].groups.includes(id)));
    const fitting = own.find((patch) => common.length > 0 && patches[patch].groups.length === common.length);
    if (fitting !== undefined) entityToPatch[first + row] = fitting;
  });
}

/** As the meshes do that `deriveModel` gives, and that Chef works on. */
function storesEdgesInsideFaces(mesh: Mesh): boolean {
  const { dimensions, entityToModel } = mesh.classification ?? {};
  const edges = entityToModel?.subarray(countOf(mesh, 'vertex'), firstOf(mesh, 'triangle'));
  return edges?.some((entity) => dimensions?.[entity] === 2) ?? false;
}

function metricOf(
  inputMetric: Float64Array,
  { samples }: Piece,
  { keptVertices, newVertices }: VertexOrder,
): Float64Array {
  const metric = new Float64Array(6 * (keptVertices.length + newVertices.length));
  metric.set(gather(inputMetric, keptVertices, 6));
  copyMetrics(metric.subarray(6 * keptVertices.length), samples, newVertices);
  return metric;
}

function copyMetrics(metric: Float64Array, samples: Float64Array, vertices: Int32Array): void {
  for (let row = 0; row < vertices.length; row++)
    for (let k = 0; k < 6; k++) metric[6 * row + k] = samples[SAMPLE_WIDTH * vertices[row] + k];
}
