import type { Point } from '@meshloom/mesh-core';
import { across, AXES, cross, directionOf, dot, minus } from '@meshloom/mesh-core/geometry';
import { cheapest } from './choose.js';
import { TURN } from './parametric.js';

/** Three unit vectors at right angles. Those of CAD files may be left-handed. */
export interface Frame {
  readonly origin: Point;
  readonly x: Point;
  readonly y: Point;
  readonly z: Point;
}

/** A right-handed frame. By default, x leans toward the first of the world's axes that is most nearly across `axis`. */
export function frameAround(origin: Readonly<Point>, axis: Readonly<Point>, towardX?: Readonly<Point>): Frame {
  const z = directionOf(axis);
  const x = directionOf(across(towardX ?? cheapest(AXES, (world) => Math.abs(dot(world, z))), z));
  return { origin: [...origin], x, y: cross(z, x), z };
}

export function vectorIn({ x, y, z }: Frame, a: number, b: number, c: number): Point {
  return [a * x[0] + b * y[0] + c * z[0], a * x[1] + b * y[1] + c * z[1], a * x[2] + b * y[2] + c * z[2]];
}

export function pointIn(frame: Frame, a: number, b: number, c: number): Point {
  const point = vectorIn(frame, a, b, c);
  for (let k = 0; k < 3; k++) point[k] += frame.origin[k];
  return point;
}

export function coordinatesIn({ origin, x, y, z }: Frame, point: Point): Point {
  const offset = minus(point, origin);
  return [dot(offset, x), dot(offset, y), dot(offset, z)];
}

export const handednessOf = ({ x, y, z }: Frame): number => Math.sign(dot(cross(x, y), z));

/** The angle of (x, y), from 0 to a whole turn. */
export function angleOf(x: number, y: number): number {
  const angle = Math.atan2(y, x);
  return angle < 0 ? angle + TURN : angle;
}
