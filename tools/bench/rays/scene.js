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

/** An n × n grid of pairs of triangles that curl outward. */
export function bumpyTorus(n) {
  const coordinates = new Float64Array(3 * n * n);
  const triangles = new Int32Array(6 * n * n);
  const vertexAt = (i, j) => (i % n) * n + (j % n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      const [u, v] = [(TURN * i) / n, (TURN * j) / n];
      const [a, b, c, d] = [vertexAt(i, j), vertexAt(i + 1, j), vertexAt(i + 1, j + 1), vertexAt(i, j + 1)];
      coordinates.set(torusPoint(u, v, 1 + 0.1 * Math.sin(7 * u) * Math.cos(5 * v)), 3 * a);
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
