import { describe, expect, it, vi } from 'vitest';
import { createAnalyticModel, packModel, parseDmg, printDmg, unpackModel } from '../src/index.js';
import { countsOf, distance, gapTo, itObeysTheLaws } from './laws.ts';

const { cos, sin, PI, SQRT1_2 } = Math;
const [origin, axis] = [
  [0, 0, 0],
  [0, 0, 1],
];
const rim = (z) => ({ type: 'circle', origin: [0, 0, z], normal: axis, radius: 0.5 });
const CAN = {
  vertices: [0, 2].map((z, k) => ({ tag: k + 1, position: [0.5, 0, z] })),
  edges: [
    { tag: 1, vertices: [1], curve: rim(0) },
    { tag: 2, vertices: [2], curve: rim(2) },
    { tag: 3, vertices: [1, 2], curve: { type: 'line' } },
  ],
  faces: [
    { tag: 1, edges: [1, 3, 2, 3], surface: { type: 'cylinder', origin, axis, radius: 0.5, vRange: [0, 2] } },
    { tag: 2, edges: [1], surface: { type: 'plane', origin, normal: [0, 0, -1] } },
    { tag: 3, edges: [2], surface: { type: 'plane', origin: [0, 0, 2], normal: axis } },
  ],
  regions: [{ tag: 1, faces: [1, 2, 3] }],
};

// The unit circle as four rational arcs.
const RING = Array.from({ length: 9 }, (_, k) => {
  const weight = k % 2 === 1 ? SQRT1_2 : 1;
  return { x: cos((k * PI) / 4) / weight, y: sin((k * PI) / 4) / weight, weight };
});
const RING_KNOTS = [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4];
const MERIDIAN = [6, 7, 8, 1, 2].map((k) => RING[k]);
const NURBS_BALL = {
  type: 'nurbs',
  uDegree: 2,
  vDegree: 2,
  uKnots: RING_KNOTS,
  vKnots: [0, 0, 0, 1, 1, 2, 2, 2],
  points: RING.map((u) => MERIDIAN.map((v) => [u.x * v.x, u.y * v.x, v.y])),
  weights: RING.map((u) => MERIDIAN.map((v) => u.weight * v.weight)),
};
const NURBS_RING = {
  type: 'nurbs',
  degree: 2,
  knots: RING_KNOTS,
  points: RING.map(({ x, y }) => [x, y, 0]),
  weights: RING.map(({ weight }) => weight),
};
const WAVES = Array.from({ length: 6 }, (_, i) =>
  Array.from({ length: 5 }, (_, j) => [i / 3, j / 3, sin(2 * i + j * j) / 2]),
);
const corrugated = (u, v) => [(1 + 0.2 * sin(5 * v)) * cos(u), (1 + 0.2 * sin(5 * v)) * sin(u), v];

const tilted = { origin: [0.3, -0.2, 0.1], axis: [1, 2, 3] };
const SURFACES = {
  plane: { type: 'plane', origin, normal: [1, 2, 3], uRange: [-1, 2], vRange: [0, 1] },
  'cylinder across its seam': { type: 'cylinder', ...tilted, radius: 0.7, uRange: [5, 8], vRange: [0, 1] },
  cone: { type: 'cone', ...tilted, radius: 0, halfAngle: 0.4, vRange: [0, 2] },
  sphere: { type: 'sphere', ...tilted, radius: 1.2 },
  'part of a sphere': { type: 'sphere', ...tilted, radius: 1.2, uRange: [-1, 1], vRange: [0.2, 1] },
  torus: { type: 'torus', ...tilted, majorRadius: 1, minorRadius: 0.3 },
  elbow: { type: 'torus', ...tilted, majorRadius: 1, minorRadius: 0.3, uRange: [0, PI / 2] },
  'NURBS ball': NURBS_BALL,
  'NURBS sheet': { type: 'nurbs', uDegree: 3, vDegree: 2, points: WAVES },
  function: { type: 'function', uRange: [0, 2 * PI], vRange: [0, 2], periodic: [true, false], evaluate: corrugated },
};
const CURVES = [
  { type: 'line', from: [1, 2, 3], to: [0, 1, -1] },
  { type: 'circle', origin, normal: [1, 1, 0], radius: 2, range: [4, 7] },
  NURBS_RING,
  { type: 'nurbs', degree: 3, points: WAVES.flat() },
  { type: 'function', range: [0, 15], evaluate: (t) => [cos(t), sin(t), t / 10] },
];
const faceOn = (surface, more = {}) => createAnalyticModel({ faces: [{ tag: 1, surface }], ...more });

/** These entities fill their ranges. */
function gridOn(model, entity) {
  const steps = (k) => {
    const [low, high] = model.range(entity, k);
    return Array.from({ length: 16 }, (_, step) => low + ((high - low) * step) / 15);
  };
  const places =
    entity.dimension === 1 ? steps(0).map((t) => [t]) : steps(0).flatMap((u) => steps(1).map((v) => [u, v]));
  return places.map((place) => model.evaluate(entity, place));
}

