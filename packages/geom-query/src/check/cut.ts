import type { Point } from '@meshloom/mesh-core';
import { between, cross, dot, minus, pointAt } from '@meshloom/mesh-core/geometry';
import { nextSide } from './edges.js';
import { type Facets, heightAbove } from './facets.js';

/** A triangle, moved along its normal. */
export interface MovedTriangle {
  readonly triangle: number;
  readonly height: number;
}

/** The middle of the line in which `blade` cuts a moved triangle, if it does. */
export function findCut(facets: Facets, { triangle, height }: MovedTriangle, blade: number): Point | undefined {
  const { coordinates, vertices } = facets;
  let start: Point | undefined;
  let end: Point | undefined;
  let fromHeight = heightAbove(facets, triangle, vertices[3 * blade]) - height;
  for (let side = 3 * blade; side < 3 * blade + 3; side++) {
    const to = vertices[nextSide(side)];
    const toHeight = heightAbove(facets, triangle, to) - height;
    if (fromHeight < 0 !== toHeight < 0) {
      end = start;
      start = between(
        pointAt(coordinates, vertices[side]),
        pointAt(coordinates, to),
        fromHeight / (fromHeight - toHeight),
      );
    }
    fromHeight = toHeight;
  }
  return start && end && middleOver(facets, triangle, start, end);
}

/** The middle of the part of a segment that lies over a triangle. */
function middleOver(
  { coordinates, vertices, normals }: Facets,
  triangle: number,
  start: Point,
  end: Point,
): Point | undefined {
  const normal = pointAt(normals, triangle);
  let [enters, leaves] = [0, 1];
  for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
    const corner = pointAt(coordinates, vertices[side]);
    const inward = cross(normal, minus(pointAt(coordinates, vertices[nextSide(side)]), corner));
    const atStart = dot(inward, minus(start, corner));
    const atEnd = dot(inward, minus(end, corner));
    if (atStart < 0 && atEnd < 0) return undefined;
    if (atStart < 0) enters = Math.max(enters, atStart / (atStart - atEnd));
    else if (atEnd < 0) leaves = Math.min(leaves, atStart / (atStart - atEnd));
  }
  return enters <= leaves ? between(start, end, (enters + leaves) / 2) : undefined;
}
