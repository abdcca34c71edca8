// Solid angles of skins. The triangles and senses are those of a `Skin`.
import { Ints, Signs } from './arrays';
import { areas, vertices, xyz } from './facets';

/** How often a skin winds around a point: 1 inside a closed one, and 0 outside. */
export function windingAround(triangles: Ints, senses: Signs, x: f64, y: f64, z: f64): f64 {
  return sumWinding(triangles, senses, x, y, z, false);
}

/** Whether each ray from the centre of a closed shell meets it once. */
export function isStarShaped(triangles: Ints, senses: Signs, area: f64): bool {
  let x = 0.0;
  let y = 0.0;
  let z = 0.0;
  for (let position = 0; position < triangles.length; position++) {
    const weight = areas[triangles[position]] / (3 * area);
    for (let side = 3 * triangles[position], end = side + 3; side < end; side++) {
      x += weight * xyz[3 * vertices[side]];
      y += weight * xyz[3 * vertices[side] + 1];
      z += weight * xyz[3 * vertices[side] + 2];
    }
  }
  return sumWinding(triangles, senses, x, y, z, true) < 1.5;
}

/** By the formula of Van Oosterom and Strackee (1983). With `mustFaceAway`, NaN if a triangle faces the point. */
function sumWinding(triangles: Ints, senses: Signs, x: f64, y: f64, z: f64, mustFaceAway: bool): f64 {
  let halfAngle = 0.0;
  for (let position = 0; position < triangles.length; position++) {
    const side = 3 * triangles[position];
    const a = 3 * vertices[side];
    const b = 3 * vertices[side + 1];
    const c = 3 * vertices[side + 2];
    const aX = xyz[a] - x;
    const aY = xyz[a + 1] - y;
    const aZ = xyz[a + 2] - z;
    const bX = xyz[b] - x;
    const bY = xyz[b + 1] - y;
    const bZ = xyz[b + 2] - z;
    const cX = xyz[c] - x;
    const cY = xyz[c + 1] - y;
    const cZ = xyz[c + 2] - z;
    const toA = sqrt(aX * aX + aY * aY + aZ * aZ);
    const toB = sqrt(bX * bX + bY * bY + bZ * bZ);
    const toC = sqrt(cX * cX + cY * cY + cZ * cZ);
    const determinant = aX * (bY * cZ - bZ * cY) + aY * (bZ * cX - bX * cZ) + aZ * (bX * cY - bY * cX);
    const ab = aX * bX + aY * bY + aZ * bZ;
    const bc = bX * cX + bY * cY + bZ * cZ;
    const ca = cX * aX + cY * aY + cZ * aZ;
    const part = <f64>senses[position] * Math.atan2(determinant, toA * toB * toC + ab * toC + bc * toA + ca * toB);
    if (mustFaceAway && !(part > 0)) return NaN;
    halfAngle += part;
  }
  return halfAngle / (2 * Math.PI);
}
