import type { Point } from '@meshloom/mesh-core';
import {
  AXES,
  cross,
  dot,
  emptyBounds,
  minus,
  norm,
  plus,
  pointAt,
  rotate,
  scaled,
  unit,
  widenBounds,
} from '@meshloom/mesh-core/geometry';

export type Motion = (point: Point) => Point;

/** What a rigid motion keeps of a face, however it is meshed. */
export interface Outline {
  readonly centre: Point;
  /** The direction of the largest mesh face's normal; its sign means nothing. */
  readonly normal: Point;
  readonly lowest: Point;
  readonly highest: Point;
}

export function outlineOf(xyz: Float64Array, faces: readonly Int32Array[]): Outline {
  const bounds = emptyBounds();
  let [moment, largest]: Point[] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  let total = 0;
  for (const face of faces) {
    const points = Array.from(face, (vertex) => pointAt(xyz, vertex));
    const middle = scaled(points.reduce(plus), 1 / points.length);
    points.forEach((point, k) => {
      const next = points[(k + 1) % points.length];
      const area = cross(minus(point, middle), minus(next, middle));
      moment = plus(moment, scaled(plus(plus(point, next), middle), norm(area) / 3));
      total += norm(area);
      if (norm(area) > norm(largest)) largest = area;
      widenBounds(bounds, point);
    });
  }
  return { centre: scaled(moment, 1 / total), normal: unit(largest), lowest: bounds.min, highest: bounds.max };
}

/** The angle about `axis` from one vector to another. */
export function angleAbout(axis: Point, from: Point, to: Point): number {
  return Math.atan2(dot(axis, cross(from, to)), dot(from, to) - dot(axis, from) * dot(axis, to));
}

/**
 * The motions that may take one face onto another: a shift, a turn about a coordinate axis, and for plane faces a
 * turn about the line in which they meet.
 */
export function candidateMotions(from: Outline, to: Outline): Motion[] {
  const shifts = (['centre', 'lowest', 'highest'] as const).map(
    (key): Motion =>
      (point) =>
        plus(point, minus(to[key], from[key])),
  );
  const aboutAxes = [AXES[2], AXES[0], AXES[1]].map((axis): Motion => {
    const angle = angleAbout(axis, from.centre, to.centre);
    return (point) => rotate(point, axis, angle);
  });
  const hinge = cross(from.normal, to.normal);
  const aboutHinge = (norm(hinge) > 1e-9 ? [1, -1] : []).map((sign): Motion => {
    const angle = angleAbout(unit(hinge), from.normal, scaled(to.normal, sign));
    return (point) => plus(to.centre, rotate(minus(point, from.centre), unit(hinge), angle));
  });
  return [...shifts, ...aboutAxes, ...aboutHinge];
}
