import { join } from 'node:path';
import { cellQualities, countOf, findTag, firstOf, groupsOf, withGroups, withTag } from '@meshloom/mesh-core';
import { sequence } from '@meshloom/mesh-core/arrays';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { rowsOf } from '../../../tools/test/brute-force.ts';
import { meshloom } from '../../../tools/test/command.ts';
import { scratchFolder } from '../../../tools/test/folders.ts';
import { readMesh, writeMesh } from '../../formats/dist/index.js';
import { addLayers, regrowLayers, stripLayers } from '../src/index.ts';
import { box } from './boxes.ts';
import { endsAlongX, expectConforming, groupSizes, pointsOf } from './checks.ts';

const SIZES = { first: 0.01, growth: 1.5, count: 4 };

describe('stripping', () => {
  const plate = { nameOf: ([x, , z]) => (z < 1e-9 && x > 0.25 ? 'plate' : undefined) };
  const notched = { keeps: ([x, y, z]) => x > 0.25 || y > 0.25 || z > 0.25 };

  it.each([
    ['a plate', plate, ['plate']],
    ['corners', notched, ['inner', 'x0', { group: 'z0', count: 2 }]],
    ['a baffle', { isInner: ([x, , z]) => z === 0.5 && x < 0.75 }, ['inner']],
  ])('takes the layers off %s, and keeps the walls, groups and fields', (_, shape, walls) => {
    const input = box(4, shape);
    const { mesh: grown } = addLayers(input, { walls, ...SIZES });
    const position = { name: 'position', components: 3, columns: { vertex: { values: grown.coordinates } } };
    const { mesh, walls: names } = stripLayers(withTag(grown, position));
    expectConforming(mesh);
    expect([Object.keys(mesh.cells), groupSizes(mesh)]).toEqual([['triangle', 'tet'], groupSizes(input)]);
    expect(names).toEqual(walls.map((wall) => wall.group ?? wall));
    expect(cellQualities(mesh).some((quality) => quality < 0.15)).toBe(false);
    expect(pointsOf(mesh, names[0]).sort()).toEqual(pointsOf(input, names[0]).sort());
    findTag(mesh, 'position').columns.vertex.values.forEach((value, at) =>
      expect(value).toBeCloseTo(mesh.coordinates[at], 9),
    );
  });

  it('keeps periodic faces matched', () => {
    const { mesh: grown } = addLayers(box(3), { walls: ['z0'], ...SIZES, periodic: ['x'] });
    const { mesh } = stripLayers(grown, { periodic: ['x'] });
    const [low, high] = endsAlongX(mesh);
    expect(high).toEqual(low);
  });

  it('takes off whatever layers were grown', () => {
    const holes = fc.uniqueArray(fc.integer({ min: 0, max: 26 }), { minLength: 1, maxLength: 6 });
    fc.assert(
      fc.property(
        holes,
        fc.subarray(['x0', 'y0', 'y1', 'z1']),
        fc.constantFrom(1e-4, 0.05),
        (cut, sides, thickness) => {
          const input = box(3, {
            keeps: (at) => !cut.includes(at.reduce((sum, one) => 3 * sum + Math.floor(3 * one), 0)),
          });
          const walls = ['inner', ...sides].map((group, k) => ({ group, count: 5 - k }));
          const { mesh: grown } = addLayers(input, { walls, thickness, growth: 1.2, count: 3 });
          fc.pre(countOf(grown, 'wedge') > 0);
          const { mesh } = stripLayers(grown);
          expectConforming(mesh);
          expect([Object.keys(mesh.cells), groupSizes(mesh)]).toEqual([['triangle', 'tet'], groupSizes(input)]);
          expect(cellQualities(mesh).some((quality) => quality < 0.1)).toBe(false);
        },
      ),
      { numRuns: 4 },
    );
  }, 120_000);

  it('joins a region that has only layers to the tets above it', () => {
    const { mesh: grown } = addLayers(box(3), { walls: ['z0'], ...SIZES });
    const groups = groupsOf(grown).filter(({ dimension }) => dimension === 2);
    const blocks = ['tet', 'wedge'].map((name, id) => ({
      dimension: 3,
      id,
      name,
      members: sequence(countOf(grown, name), firstOf(grown, name)),
    }));
    const { mesh, losses } = stripLayers(withGroups(grown, [...groups, ...blocks]));
    expect([groupSizes(mesh).tet, losses]).toEqual([1, [expect.stringContaining('the region wedge')]]);
  });

  it('refuses a mesh without layers', () => expect(() => stripLayers(box(2))).toThrow(/has no layers/));
});

