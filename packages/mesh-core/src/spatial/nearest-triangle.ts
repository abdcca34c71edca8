import type { Point } from '../geometry/vectors.js';

import { boundsOfPoints } from '../geometry/bounds.js';

import { closestOnTriangle, type Weights } from '../geometry/closest-on-triangle.js';

import { locatorOf } from './locator.js';

import { pointAt } from '../geometry/measure.js';

import { sequence } from '../arrays/index-arrays.js';

export interface NearestTriangle {
  /** A position among the triangles that were searched. */
  readonly index: number;
  readonly triangle: number;
  readonly weights: Weights;
  readonly distance: number;
}

/** Gives a search for the nearest point of the `chosen` ones among `triangles`. There must be one at least. */
export function searchTriangles(
  xyz: Float64Array,
  triangles: Int32Array,
  chosen: ArrayLike<number> = sequence(triangles.length / 3),
): (point: Point) => NearestTriangle {
  const cornersOf = (triangle: number): Point[] => [0, 1, 2].map((k) => pointAt(xyz, triangles[3 * triangle + k]));
  const locator = locatorOf(chosen.length, (index) => boundsOfPoints(cornersOf(chosen[index])));
  return (point) => {
    const weights: Weights = [0, 0, 0];
    const costOf = (index: number): number => closestOnTriangle(xyz, triangles, chosen[index], point, weights);
    const index = locator.nearest(point, costOf);
    return { index, triangle: chosen[index], weights, distance: Math.sqrt(costOf(index)) };
  };
}
