import { expect, it } from 'vitest';
import { createAnalyticModel, createProjector } from '../src/index.js';

const SIDES = 12;
const [origin, axis] = [
  [0, 0, 0],
  [0, 0, 1],
];
const cylinder = { type: 'cylinder', origin, axis, radius: 0.5, vRange: [0, 0.25] };

/** Open tubes about z, as faces 1, 2 and so on. The lower rim of the first is edge 1. */
function tubes(...radii) {
  const coordinates = radii.flatMap((radius) =>
    Array.from({ length: SIDES }, (_, k) => (2 * Math.PI * k) / SIDES).flatMap((angle) =>
      [0, 0.25].flatMap((z) => [radius * Math.cos(angle), radius * Math.sin(angle), z]),
    ),
  );
  const [edges, quads, quadToTube] = [[], [], []];
  for (const tube of radii.keys()) {
    for (let k = 0; k < SIDES; k++) {
      const [own, next] = [k, (k + 1) % SIDES].map((column) => 2 * (SIDES * tube + column));
      if (tube === 0) edges.push(own, next);
      quads.push(own, next, next + 1, own + 1);
      quadToTube.push(tube);
    }
  }
  const onRim = new Array(coordinates.length / 3 + SIDES).fill(0);
  return {
    coordinates: Float64Array.from(coordinates),
    cells: { edge: { vertices: Int32Array.from(edges) }, quad: { vertices: Int32Array.from(quads) } },
    tags: [],
    sets: [],
    classification: {
      dimensions: Uint8Array.of(1, ...radii.map(() => 2)),
      tags: Int32Array.of(1, ...radii.map((_, tube) => tube + 1)),
      entityToModel: Int32Array.from([...onRim, ...quadToTube.map((tube) => tube + 1)]),
    },
  };
}

const chordMiddle = (radius, z) => [(radius * (1 + Math.cos(Math.PI / 6))) / 2, radius / 4, z];
const radiusOf = ([x, y]) => Math.hypot(x, y);

it.each([1e-2, 1e-4, 1e-6])('does not take the top of a layer of %s for the wall below it', (thickness) => {
  const geometry = createAnalyticModel({ faces: [{ tag: 9, surface: cylinder }] });
  const projector = createProjector(tubes(0.5, 0.5 - thickness), { geometry });
  expect([1, 2].map((tag) => projector.match(2, tag))).toEqual([[{ dimension: 2, tag: 9 }], []]);
  expect(radiusOf(projector.project(2, 1, chordMiddle(0.5, 0.1)))).toBeCloseTo(0.5, 12);
  expect(radiusOf(projector.project(2, 2, chordMiddle(0.5 - thickness, 0.1)))).toBeCloseTo(0.5 - thickness, 12);
  expect(projector.review()).toEqual([expect.stringMatching(/no surface in the geometry for face 2/)]);
});

it('prefers an exact surface to a curve that only lies near it', () => {
  const edges = [{ tag: 4, curve: { type: 'circle', origin, normal: axis, radius: 0.500001 } }];
  const projector = createProjector(tubes(0.5), {
    geometry: createAnalyticModel({ edges, faces: [{ tag: 9, surface: cylinder }] }),
  });
  expect(projector.match(1, 1)).toEqual([{ dimension: 1, tag: 4 }]);
  expect(radiusOf(projector.project(1, 1, chordMiddle(0.5, 0)))).toBeCloseTo(0.5, 14);
});

it('follows a geometry that lies a little off the mesh, and says so', () => {
  const geometry = createAnalyticModel({ faces: [{ tag: 9, surface: { ...cylinder, radius: 0.51 } }] });
  const projector = createProjector(tubes(0.5), { geometry, file: 'pipe.json' });
  expect(radiusOf(projector.project(2, 1, chordMiddle(0.5, 0.1)))).toBeCloseTo(0.51, 14);
  expect(projector.review()).toEqual([expect.stringMatching(/face 1 lie up to 0.010 from pipe.json/)]);
});
