import type { Point } from '@meshloom/mesh-core';
import {
  boundsOfPoints,
  closestOnTriangle,
  diagonalOf,
  squaredDistance,
  type Weights,
} from '@meshloom/mesh-core/geometry';
import { locatorOf } from '@meshloom/mesh-core/spatial';
import { pieceAt, valueIn } from '../geometry/composite.js';
import { lazy } from '../geometry/lazy.js';
import type { Sheet, Uv } from '../geometry/parametric.js';
import { type CurvedTriangle, squareAt, weightsAt } from './curved-triangle.js';
import type { Skin } from './skin.js';

const APEX = 2;

/** Curved triangles side by side: number `k` takes u from `k` to `k + 1`, and v from 0 to 1. */
export function smoothSheet(skin: Skin, triangles: Int32Array, bend: (triangle: number) => CurvedTriangle): Sheet {
  const nearestFlat = skin.searchAmong(triangles);
  const locator = locatorOf(triangles.length, (index) => bend(triangles[index]).bounds());
  const inTriangle =
    <T>(ask: (curved: CurvedTriangle, uv: Uv) => T) =>
    ([u, v]: Uv): T => {
      const [index, share] = pieceAt(u, triangles.length);
      return ask(bend(triangles[index]), [share, v]);
    };
  const placeOf = (index: number, weights: Weights): Uv => {
    const [share, v] = squareAt(weights, APEX);
    return [valueIn(index, share), v];
  };
  const closestIn = (index: number, point: Point): Uv => {
    const start: Weights = [0, 0, 0];
    closestOnTriangle(skin.facets.coordinates, skin.triangles, triangles[index], point, start);
    return placeOf(index, bend(triangles[index]).closest(point, start));
  };
  const roughlyClosest = (point: Point): Uv => closestIn(nearestFlat(point).index, point);
  const at = inTriangle((curved, uv) => curved.at(weightsAt(uv, APEX)));

  const sheet: Sheet = {
    get carrier() {
      return sheet;
    },
    axes: [
      { range: [0, triangles.length], isPeriodic: false },
      { range: [0, 1], isPeriodic: false },
    ],
    at,
    derivatives: inTriangle((curved, uv) => curved.asSquare(APEX).derivatives(uv)),
    normal: inTriangle((curved, uv) => curved.normal(weightsAt(uv, APEX))),
    roughlyClosest,
    closest(point, start) {
      if (start) return roughlyClosest(point);
      const nearest = locator.nearest(point, (index) => squaredDistance(at(closestIn(index, point)), point));
      return closestIn(nearest, point);
    },
    bounds: lazy(() => {
      const corners = Array.from(triangles, (triangle) => skin.cornersOf(triangle));
      const largest = corners.reduce((most, three) => Math.max(most, diagonalOf(boundsOfPoints(three))), 0);
      return boundsOfPoints(corners.flat(), largest / 2);
    }),
  };
  return sheet;
}
