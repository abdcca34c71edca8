import type { ModelDraft } from '@meshloom/geom-query/models';
import type { Point } from '@meshloom/mesh-core';
import { sumOf } from '@meshloom/mesh-core/arrays';
import { angleBetween, areaVectorOf, norm, radians } from '@meshloom/mesh-core/geometry';
import type { EntityTable } from '@meshloom/mesh-core/topology';
import { gapBetween } from '../draft/triangles.js';
import { apexOf, type Hole } from './find-holes.js';

export interface Span {
  /** Each runs along the hole's loop. */
  readonly triangles: readonly (readonly number[])[];
  /** The normal of the triangle beside each edge, as if it wound like these. */
  readonly rimNormals: readonly Point[];
  /** Whether it continues the triangles beside most of its edges, and folds over none. */
  readonly isSmooth: boolean;
}

/** The search takes the cube of this. */
const MOST_EDGES = 200;
/** Angles between a new triangle and the one beside it. */
const [COPLANAR, SMOOTH, FOLDED] = [0.1, 45, 150].map(radians);
/** Of the volume's area: for any hole, for one of four edges, and for one whose planes go on across it. */
const [ANY_SHARE, QUAD_SHARE, PLANE_SHARE] = [0.005, 0.1, 0.25];

/** The triangles that continue the rim of a hole best. None if the hole is too large to tell what is missing. */
export function spanHole(draft: ModelDraft, hole: Hole, table: EntityTable, volumeArea: number): Span | undefined {
  const { coordinates } = draft;
  const { vertices, edges } = hole;
  const count = vertices.length;
  if (count > MOST_EDGES) return undefined;
  const rimNormals = edges.map((edge, k) =>
    areaVectorOf(coordinates, [vertices[(k + 1) % count], vertices[k], apexOf(draft, edge)]),
  );
  const lengths = edges.map(({ from, to }) => gapBetween(coordinates, from, to));
  const perimeter = sumOf(lengths);
  const normalOf = (corners: readonly number[]): Point =>
    areaVectorOf(
      coordinates,
      corners.map((k) => vertices[k]),
    );
  const rimEdgesOf = ([i, k, j]: readonly number[]): number[] =>
    [k === i + 1 ? i : -1, j === k + 1 ? k : -1, j - i === count - 1 ? j : -1].filter((edge) => edge >= 0);
  const corners = triangulate(count, (triangle) => {
    const [[i, , j], normal] = [triangle, normalOf(triangle)];
    const isTaken = j - i < count - 1 && table.locateEdge(vertices[i], vertices[j], false) >= 0;
    if (isTaken || norm(normal) <= 1e-14 * perimeter ** 2) return Infinity;
    // The root favours a triangle that continues one neighbour exactly over one that is halfway between two.
    const bends = rimEdgesOf(triangle).map((edge) => lengths[edge] * Math.sqrt(angleBetween(normal, rimNormals[edge])));
    return sumOf(bends) + (count * norm(normal)) / perimeter;
  });
  if (!corners) return undefined;
  const angles = new Float64Array(count);
  for (const triangle of corners) {
    for (const edge of rimEdgesOf(triangle)) angles[edge] = angleBetween(normalOf(triangle), rimNormals[edge]);
  }
  const share = sumOf(corners.map((triangle) => norm(normalOf(triangle)))) / volumeArea;
  const continuesPlanes = angles.every((angle) => angle < COPLANAR || angle > SMOOTH);
  const smoothLength = sumOf(lengths.filter((_, edge) => angles[edge] < SMOOTH));
  // A loop that continues nothing is a missing face, or a crack that is wider than the tolerance.
  const isHole = smoothLength >= perimeter / 4 && angles.every((angle) => angle < FOLDED);
  const isSmall = share <= (continuesPlanes ? PLANE_SHARE : count === 4 ? QUAD_SHARE : ANY_SHARE);
  const isOneTriangle = count === 3 && !vertices.includes(apexOf(draft, edges[0]));
  if (!isOneTriangle && !(isHole && isSmall)) return undefined;
  const isSmooth = isHole && 2 * angles.filter((angle) => angle < SMOOTH).length > count;
  return { triangles: corners.map((triangle) => triangle.map((k) => vertices[k])), rimNormals, isSmooth };
}

/** The cheapest triangles for a polygon, each as three rising positions in it. */
function triangulate(count: number, costOf: (triangle: readonly number[]) => number): number[][] | undefined {
  const [costs, apexes] = [new Float64Array(count * count), new Int32Array(count * count)];
  for (let span = 2; span < count; span++) {
    for (let i = 0, j = span; j < count; i++, j++) {
      let least = Infinity;
      for (let k = i + 1; k < j; k++) {
        const parts = costs[i * count + k] + costs[k * count + j];
        const cost = parts < least ? parts + costOf([i, k, j]) : Infinity;
        if (cost < least) [least, apexes[i * count + j]] = [cost, k];
      }
      costs[i * count + j] = least;
    }
  }
  const between = (i: number, j: number): number[][] => {
    const k = apexes[i * count + j];
    return j - i < 2 ? [] : [[i, k, j], ...between(i, k), ...between(k, j)];
  };
  return costs[count - 1] < Infinity ? between(0, count - 1) : undefined;
}
