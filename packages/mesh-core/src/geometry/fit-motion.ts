import { pointAt } from './measure.js';
import { cross, directionOf, distance, dot, minus, norm, plus, type Point } from './vectors.js';

/**
 * Three rows of the matrix that takes masters onto their slaves. That is a shift if all pairs are within `reach` of
 * one, and else the rigid motion of three masters far from each other.
 */
export function fitMotion(
  coordinates: Float64Array,
  masterToSlave: ReadonlyMap<number, number>,
  reach: number,
): number[] {
  const pairs = Array.from(masterToSlave, (pair) => pair.map((vertex) => pointAt(coordinates, vertex)));
  const [first] = pairs;
  const shift = minus(first[1], first[0]);
  if (pairs.every(([master, slave]) => distance(plus(master, shift), slave) <= reach))
    return [1, 0, 0, shift[0], 0, 1, 0, shift[1], 0, 0, 1, shift[2]];
  const farthest = (gapOf: (spoke: Point) => number): Point[] =>
    pairs.reduce((best, pair) => (gapOf(minus(pair[0], first[0])) > gapOf(minus(best[0], first[0])) ? pair : best));
  const second = farthest(norm);
  const third = farthest((spoke) => norm(cross(spoke, minus(second[0], first[0]))));
  const [from, to] = [0, 1].map((side) => {
    const along = directionOf(minus(second[side], first[side]));
    const normal = directionOf(cross(along, minus(third[side], first[side])));
    return [along, cross(normal, along), normal];
  });
  return [0, 1, 2].flatMap((axis) => {
    const row = [0, 1, 2].map(
      (k) => from[0][k] * to[0][axis] + from[1][k] * to[1][axis] + from[2][k] * to[2][axis],
    ) as Point;
    return [...row, first[1][axis] - dot(row, first[0])];
  });
}
