import { pointAt } from './measure.js';
import { cross, directionOf, distance, dot, minus, norm, plus, type Point, scaled } from './vectors.js';

/** A turn and then a shift: the first three rows of a 4 × 4 matrix, such as the `affine` of a periodic link. */
export type Motion = readonly number[];

export const AXES: readonly Point[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** `columns` are what becomes of the three axes. Adding 0 turns -0 into 0. */
export const motionOf = (columns: readonly Point[], shift: Point): number[] =>
  [0, 1, 2].flatMap((row) => [...columns, shift].map((column) => column[row] + 0));

export const shiftOf = (motion: Motion): Point => [motion[3], motion[7], motion[11]];
export const turnBy = (motion: Motion, [x, y, z]: Point): Point =>
  [0, 4, 8].map((row) => motion[row] * x + motion[row + 1] * y + motion[row + 2] * z) as Point;
export const moveBy = (motion: Motion, point: Point): Point => plus(turnBy(motion, point), shiftOf(motion));

export function inverseOf(motion: Motion): number[] {
  const rows = [0, 4, 8].map((row) => motion.slice(row, row + 3) as Point);
  return motionOf(rows, scaled(turnBy(motionOf(rows, [0, 0, 0]), shiftOf(motion)), -1));
}

export function composeMotions(first: Motion, then: Motion): number[] {
  const columns = AXES.map((axis) => turnBy(then, turnBy(first, axis)));
  return motionOf(columns, moveBy(then, shiftOf(first)));
}

/** About a unit vector through the origin. */
export function rotate(point: Point, axis: Point, angle: number): Point {
  const along = scaled(axis, dot(axis, point));
  return plus(along, plus(scaled(minus(point, along), Math.cos(angle)), scaled(cross(axis, point), Math.sin(angle))));
}

/** The motion that lays one triangle of points on another. */
export function motionBetween(from: readonly Point[], to: readonly Point[]): number[] {
  const [before, after] = [from, to].map(([a, b, c]) => {
    const along = directionOf(minus(b, a));
    const normal = directionOf(cross(along, minus(c, a)));
    return motionOf([along, cross(normal, along), normal], a);
  });
  return composeMotions(inverseOf(before), after);
}

/**
 * The motion that a periodic link states. Else it is a shift, if all its pairs are within `reach` of one, or the motion
 * of three masters far from each other.
 */
export function motionOfLink(
  xyz: Float64Array,
  { affine, pairs }: { readonly affine?: Motion; readonly pairs: Int32Array },
  reach: number,
): Motion {
  if (affine) return affine.slice(0, 12);
  const [slaves, masters] = [0, 1].map((side) =>
    Array.from({ length: pairs.length / 2 }, (_, k) => pointAt(xyz, pairs[2 * k + side])),
  );
  const shift: Point = pairs.length > 0 ? minus(slaves[0], masters[0]) : [0, 0, 0];
  if (masters.every((master, k) => distance(plus(master, shift), slaves[k]) <= reach)) return motionOf(AXES, shift);
  const spokes = masters.map((master) => minus(master, masters[0]));
  const farthest = (gapOf: (spoke: Point) => number): number =>
    spokes.reduce((best, spoke, k) => (gapOf(spoke) > gapOf(spokes[best]) ? k : best), 0);
  const second = farthest(norm);
  const corners = [0, second, farthest((spoke) => norm(cross(spoke, spokes[second])))];
  const [from, to] = [masters, slaves].map((points) => corners.map((k) => points[k]));
  return motionBetween(from, to);
}