describe('growing layers anew', () => {
  const withField = (mesh, name, valueAt) =>
    withTag(mesh, {
      name,
      components: 1,
      columns: { vertex: { values: Float64Array.from(rowsOf(mesh.coordinates, 3), valueAt) } },
    });

  it('adapts the walls, and gives each its heights again', () => {
    const folder = scratchFolder();
    const walls = ['z0', { group: 'z1', first: 0.002, count: 2 }];
    writeMesh(join(folder, 'box.msh'), addLayers(box(3), { walls, ...SIZES, periodic: ['x'], writeFields: true }).mesh);
    const run = (...flags) =>
      JSON.parse(
        meshloom(
          folder,
          ...'adapt box.msh -o out.msh --size 0.15 --regrow-layers --periodic x --json'.split(' '),
          ...flags,
        ).stdout,
      );
    const [{ predictedCells }, { layers, cells }, mesh] = [run('--dry-run'), run(), readMesh(join(folder, 'out.msh'))];
    expectConforming(mesh);
    expect(groupSizes(mesh)).toEqual(groupSizes(box(3)));
    expect(layers).toMatchObject([
      { name: 'z0', coverage: 1 },
      { name: 'z1', coverage: 1 },
    ]);
    const levels = new Set(
      Array.from(mesh.cells.wedge.vertices, (one) => Number(mesh.coordinates[3 * one + 2].toFixed(9))),
    );
    expect([...levels].sort()).toEqual([0, 0.01, 0.025, 0.0475, 0.08125, 0.995, 0.998, 1]);
    expect(new Set(findTag(mesh, 'layers').columns.triangle.values)).toEqual(new Set([0, 2, 4]));
    expect(pointsOf(mesh, 'z0').length).toBeGreaterThan(50);
    expect(endsAlongX(mesh)[0]).toEqual(endsAlongX(mesh)[1]);
    expect(predictedCells / cells).toBeCloseTo(1, 0.3);
  });

  it('keeps the profile of a field on a curved wall, and spends the cells on the rest of it', async () => {
    const bend = ([x, y, z]) => [(1 + z) * Math.cos(x), y, -(1 + z) * Math.sin(x)];
    const grown = addLayers(box(4, { bend: ([x, y, z]) => bend([x, -y, z]) }), {
      walls: ['z0'],
      first: 1e-4,
      growth: 2,
      count: 8,
    }).mesh;
    const gapOf = ([x, , z]) => Math.hypot(x, z) - 1;
    const input = withField(
      grown,
      'speed',
      (point) => Math.tanh(gapOf(point) / 0.003) * (2 + Math.tanh(8 * point[1] - 4 * Math.sign(point[1]))),
    );
    const { values } = findTag(input, 'speed').columns.vertex;
    const { mesh, walls } = await regrowLayers(withField(input, 'gap', gapOf), {
      fields: [{ on: 'vertices', components: 1, values }],
      cells: 3000,
    });
    expect((countOf(mesh, 'tet') + countOf(mesh, 'wedge')) / 3000).toBeCloseTo(1, 0.75);
    expect(walls[0].asked).toMatchObject({ first: expect.closeTo(1e-4, 10), growth: expect.closeTo(2, 6), count: 8 });
    const [gaps, near] = [findTag(mesh, 'gap').columns.vertex.values, rowsOf(mesh.coordinates, 3).map(gapOf)];
    expect(countOf(mesh, 'wedge')).toBeGreaterThan(countOf(grown, 'wedge'));
    // The old facets lie up to 0.008 from the round wall.
    for (const vertex of mesh.cells.wedge.vertices)
      expect(Math.abs(gaps[vertex] - near[vertex])).toBeLessThan(1e-6 + 0.1 * near[vertex]);
  });
});
