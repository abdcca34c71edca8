// Each loop over a mesh has a function of its own, with nothing after it. V8 then compiles it once for all parts.
import { countOf, type Mesh } from '@meshloom/mesh-core';
import { concatenate, gather } from '@meshloom/mesh-core/arrays';
import { cellVertices } from '@meshloom/mesh-core/mesh';
import { EntityTable } from '@meshloom/mesh-core/topology';
import { LONGEST_UNIT, SHORTEST_UNIT } from '../kernel/layout.js';
import { positionsOf } from '../kernel/select.js';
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
  const [tets, vertexCount] = [cellVertices(mesh, 'tet'), countOf(mesh, 'vertex')];
  // Room for six edges of each tet would make V8 collect garbage. Most meshes have one for each tet and vertex.
  for (let room = Math.ceil(0.3 * tets.length) + vertexCount; ; room = 1.5 * tets.length) {
    const table = new EntityTable(2, vertexCount, room);
    addEdgesOfTets(table, tets);
    if (table.count <= room) return table.vertices;
  }
}

function addEdgesOfTets(table: EntityTable, tets: Int32Array): void {
  for (let at = 0; at < tets.length; at++)
    for (let other = at + 1; other & 3; other++) table.locateEdge(tets[at], tets[other], true);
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

interface Copies {
  /** The copies of a vertex have one id. */
  readonly ids: Float64Array;
  /** 1 for each vertex that another part may have too. */
  readonly mayBeShared: Uint8Array;
}

/** Of some values: how many there are, how many of them are unit lengths, their sum, the least and the largest. */
const [COUNT, UNITS, SUM, LEAST, LARGEST] = [0, 1, 2, 3, 4];
const emptySummary = (): Float64Array => Float64Array.of(0, 0, 0, Infinity, -Infinity);

function addToSummary(summary: Float64Array, values: Float64Array): void {
  summary[COUNT] += values.length;
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    summary[UNITS] += Number(value >= SHORTEST_UNIT && value <= LONGEST_UNIT);
    summary[SUM] += value;
    summary[LEAST] = value < summary[LEAST] ? value : summary[LEAST];
    summary[LARGEST] = value > summary[LARGEST] ? value : summary[LARGEST];
  }
}

/** Measures the fit of a mesh part by part. */
export class FitTally {
  private readonly lengths = emptySummary();
  private readonly qualities = emptySummary();
  /** The edges that several parts may have: their ends, numbered among all such ends, and their lengths. */
  private readonly sharedEnds: Int32Array[] = [];
  private readonly sharedLengths: Float64Array[] = [];
  private readonly idToEnd = new Map<number, number>();

  add(mesh: Mesh, metric: Float64Array, copies?: Copies): void {
    const { edges, lengths } = metricEdgeLengths(mesh, metric);
    addToSummary(this.lengths, lengths);
    addToSummary(this.qualities, metricQualities(mesh, metric));
    if (!copies) return;
    const vertexToEnd = numberShared(copies.ids, copies.mayBeShared, this.idToEnd);
    const shared = Int32Array.from(listEdgesAmong(edges, copies.mayBeShared));
    this.sharedEnds.push(gather(vertexToEnd, gather(edges, shared, 2)));
    this.sharedLengths.push(gather(lengths, shared));
  }

  finish(): MetricFit {
    const [{ lengths, qualities }, repeats] = [this, emptySummary()];
    if (this.sharedEnds.length > 0) {
      const repeated = listRepeatedEdges(concatenate(this.sharedEnds), this.idToEnd.size);
      addToSummary(repeats, gather(concatenate(this.sharedLengths), Int32Array.from(repeated)));
    }
    return {
      tets: qualities[COUNT],
      unitShare: (lengths[UNITS] - repeats[UNITS]) / (lengths[COUNT] - repeats[COUNT]),
      shortestEdge: lengths[LEAST],
      longestEdge: lengths[LARGEST],
      leastQuality: qualities[LEAST],
      meanQuality: qualities[SUM] / qualities[COUNT],
    };
  }
}

function numberShared(ids: Float64Array, mayBeShared: Uint8Array, idToNumber: Map<number, number>): Int32Array {
  const numbers = new Int32Array(ids.length);
  for (const vertex of positionsOf(mayBeShared, 1))
    numbers[vertex] = idToNumber.get(ids[vertex]) ?? idToNumber.set(ids[vertex], idToNumber.size).size - 1;
  return numbers;
}

