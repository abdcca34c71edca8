// A torus of major radius 3 and minor radius 1 + 0.1 sin 7u cos 5v, and rays from within it.

const TURN = 2 * Math.PI;

/** The minimal standard generator of Park and Miller. */
export function seededRandom(seed) {
  let state = seed;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

function torusPoint(u, v, radius) {
  const fromAxis = 3 + radius * Math.cos(v);
  return [fromAxis * Math.cos(u), fromAxis * Math.sin(u), radius * Math.sin(v)];
}

/** An n × n grid of pairs of triangles that curl outward. `size` scales the minor radius. */
export function bumpyTorus(n, size = 1) {
  const coordinates = new Float64Array(3 * n * n);
  const triangles = new Int32Array(6 * n * n);
  const vertexAt = (i, j) => (i % n) * n + (j % n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      const [u, v] = [(TURN * i) / n, (TURN * j) / n];
      const [a, b, c, d] = [vertexAt(i, j), vertexAt(i + 1, j), vertexAt(i + 1, j + 1), vertexAt(i, j + 1)];
      coordinates.set(torusPoint(u, v, size * (1 + 0.1 * Math.sin(7 * u) * Math.cos(5 * v))), 3 * a);
      triangles.set([a, b, c, a, c, d], 6 * a);
    }
  }
  return { coordinates, triangles };
}

export function randomDirection(random) {
  const [w, angle] = [2 * random() - 1, TURN * random()];
  const across = Math.sqrt(1 - w * w);
  return [across * Math.cos(angle), across * Math.sin(angle), w];
}

export function reflect(direction, normal) {
  const outward = direction[0] * normal[0] + direction[1] * normal[1] + direction[2] * normal[2];
  return direction.map((value, axis) => value - 2 * outward * normal[axis]);
}

/** They start within 0.8 of the centre circle, spread evenly over each cross-section. */
export function randomRays(count) {
  const random = seededRandom(20261);
  const [origins, directions] = [new Float64Array(3 * count), new Float64Array(3 * count)];
  for (let ray = 0; ray < count; ray++) {
    origins.set(torusPoint(TURN * random(), TURN * random(), 0.8 * Math.sqrt(random())), 3 * ray);
    directions.set(randomDirection(random), 3 * ray);
  }
  return { origins, directions };
}

/**
 * n × n × n unit cubes from the origin, each in the volume that `volumeAt(i, j, k)` names, or in none for 0.
 * Two volumes that touch share one surface.
 */
export function cubeGrid(n, volumeAt) {
  const side = n + 1;
  const corners = Array.from({ length: side ** 3 }, (_, at) =>
    [1, side, side ** 2].map((s) => Math.floor(at / s) % side),
  );
  const volumeOf = (cell) => (cell.every((index) => index >= 0 && index < n) ? volumeAt(...cell) : 0);
  const pairToSurface = new Map();
  for (const [vertex, corner] of corners.entries()) {
    for (let axis = 0; axis < 3; axis++) {
      const [below, above] = [volumeOf(corner.with(axis, corner[axis] - 1)), volumeOf(corner)];
      if (below === above) continue;
      const [forward, reverse] = [Math.max(below, above), Math.min(below, above)];
      const pair = `${forward} ${reverse}`;
      if (!pairToSurface.has(pair))
        pairToSurface.set(pair, { id: pairToSurface.size + 1, triangles: [], forward, reverse });
      const steps = [side ** ((axis + 1) % 3), side ** ((axis + 2) % 3)];
      const [first, second] = forward === below ? steps : steps.reverse();
      const far = vertex + first + second;
      pairToSurface.get(pair).triangles.push(vertex, vertex + first, far, vertex, far, vertex + second);
    }
  }
  return { coordinates: corners.flat(), surfaces: [...pairToSurface.values()] };
}