describe.each([
  ...Object.entries(SURFACES).map(([name, surface]) => [name, faceOn(surface)]),
  ['set of curves', createAnalyticModel({ edges: CURVES.map((curve, tag) => ({ tag, curve })) })],
])('an analytic %s', (_, model) =>
  itObeysTheLaws(() => model, { samplesOf: (entity) => gridOn(model, entity), tolerance: 1e-8 }),
);

describe('an analytic can', () => {
  const model = createAnalyticModel(CAN);
  const [wall, bottom] = model.entities(2);
  itObeysTheLaws(() => model);

  it('has the values of the formulas', () => {
    expect(distance(model.evaluate(wall, [PI / 2, 1.5]), [0, 0.5, 1.5])).toBeLessThan(1e-15);
    expect(distance(model.normal(wall, [PI, 1]), [-1, 0, 0])).toBeLessThan(1e-15);
    expect(model.closestPoint(wall, [0, -3, 5]).parameters).toEqual([1.5 * PI, 2]);
    expect(model.reparameterize(model.find(1, 3), [0.25], wall)).toEqual([0, 0.5]);
    expect([model.range(wall, 0), model.range(wall, 1)].flat()).toEqual([0, 2 * PI, 0, 2]);
    expect([model.isPeriodic(wall, 0), model.isPeriodic(wall, 1)]).toEqual([true, false]);
  });

  it('has lids that end at their edges', () => {
    expect(gapTo(model, bottom, [0.3, 0.3, -1])).toBeCloseTo(1, 14);
    expect(distance(model.closestPoint(bottom, [3, 4, 1]).point, [0.3, 0.4, 0])).toBeLessThan(1e-15);
  });

  it('is written as a .dmg of the same topology', () => {
    const read = parseDmg(printDmg(model));
    expect(countsOf(read)).toEqual([2, 3, 3, 1]);
    for (const entity of model.entities())
      for (const dimension of [0, 1, 2, 3])
        expect(read.adjacent(entity, dimension)).toEqual(model.adjacent(entity, dimension));
  });

  it('passes to another thread', () => {
    const copy = unpackModel(structuredClone(packModel(model)));
    expect(copy.closestPoint(wall, [1, 2, 3])).toEqual(model.closestPoint(wall, [1, 2, 3]));
  });

  it('refuses what makes no sense', () => {
    expect(() => model.reparameterize(model.find(1, 2), [0], bottom)).toThrow(/face 2 does not hold edge 2/);
    expect(() => model.evaluate(wall, [1])).toThrow(/is \[u, v\]/);
    expect(() => model.normal(model.find(1, 1), [0])).toThrow(/Only a face/);
    expect(() => model.evaluate(model.find(3, 1))).toThrow(/region has no parameters/);
  });
});

it('makes exact circles and spheres of NURBS', () => {
  const model = faceOn(NURBS_BALL, { edges: [{ tag: 1, curve: NURBS_RING }] });
  const [ring, ball] = model.entities();
  expect(distance(model.closestPoint(ring, [3, -4, 7]).point, [0.6, -0.8, 0])).toBeLessThan(1e-12);
  expect(distance(model.closestPoint(ball, [2, -3, 6]).point, [2 / 7, -3 / 7, 6 / 7])).toBeLessThan(1e-12);
  expect(distance(model.normal(ball, [0.3, 2]), axis)).toBeLessThan(1e-6);
  expect([model.isPeriodic(ring), model.isPeriodic(ball, 0), model.isPeriodic(ball, 1)]).toEqual([true, true, false]);
});

it('takes the side of a loop on which `inside` lies', () => {
  const edges = [{ tag: 1, curve: { type: 'circle', origin: [0, 0, 0.8], normal: axis, radius: 0.6 } }];
  const surface = { type: 'sphere', origin, radius: 1 };
  const faces = [1, -1].map((z, tag) => ({ tag, edges: [1], surface, inside: [0, 0, z] }));
  const model = createAnalyticModel({ edges, faces });
  const heights = model.entities(2).map((face) => [5, -5].map((z) => model.closestPoint(face, [1e-9, 0, z]).point[2]));
  expect(distance(heights.flat(), [1, 0.8, 0.8, -1])).toBeLessThan(1e-12);
});

it('keeps its topology when it is disposed of, and tells its maker once', () => {
  const dispose = vi.fn();
  const model = faceOn(SURFACES.function, { dispose });
  expect(() => packModel(model)).toThrow(/made of functions/);
  model.dispose();
  model.dispose();
  expect([model.canEvaluate, countsOf(model), dispose.mock.calls.length]).toEqual([false, [0, 0, 1, 0], 1]);
  expect(() => model.evaluate(model.find(2, 1), [0, 0])).toThrow(/disposed of/);
});
