import type { Point } from '@meshloom/mesh-core';
import { AXES, minus, type Motion, motionOf, plus, rotate } from '@meshloom/mesh-core/geometry';

/** As `Periodic_t` states it: turns about x, y and then z through `centre`, in radians, and then a translation. */
export function motionOfAngles(angles: Point, centre: Point, translation: Point): Motion {
  const turn = (point: Point): Point => AXES.reduce((turned, axis, k) => rotate(turned, axis, angles[k]), point);
  return motionOf(AXES.map(turn), plus(minus(centre, turn(centre)), translation));
}

/** The angles that `motionOfAngles` takes. */
export function anglesOf([xx, , , , yx, yy, yz, , zx, zy, zz]: Motion): Point {
  const cosine = Math.hypot(xx, yx);
  const aboutY = Math.atan2(-zx, cosine);
  return cosine < 1e-9 ? [Math.atan2(-yz, yy), aboutY, 0] : [Math.atan2(zy, zz), aboutY, Math.atan2(yx, xx)];
}
