// The kernel's searches beside brute force.
import { expect, it } from 'vitest';
import { cornersOf, gapBetween } from '../src/draft/triangles.js';
import { withDraft } from '../src/repair/kernel.js';
import { findOpenings } from '../src/repair/open-edges.js';
import { RepairContext } from '../src/repair/repair-context.js';
import { weldNearestVertices } from '../src/repair/weld-vertices.js';
import { randomOf } from './models.ts';

const surfaces = [
  { id: 1, forward: 0, reverse: 1 },
  { id: 2, forward: 1, reverse: -1 },
];
const volumes = [{ id: 1 }, { id: 2 }];
const range = (length) => [...Array(length).keys()];

/** Triangles with vertices of their own. Every third lies within `jitter` of the one before, in the other surface. */
function soupOf(seed, jitter, offset) {
  const random = randomOf(seed);
  const coordinates = new Float64Array(9 * 90);
  coordinates.forEach((_, k) => {
    coordinates[k] = Math.floor(k / 9) % 3 === 2 ? coordinates[k - 9] + jitter * random() : offset + 10 * random();
  });
  const triangleToSurface = Int32Array.from(range(90), (k) => Number(k % 3 === 2));
  return { coordinates, triangles: Int32Array.from(range(270)), triangleToSurface, surfaces, volumes, groups: [] };
}

it.each(range(20))('finds the edges that an odd number of the triangles of a volume have, for seed %i', (seed) => {
  const [soup, random] = [soupOf(seed, 0, 0), randomOf(seed)];
  const draft = { ...soup, triangles: soup.triangles.map(() => 9 * random()) };
  const keyOf = (side, volume) => {
    const ends = [side, side % 3 === 2 ? side - 2 : side + 1].map((at) => draft.triangles[at]);
    return `${volume}: ${ends.sort()}`;
  };
  const odd = new Set();
  for (const side of draft.triangles.keys()) {
    const { forward, reverse } = surfaces[draft.triangleToSurface[Math.floor(side / 3)]];
    for (const volume of [forward, reverse])
      if (volume >= 0 && !odd.delete(keyOf(side, volume))) odd.add(keyOf(side, volume));
  }
  const open = findOpenings(draft);
  expect(Array.from(open.sides, (side, k) => keyOf(side, open.volumes[k])).sort()).toEqual([...odd].sort());
});

it.each([0, 1e6])('welds the vertices that are nearest to each other, at %d from the origin', (offset) => {
  const [draft, tolerance] = [soupOf(1, 1e-3, offset), 1e-3];
  const gap = (a, b) => gapBetween(draft.coordinates, a, b);
  const expected = draft.triangles.map(
    (vertex) => range(vertex).find((other) => gap(vertex, other) <= tolerance) ?? vertex,
  );
  const { triangles } = weldNearestVertices(draft, findOpenings(draft), new RepairContext(tolerance));
  expect(new Set(expected).size).toBeLessThan(240);
  expect(triangles).toEqual(expected);
});

it.each([0, 1e6])('finds the triangles whose corners match, at %d from the origin', (offset) => {
  const [draft, tolerance, found] = [soupOf(2, 1e-3, offset), 1.2e-3, []];
  const matches = (one, other) =>
    cornersOf(draft, one).every((a) =>
      cornersOf(draft, other).some((b) => gapBetween(draft.coordinates, a, b) <= tolerance),
    );
  const expected = range(90).flatMap((other) =>
    range(other).flatMap((one) => (matches(one, other) ? `${one} ${other}` : [])),
  );
  withDraft(draft, (kernel) =>
    kernel.visitTwins(Int32Array.of(0, 1), tolerance, (one, other) => found.push(`${one} ${other}`)),
  );
  expect(expected.length).toBeGreaterThan(5);
  expect(found.sort()).toEqual(expected.sort());
});
