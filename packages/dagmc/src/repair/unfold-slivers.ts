import { groupSides, measureFacets, type ModelDraft } from '@meshloom/geom-query/models';
import { angleBetween, areaVectorOf, norm } from '@meshloom/mesh-core/geometry';
import { gapBetween, type NewTriangle, nextSide, replaceTriangles, triangleOfSide } from '../draft/triangles.js';
import { withKernel } from './kernel.js';
import { tableOfEdges } from './open-edges.js';
import type { RepairContext } from './repair-context.js';

const MOST_ROUNDS = 12;

/**
 * A vertex that is a little out of place may push a sliver over its neighbour. Swapping their common edge lays both flat
 * again. This treats the edges between two `isNear` vertices at which the normals differ by more than `leastFold`.
 */
export function unfoldSlivers(
  start: ModelDraft,
  isNear: Uint8Array,
  leastFold: number,
  context: RepairContext,
): ModelDraft {
  let draft = start;
  const { facets, edges } = context.surveyOf(start);
  const hasFold = withKernel((kernel) =>
    kernel.hasFold(facets.vertices, facets.normals, edges.sideToEdge, isNear, Math.cos(leastFold)),
  );
  if (!hasFold) return start;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const swapped = swapFoldedEdges(draft, isNear, leastFold, context);
    if (swapped === draft) break;
    draft = swapped;
  }
  return draft;
}

/** Marks the corners of the triangles that have a marked corner. */
export function withNeighbours({ triangles }: ModelDraft, isMarked: Uint8Array): Uint8Array {
  return withKernel((kernel) => kernel.markNeighbours(triangles, isMarked))[0];
}

function swapFoldedEdges(
  draft: ModelDraft,
  isNear: Uint8Array,
  leastFold: number,
  { log, tolerance }: RepairContext,
): ModelDraft {
  const { coordinates, triangles, triangleToSurface } = draft;
  const table = tableOfEdges(draft, isNear);
  const { offsets, items } = groupSides(triangles, { isWanted: isNear });
  const [isTaken, removed, added] = [new Uint8Array(isNear.length), [] as number[], [] as NewTriangle[]];
  const { normals, areas } = measureFacets(coordinates, triangles);
  const mostCosine = Math.cos(leastFold);
  for (let edge = 0; edge < table.count; edge++) {
    if (offsets[edge + 1] - offsets[edge] !== 2) continue;
    const side = items[offsets[edge]];
    const otherSide = items[offsets[edge] + 1];
    const one = triangleOfSide(side);
    const other = triangleOfSide(otherSide);
    const surface = triangleToSurface[one];
    let cosine = 0;
    for (let axis = 0; axis < 3; axis++) cosine += normals[3 * one + axis] * normals[3 * other + axis];
    if (surface !== triangleToSurface[other] || cosine > mostCosine) continue;
    const fold = Math.acos(Math.max(cosine, -1));
    const [a, b, c, d] = [side, nextSide(side), nextSide(nextSide(side)), nextSide(nextSide(otherSide))].map(
      (at) => triangles[at],
    );
    const height = (2 * Math.min(areas[one], areas[other])) / gapBetween(coordinates, a, b);
    if (height > tolerance || triangles[otherSide] !== b || c === d) continue;
    if (
      isTaken[a] ||
      isTaken[b] ||
      isTaken[c] ||
      isTaken[d] ||
      !isNear[c] ||
      !isNear[d] ||
      table.locateEdge(c, d, false) >= 0
    )
      continue;
    const halves = [
      [a, d, c],
      [d, b, c],
    ];
    const [left, right] = halves.map((corners) => areaVectorOf(coordinates, corners));
    if (!(norm(left) * norm(right) > 0) || angleBetween(left, right) >= fold) continue;
    isTaken[a] = isTaken[b] = isTaken[c] = isTaken[d] = 1;
    removed.push(one, other);
    added.push(...halves.map((corners, k) => ({ corners, surface, parent: [one, other][k] })));
    log.note('folded-triangle', draft, one, height);
  }
  return removed.length > 0 ? replaceTriangles(draft, removed, added) : draft;
}
