import { join } from 'node:path';
import { writeH5m } from '@meshloom/h5m-io/node';
import { generateBox } from '@meshloom/mesh-core';
import { writeMeshb } from '@meshloom/meshb-io/node';
import { writeStl } from '@meshloom/stl-io/node';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../../tools/test/folders.ts';
import { describeWith, sharedPath } from '../../../tools/test/requirements.ts';
import { createBoxModel, createDiscreteModel, createSurfaceModel, packModel, unpackModel } from '../src/index.js';
import { loadModel } from '../src/node/index.js';
import { countsOf, distance, gapTo, itObeysTheLaws } from './laws.ts';

const { cos, sin, PI } = Math;
const steps = (count, from, to) => Array.from({ length: count + 1 }, (_, k) => from + ((to - from) * k) / count);
const meshOf = (points, triangles) => ({
  coordinates: Float64Array.from(points.flat()),
  cells: { triangle: { vertices: Int32Array.from(triangles.flat()) } },
  tags: [],
  sets: [],
});

/** Rings of [radius, height] about z. Each end has a tip or, as CAD programs write it, a lid without inner vertices. */
function lathe(profile, count, move = (point) => point) {
  const [points, triangles] = [[], []];
  const rings = profile.map(([radius, z]) => {
    const angles = radius === 0 ? [0] : steps(count, 0, 2 * PI).slice(1);
    const ring = angles.map((angle) => points.push(move([radius * cos(angle), radius * sin(angle), z])) - 1);
    return (k) => ring[k % ring.length];
  });
  const [first, last] = [rings[0], rings.at(-1)];
  for (let k = 0; k < count; k++) {
    rings.slice(1).forEach((upper, row) => {
      triangles.push([rings[row](k), rings[row](k + 1), upper(k + 1)], [rings[row](k), upper(k + 1), upper(k)]);
    });
    triangles.push([first(0), first(k + 1), first(k)], [last(0), last(k), last(k + 1)]);
  }
  return meshOf(
    points,
    triangles.filter((corners) => new Set(corners).size === 3),
  );
}

const can = (radius, height) => [0, height].map((z) => [radius, z]);
const arc = (count, top = PI) => steps(count, 0, top).map((angle) => [angle === PI ? 0 : sin(angle), -cos(angle)]);
const tilt = ([x, y, z]) => [0.6 * x - 0.8 * z + 3, y - 2, 0.8 * x + 0.6 * z + 1];
const vaseRadius = (z) => 1 + 0.25 * sin(2 * z);
const vase = (count) =>
  lathe(
    steps(count, 0, 3).map((z) => [vaseRadius(z), z]),
    2 * count,
  );
const gapToModel = (model, point) => Math.min(...model.entities(2).map((face) => gapTo(model, face, point)));
const verticesOf = ({ coordinates }) =>
  Array.from({ length: coordinates.length / 3 }, (_, k) => [...coordinates.subarray(3 * k, 3 * k + 3)]);

describe.each([
  ['can', lathe(can(0.5, 1), 20, tilt)],
  [
    'cone',
    lathe(
      [
        [1, 0],
        [0.5, 1],
        [0, 2],
      ],
      20,
      tilt,
    ),
  ],
  ['vase', vase(10)],
  [
    'oval vase',
    lathe(
      steps(8, 0, 3).map((z) => [vaseRadius(z), z]),
      24,
      ([x, y, z]) => [1.4 * x, y, z + 0.1 * x * y],
    ),
  ],
  ['egg', lathe(arc(10), 16, ([x, y, z]) => [1.3 * x, y, 0.8 * z])],
])('a discrete %s', (_, mesh) => {
  const model = createSurfaceModel(mesh);
  const [largest] = model.entities(2);
  const samples = verticesOf(mesh).filter((vertex) => gapTo(model, largest, vertex) < 1e-12);
  itObeysTheLaws(() => model, { samplesOf: (entity) => (entity === largest ? samples : []), tolerance: 1e-8 });

  it('passes through every vertex', () => {
    expect(Math.max(...verticesOf(mesh).map((vertex) => gapToModel(model, vertex)))).toBeLessThan(1e-10);
  });
});

