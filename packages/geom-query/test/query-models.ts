// Models for the tests of queries, as input to `modelOfTriangles`.
import { bumpyTorus } from '../../../tools/bench/rays/scene.js';

export { cubeGrid, randomDirection, seededRandom } from '../../../tools/bench/rays/scene.js';

const BOX_FACES = [
  [0, 4, 6, 2],
  [1, 3, 7, 5],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 2, 3, 1],
  [4, 5, 7, 6],
];

/** Box k, from 0, has the surfaces 10k + 1 to 10k + 6: low x, high x, low y and so on. It is volume k + 1 by default. */
export function boxes(...list) {
  const coordinates = list.flatMap(({ min, max }) =>
    [0, 1, 2, 3, 4, 5, 6, 7].flatMap((corner) => [0, 1, 2].map((axis) => ((corner >> axis) & 1 ? max : min)[axis])),
  );
  const surfaces = list.flatMap(({ volume }, box) =>
    BOX_FACES.map(([a, b, c, d], face) => ({
      id: 10 * box + face + 1,
      triangles: [a, b, c, a, c, d].map((corner) => 8 * box + corner),
      forward: volume ?? box + 1,
    })),
  );
  return { coordinates, surfaces };
}

export const UNIT_CUBE = { min: [0, 0, 0], max: [1, 1, 1] };

export function torus(n) {
  const { coordinates, triangles } = bumpyTorus(n);
  return { coordinates, surfaces: [{ id: 1, triangles, forward: 1 }] };
}

export function moved(input, move) {
  const coordinates = [];
  for (let at = 0; at < input.coordinates.length; at += 3) {
    coordinates.push(...move(Array.from(input.coordinates.slice(at, at + 3))));
  }
  return { ...input, coordinates };
}

/** Turns about x and then z, so that no face stays along an axis. */
export function tilt([x, y, z]) {
  const [tiltedY, tiltedZ] = [0.8 * y - 0.6 * z, 0.6 * y + 0.8 * z];
  return [0.96 * x - 0.28 * tiltedY, 0.28 * x + 0.96 * tiltedY, tiltedZ];
}

export const along = (point, direction, distance) => {
  const length = Math.hypot(...direction);
  return point.map((value, axis) => value + (distance * direction[axis]) / length);
};
