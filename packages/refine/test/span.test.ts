import { countOf } from '@meshloom/mesh-core';
import { describe, expect, it } from 'vitest';
import { meanOf, pointOf, solidsOf, volumeOf } from '../../../tools/test/brute-force.ts';
import { section } from '../../../tools/test/section.ts';
import { extrudeMesh } from '../../layers/dist/index.js';
import { Forecast } from '../src/forecast.js';
import { findSpanEdges, refineUniformly } from '../src/index.js';

const cellsOf = (mesh) =>
  solidsOf(mesh)
    .map((solid) => {
      const figures = [...meanOf(solid.vertices.map((vertex) => pointOf(mesh, vertex))), volumeOf(mesh, solid)];
      return `${solid.shape} ${figures.map((value) => Math.round(1e7 * value + 0.123))}`;
    })
    .sort();
const twice = (mesh, options = {}) => refineUniformly(refineUniformly(mesh, options).mesh, options).mesh;

describe.each(['quads', 'triangles', 'mixed'])('refinement that keeps the span of %s', (kind) => {
  it.each([
    [{ length: 2 }, { along: [0, 0, 1] }],
    [{ angle: 70 }, { around: [1, 0, 0] }],
    [{ angle: 360 }, { around: [1, 0, 0] }],
  ])('gives the cells of the refined section, swept by %j', (sweep, span) => {
    const coarse = extrudeMesh(section(kind), { ...sweep, cells: 5 }).mesh;
    const expected = extrudeMesh(twice(section(kind)), { ...sweep, cells: 5 }).mesh;
    expect(cellsOf(twice(coarse, { span, wholeEdges: findSpanEdges(coarse, span) }))).toEqual(cellsOf(expected));
    for (const [shape, count] of Object.entries(new Forecast(coarse, { rounds: 2, span }).solids()))
      expect(count).toBe(countOf(expected, shape));
  });
});

it('refuses a span that the cells do not follow', () => {
  const { mesh } = extrudeMesh(section('triangles'), { length: 1, cells: 1 });
  expect(() => refineUniformly(mesh, { span: { along: [1, 0.3, 0] } })).toThrow(/wedge at .* is not extruded along/);
});
