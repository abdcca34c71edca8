import { countOf, type Mesh } from '@meshloom/mesh-core';
import { collect, concatenate, gather, lowerBound, maxOf, sumOf } from '@meshloom/mesh-core/arrays';
import { tetDeterminant } from '@meshloom/mesh-core/geometry';
import { cellVertices } from '@meshloom/mesh-core/mesh';
import { EntityTable } from '@meshloom/mesh-core/topology';
import { LONGEST_UNIT, SHORTEST_UNIT } from '../kernel/layout.js';
import { distinctOf } from '../kernel/select.js';
import { checkRowCount } from './check.js';
import { determinantOf, squaredLength } from './tensor.js';

/** How well the tets of a mesh fit a metric. */
export interface MetricFit {
  readonly tets: number;
  /** The share of edges whose length in the metric is from 1/√2 to √2. */
  readonly unitShare: number;
  readonly shortestEdge: number;
  readonly longestEdge: number;
  /** Of `metricQualities`. */
  readonly leastQuality: number;
  readonly meanQuality: number;
}

/** The pairs of vertices of the tets' edges, each once. */
export function edgesOfTets(mesh: Mesh): Int32Array {
  const tets = cellVertices(mesh, 'tet');
  const table = new EntityTable(2, countOf(mesh, 'vertex'), 1.5 * tets.length);
  for (let at = 0; at < tets.length; at++)
    for (let other = at + 1; other & 3; other++) table.locateEdge(tets[at], tets[other], true);
  return table.vertices;
}

export function squaredEdge(xyz: Float64Array, a: number, b: number, metric: Float64Array, row: number): number {
  return squaredLength(
    metric,
    row,
    xyz[3 * b] - xyz[3 * a],
    xyz[3 * b + 1] - xyz[3 * a + 1],
    xyz[3 * b + 2] - xyz[3 * a + 2],
  );
}

export function measureFit(mesh: Mesh, metric: Float64Array): MetricFit {
  const tally = new FitTally();
  tally.add(mesh, metric);
  return tally.finish();
}

const isUnit = (length: number): boolean => length >= SHORTEST_UNIT && length <= LONGEST_UNIT;

/** Measures the fit of a mesh part by part. */
export class FitTally {
  private readonly sums = { tets: 0, qualities: 0, edges: 0, unitEdges: 0 };
  private readonly extremes = { shortestEdge: Infinity, longestEdge: -Infinity, leastQuality: Infinity };
  /** The edges that several parts may have: the ids of their ends, and their lengths. */
  private readonly sharedEnds: Float64Array[] = [new Float64Array(0)];
  private readonly sharedLengths: Float64Array[] = [new Float64Array(0)];

  /** `copies` has the vertices' global ids, and tells which of them other parts may have too. */
  add(
    mesh: Mesh,
    metric: Float64Array,
    copies?: { readonly ids: Float64Array; readonly mayBeShared: Uint8Array },
  ): void {
    const [{ edges, lengths }, qualities] = [metricEdgeLengths(mesh, metric), metricQualities(mesh, metric)];
    const { sums, extremes } = this;
    sums.tets += qualities.length;
    sums.qualities += sumOf(qualities);
    sums.edges += lengths.length;
    sums.unitEdges += countUnits(lengths);
    extremes.shortestEdge = Math.min(extremes.shortestEdge, leastOf(lengths));
    extremes.longestEdge = Math.max(extremes.longestEdge, maxOf(lengths));
    extremes.leastQuality = Math.min(extremes.leastQuality, leastOf(qualities));
    if (!copies) return;
    const { ids, mayBeShared } = copies;
    const shared = collect(
      lengths.length,
      (edge) => mayBeShared[edges[2 * edge]] + mayBeShared[edges[2 * edge + 1]] === 2,
    );
    this.sharedEnds.push(gather(ids, gather(edges, shared, 2)));
    this.sharedLengths.push(gather(lengths, shared));
  }

  finish(): MetricFit {
    const [ends, lengths] = [this.sharedEnds, this.sharedLengths].map(concatenate);
    const sorted = distinctOf(ends);
    const table = new EntityTable(2, sorted.length, lengths.length);
    let { edges, unitEdges } = this.sums;
    lengths.forEach((length, edge) => {
      const { count } = table;
      if (table.locateEdge(lowerBound(sorted, ends[2 * edge]), lowerBound(sorted, ends[2 * edge + 1]), true) === count)
        return;
      edges--;
      if (isUnit(length)) unitEdges--;
    });
    const { tets, qualities } = this.sums;
    return { tets, unitShare: unitEdges / edges, ...this.extremes, meanQuality: qualities / tets };
  }
}

function countUnits(lengths: Float64Array): number {
  let count = 0;
  for (let edge = 0; edge < lengths.length; edge++) if (isUnit(lengths[edge])) count++;
  return count;
}

function leastOf(values: Float64Array): number {
  let least = Infinity;
  for (let at = 0; at < values.length; at++) if (values[at] < least) least = values[at];
  return least;
}

/** The tets' edges as pairs of vertices, and the length of each: the logarithmic mean of those in its two ends' metrics. */
export function metricEdgeLengths(mesh: Mesh, metric: Float64Array): { edges: Int32Array; lengths: Float64Array } {
  checkRowCount(mesh, metric, 6);
  const [edges, xyz] = [edgesOfTets(mesh), mesh.coordinates];
  const lengths = new Float64Array(edges.length / 2);
  for (let at = 0; at < edges.length; at += 2) {
    const first = Math.sqrt(squaredEdge(xyz, edges[at], edges[at + 1], metric, edges[at]));
    const second = Math.sqrt(squaredEdge(xyz, edges[at], edges[at + 1], metric, edges[at + 1]));
    lengths[at >> 1] =
      Math.abs(first - second) > 1e-5 * first ? (first - second) / Math.log(first / second) : (first + second) / 2;
  }
  return { edges, lengths };
}

/** Each tet's mean ratio in the metric of its densest corner: 1 for a regular tet, and 0 for a flat or inverted one. */
export function metricQualities(mesh: Mesh, metric: Float64Array): Float64Array {
  checkRowCount(mesh, metric, 6);
  const [tets, xyz] = [cellVertices(mesh, 'tet'), mesh.coordinates];
  const densities = new Float64Array(metric.length / 6).map((_, vertex) => Math.sqrt(determinantOf(metric, vertex)));
  const qualities = new Float64Array(tets.length / 4);
  for (let at = 0; at < tets.length; at += 4) {
    let densest = tets[at];
    let squares = 0;
    for (let k = 1; k < 4; k++) if (densities[tets[at + k]] > densities[densest]) densest = tets[at + k];
    for (let i = at; i < at + 3; i++)
      for (let k = i + 1; k < at + 4; k++) squares += squaredEdge(xyz, tets[i], tets[k], metric, densest);
    const volume =
      Math.SQRT2 * densities[densest] * tetDeterminant(xyz, tets[at], tets[at + 1], tets[at + 2], tets[at + 3]);
    if (volume > 0) qualities[at >> 2] = (6 * Math.cbrt(volume * volume)) / squares;
  }
  return qualities;
}