describe('exact shapes', () => {
  // Each case has a point of the true shape that lies far from all vertices, as [radius, height].
  it.each([
    ['a pipe', can(0.5, 4), 12, 3, [0.5, 1.7]],
    ['a can, whose corners lie on a sphere too', can(0.5, 1), 16, 3, [0.5, 0.5]],
    ['the lid of that can', can(0.5, 1), 16, 3, [0.49, 1]],
    [
      'a cut cone',
      [
        [1, 0],
        [0.5, 1],
      ],
      16,
      3,
      [0.8, 0.4],
    ],
    [
      'a cone',
      [
        [1, 0],
        [0.5, 1],
        [0, 2],
      ],
      16,
      2,
      [0.1, 1.8],
    ],
    ['a ball', arc(6), 12, 1, [0.6, 0.8]],
    ['the flat on a ball', arc(12, 0.72 * PI), 24, 2, [0.1, -cos(0.72 * PI)]],
  ])('are found for %s', (_, profile, count, faces, [radius, z]) => {
    const model = createSurfaceModel(lathe(profile, count, tilt));
    expect(countsOf(model).slice(2)).toEqual([faces, 1]);
    expect(gapToModel(model, tilt([radius * cos(0.2), radius * sin(0.2), z]))).toBeLessThan(1e-12);
  });

  it.each([1e-6, 1e6])('are found at a scale of %s', (scale) => {
    const model = createSurfaceModel(lathe(can(0.5, 4), 12, (point) => tilt(point).map((x) => scale * x)));
    expect(
      gapToModel(
        model,
        tilt([0.3, 0.4, 1]).map((x) => scale * x),
      ),
    ).toBeLessThan(1e-12 * scale);
  });

  it('leave a hexagonal bar its flats', () => {
    const model = createSurfaceModel(lathe(can(1, 2), 6));
    expect(countsOf(model)).toEqual([12, 18, 8, 1]);
    expect(gapToModel(model, [0, 1, 1])).toBeCloseTo(1 - cos(PI / 6), 12);
  });
});

it('comes far nearer to a free-form wall than its facets, the more so as they shrink', () => {
  const [coarse, fine] = [10, 20].map((count) => {
    const model = createSurfaceModel(vase(count));
    const points = steps(40, 0.05, 2.95).map((z) => [vaseRadius(z) * cos(7 * z), vaseRadius(z) * sin(7 * z), z]);
    const sagOfFacets = 1 - cos(PI / (2 * count));
    return Math.max(...points.map((point) => gapToModel(model, point))) / sagOfFacets;
  });
  expect(coarse).toBeLessThan(0.2);
  expect(fine).toBeLessThan(coarse / 2);
});

it('takes a facet that two bodies share once', () => {
  const [lower, upper] = [0, 1]
    .map((z) => [
      [0.5, z],
      [0.5, z + 1],
    ])
    .map((profile) => lathe(profile, 16));
  const [own, other] = [lower, upper].map(({ cells }) => [...cells.triangle.vertices]);
  const points = [...verticesOf(lower), ...verticesOf(upper).slice(16)];
  const model = createSurfaceModel(meshOf(points, [own, other.map((vertex) => vertex + 16)]));
  expect(model.entities(2)).toHaveLength(5);
});

describe('the discrete model of a classified mesh', () => {
  const size = [3, 2, 1];
  const model = createDiscreteModel({ model: createBoxModel(size), mesh: generateBox({ divisions: [2, 2, 2], size }) });
  itObeysTheLaws(() => model);

  it('keeps the tags and the sharp edges', () => {
    expect(distance(model.closestPoint(model.find(2, 2), [5, 0.7, 4]).point, [3, 0.7, 1])).toBeLessThan(1e-14);
  });

  it('passes to another thread', () => {
    const [copy, face] = [unpackModel(structuredClone(packModel(model))), model.find(2, 4)];
    expect(copy.closestPoint(face, [1, 5, 0.3])).toEqual(model.closestPoint(face, [1, 5, 0.3]));
  });
});

it.each([
  ['Röhre 1.STL', writeStl, 1e-7],
  ['pipe.mesh', (path, mesh) => writeMeshb(path, { mesh }), 1e-12],
  ['pipe.meshb', (path, mesh) => writeMeshb(path, { mesh }), 1e-12],
  ['pipe.h5m', (path, mesh) => writeH5m(path, { mesh }), 1e-12],
])('finds the cylinder in %s', async (name, write, tolerance) => {
  const path = join(scratchFolder(), name);
  write(path, lathe(can(0.5, 4), 14));
  const model = await loadModel(path);
  expect(countsOf(model)).toEqual([0, 2, 3, 1]);
  expect(gapToModel(model, [0.3, 0.4, 1])).toBeLessThan(tolerance);
});

describeWith('the corpus in ../shared', 'a volume mesh as a model', () => {
  it.each(['pipe-4.1-binary.msh', 'pipe-4.1-order2.msh'])('%s has a cylinder for its wall', async (name) => {
    const model = await loadModel(sharedPath(`corpus/gmsh/${name}`));
    expect(gapTo(model, model.find(2, 13), [0.3, 0.4, 1])).toBeLessThan(1e-12);
  });
});