function listEdgesAmong(edges: Int32Array, isMember: Uint8Array): number[] {
  const found: number[] = [];
  for (let at = 0; at < edges.length; at += 2) if (isMember[edges[at]] & isMember[edges[at + 1]]) found.push(at >> 1);
  return found;
}

function listRepeatedEdges(edges: Int32Array, vertexCount: number): number[] {
  const [table, found] = [new EntityTable(2, vertexCount, edges.length / 2), [] as number[]];
  for (let at = 0; at < edges.length; at += 2)
    if (table.count > table.locateEdge(edges[at], edges[at + 1], true)) found.push(at >> 1);
  return found;
}

/** The tets' edges as pairs of vertices, and the length of each: the logarithmic mean of those in its two ends' metrics. */
export function metricEdgeLengths(mesh: Mesh, metric: Float64Array): { edges: Int32Array; lengths: Float64Array } {
  checkRowCount(mesh, metric, 6);
  const edges = edgesOfTets(mesh);
  return { edges, lengths: lengthsOfEdges(mesh.coordinates, edges, metric) };
}

function lengthsOfEdges(xyz: Float64Array, edges: Int32Array, metric: Float64Array): Float64Array {
  const lengths = new Float64Array(edges.length / 2);
  for (let at = 0; at < edges.length; at += 2) {
    const a = edges[at];
    const b = edges[at + 1];
    const x = xyz[3 * b] - xyz[3 * a];
    const y = xyz[3 * b + 1] - xyz[3 * a + 1];
    const z = xyz[3 * b + 2] - xyz[3 * a + 2];
    const first = Math.sqrt(squaredLength(metric, a, x, y, z));
    const second = Math.sqrt(squaredLength(metric, b, x, y, z));
    const mean = (first + second) / 2;
    lengths[at >> 1] = Math.abs(first - second) > 1e-5 * first ? (first - second) / Math.log(first / second) : mean;
  }
  return lengths;
}

/** Each tet's mean ratio in the metric of its densest corner: 1 for a regular tet, and 0 for a flat or inverted one. */
export function metricQualities(mesh: Mesh, metric: Float64Array): Float64Array {
  checkRowCount(mesh, metric, 6);
  return qualitiesOfTets(mesh.coordinates, cellVertices(mesh, 'tet'), metric, densitiesOf(metric));
}

function densitiesOf(metric: Float64Array): Float64Array {
  const densities = new Float64Array(metric.length / 6);
  for (let vertex = 0; vertex < densities.length; vertex++)
    densities[vertex] = Math.sqrt(determinantOf(metric, vertex));
  return densities;
}

function qualitiesOfTets(
  xyz: Float64Array,
  tets: Int32Array,
  metric: Float64Array,
  densities: Float64Array,
): Float64Array {
  const qualities = new Float64Array(tets.length / 4);
  for (let at = 0; at < tets.length; at += 4) {
    const a = tets[at];
    const b = tets[at + 1];
    const c = tets[at + 2];
    const d = tets[at + 3];
    let densest = densities[b] > densities[a] ? b : a;
    if (densities[c] > densities[densest]) densest = c;
    if (densities[d] > densities[densest]) densest = d;
    const ux = xyz[3 * b] - xyz[3 * a];
    const uy = xyz[3 * b + 1] - xyz[3 * a + 1];
    const uz = xyz[3 * b + 2] - xyz[3 * a + 2];
    const vx = xyz[3 * c] - xyz[3 * a];
    const vy = xyz[3 * c + 1] - xyz[3 * a + 1];
    const vz = xyz[3 * c + 2] - xyz[3 * a + 2];
    const wx = xyz[3 * d] - xyz[3 * a];
    const wy = xyz[3 * d + 1] - xyz[3 * a + 1];
    const wz = xyz[3 * d + 2] - xyz[3 * a + 2];
    // The squares of the six edges add up to those of the three lines that join opposite edges, times four.
    const squares =
      squaredLength(metric, densest, ux + vx - wx, uy + vy - wy, uz + vz - wz) +
      squaredLength(metric, densest, ux - vx + wx, uy - vy + wy, uz - vz + wz) +
      squaredLength(metric, densest, vx + wx - ux, vy + wy - uy, vz + wz - uz);
    const determinant = (uy * vz - uz * vy) * wx + (uz * vx - ux * vz) * wy + (ux * vy - uy * vx) * wz;
    const volume = Math.SQRT2 * densities[densest] * determinant;
    if (volume > 0) qualities[at >> 2] = (6 * Math.cbrt(volume * volume)) / squares;
  }
  return qualities;
}
