import { csvOfVoxels, meshOfVoxels, sliceModel, svgOfSlice } from '@meshloom/dagmc';
import { pngOfSlice, voxelizeModel } from '@meshloom/dagmc/node';
import { addGraveyard, GeomQuery, modelOfMesh } from '@meshloom/geom-query';
import { solidVolumes } from '@meshloom/mesh-core';
import fc from 'fast-check';
import { decode } from 'fast-png';
import { describe, expect, it } from 'vitest';
import { ball, box, cube, mapped, meshOfNamed, modelOfSolids, randomOf, reversed, turn } from './models.ts';

const atZ = (z) => ({ normal: [0, 0, 1], point: [0, 0, z] });
const filled = () =>
  meshOfNamed(
    ['mat:steel', [...cube(-2, 2), ...reversed(ball([0, 0, 0], 1))]],
    ['mat:<fuel> & co', ball([0, 0, 0], 1)],
  );
const span = fc
  .uniqueArray(fc.integer({ min: -8, max: 8 }), { minLength: 2, maxLength: 2 })
  .map((ends) => ends.sort((a, b) => a - b));
const common = ([a, b], [c, d]) => Math.max(0, Math.min(b, d) - Math.max(a, c));

describe('a slice', () => {
  it('of a cube through its middle, across its diagonal, is a regular hexagon', () => {
    const [{ area, loops }] = sliceModel(modelOfSolids(cube(-1, 1, 3)), { normal: [1, 1, 1] }).regions;
    expect([area, loops.length, loops[0].length / 2]).toEqual([expect.closeTo(3 * Math.sqrt(3), 12), 1, 6]);
  });

  it('through vertices and edges has closed outlines that tile the block', () => {
    const { regions, overlaps } = sliceModel(modelOfMesh(filled()), atZ(0));
    expect(regions.map(({ isClosed, loops }) => [isClosed, loops.length])).toEqual([
      [true, 2],
      [true, 1],
    ]);
    expect([regions[0].area + regions[1].area, overlaps]).toEqual([expect.closeTo(16, 12), []]);
  });

  it('in a face shows the volume, from either side, and beyond the model is refused', () => {
    for (const z of [0, 1]) expect(sliceModel(modelOfSolids(cube(0, 1)), atZ(z)).regions[0].area).toBe(1);
    expect(() => sliceModel(modelOfSolids(cube(0, 1)), atZ(2))).toThrow(/z = 2 meets no volume/);
  });

  it('measures the overlap of two boxes, and none where they touch, however they are turned', () => {
    const property = fc.property(span, span, span, span, fc.nat(6), (x1, y1, x2, y2, angle) => {
      const place = ([x, y, z]) => [
        x * Math.cos(angle) - y * Math.sin(angle),
        x * Math.sin(angle) + y * Math.cos(angle),
        z,
      ];
      const solids = [
        [x1, y1],
        [x2, y2],
      ].map(([xs, ys], k) => mapped(box([xs[0], ys[0], -1], [xs[1], ys[1], 2], 1 + k), place));
      const area = common(x1, x2) * common(y1, y2);
      expect(sliceModel(modelOfSolids(...solids), atZ(0)).overlaps).toMatchObject(
        area > 0 ? [{ volumes: [1, 2], area: expect.closeTo(area, 7) }] : [],
      );
    });
    fc.assert(property);
  });

  it('bridges the gap of an open volume, and says so', () => {
    expect(sliceModel(modelOfSolids(cube(0, 1).slice(2)), atZ(0.5)).regions).toMatchObject([
      { area: 1, isClosed: false },
    ]);
  });

  it('is drawn with names as text, and with the same colours at the same places in SVG and PNG', () => {
    const slice = sliceModel(
      modelOfMesh(meshOfNamed(['mat:<a> & co', cube(0, 4)], ['mat:b', box([3, 2, 0], [8, 4, 4])])),
      atZ(1),
    );
    const options = { size: 400, window: [0, 8, 0, 4] };
    const [svg, png] = [svgOfSlice(slice, options), decode(pngOfSlice(slice, options))];
    expect(svg).not.toContain('<a>');
    const [, left, top] = /<clipPath id="plot"><rect x="(\d+)" y="(\d+)"/.exec(svg).map(Number);
    const colourAt = (x, y) =>
      `#${Buffer.from(png.data.subarray(3 * ((top + 50 * (4 - y)) * png.width + left + 50 * x)).subarray(0, 3)).toString('hex')}`;
    const fillOf = (title) => new RegExp(`fill="(#\\w+)"[^>]*><title>${title}`).exec(svg)[1];
    expect([colourAt(1, 1), colourAt(6, 3), colourAt(3.5, 3), colourAt(6, 1)]).toEqual([
      ...['volume 1', 'volume 2', 'overlap'].map(fillOf),
      '#ffffff',
    ]);
  });
});

describe('voxels', () => {
  it('have the exact share of a box, also of one that reaches beyond the grid or lies on its lines', async () => {
    const property = fc.asyncProperty(span, span, span, async (...spans) => {
      const model = modelOfSolids(box(...[0, 1].map((end) => spans.map((ends) => ends[end]))));
      const { materials } = await voxelizeModel(model, {
        grid: [4, 3, 2],
        bounds: { min: [-6, -6, -6], max: [6, 6, 6] },
        threads: 1,
      });
      materials[0].fractions.forEach((fraction, voxel) => {
        const cell = [
          [voxel % 4, 3],
          [Math.floor(voxel / 4) % 3, 4],
          [Math.floor(voxel / 12), 6],
        ];
        const shares = cell.map(
          ([index, size], axis) => common(spans[axis], [index * size - 6, (index + 1) * size - 6]) / size,
        );
        expect(fraction).toBeCloseTo(shares[0] * shares[1] * shares[2], 12);
      });
    });
    await fc.assert(property, { numRuns: 30 });
  });

  it('of a turned model add up to its volumes, agree with sampled points, and do not depend on the threads', async () => {
    const model = modelOfSolids(mapped([...cube(-2, 2), ...reversed(ball([0.3, 0, 0], 1))], turn(0.4, 1.1)));
    const [voxels, again] = await Promise.all(
      [1, 3].map((threads) => voxelizeModel(model, { grid: [3, 4, 5], threads })),
    );
    expect(again).toEqual(voxels);
    expect(voxels.materials[0].volume).toBeCloseTo(model.measureVolume(1), 10);
    const [query, random, { min, max }] = [new GeomQuery(model), randomOf(1), voxels.bounds];
    voxels.materials[0].fractions.forEach((fraction, voxel) => {
      const cell = [voxel % 3, Math.floor(voxel / 3) % 4, Math.floor(voxel / 12)];
      const sample = () =>
        cell.map((index, axis) => min[axis] + ((index + random()) * (max[axis] - min[axis])) / voxels.grid[axis]);
      expect(
        Math.abs(
          Array.from({ length: 400 }, sample).filter((point) => query.pointInVolume(1, point)).length / 400 - fraction,
        ),
      ).toBeLessThan(0.1);
    });
  });

  it('are written with twelve decimals, in as few characters as possible', () => {
    const random = randomOf(2);
    const shares = [
      0,
      1,
      0.5,
      1e-6,
      1e-7,
      1 - 1e-13,
      1.25,
      -0.01,
      ...Array.from({ length: 40_000 }, () => random() ** 9),
    ];
    const materials = [{ name: 'a', fractions: Float64Array.from(shares) }];
    const text = [...csvOfVoxels({ grid: [8, 3, 1667], bounds: { min: [0, 0, 0], max: [8, 3, 1667] }, materials })];
    const rows = shares.map((share, n) => {
      const indices = [n % 8, Math.floor(n / 8) % 3, Math.floor(n / 24)];
      return [...indices, ...indices.map((index) => index + 0.5), Math.round(1e12 * share) / 1e12].join();
    });
    expect(text.join('')).toBe(['i,j,k,x,y,z,a', ...rows, ''].join('\n'));
  });

  it('leave out the graveyard, tell densities apart, and come as CSV and as hexes', async () => {
    const mesh = addGraveyard(meshOfNamed(['mat:a,b/rho:1', cube(0, 1)], ['mat:a,b/rho:2', box([3, 0, 0], [4, 1, 1])]));
    const voxels = await voxelizeModel(modelOfMesh(mesh), { grid: [2, 1, 1], threads: 1 });
    expect([...csvOfVoxels(voxels)].join('')).toBe(
      'i,j,k,x,y,z,"a,b/rho:1","a,b/rho:2",void\n0,0,0,1,0.5,0.5,0.5,0,0.5\n1,0,0,3,0.5,0.5,0,0.5,0.5\n',
    );
    expect([...solidVolumes(meshOfVoxels(voxels))]).toEqual([2, 2].map((size) => expect.closeTo(size, 12)));
  });

  it('are counted where volumes overlap, and refused for an open volume', async () => {
    expect(await voxelizeModel(modelOfSolids(cube(0, 2), cube(1, 3)), { grid: [3, 3, 3], threads: 1 })).toMatchObject({
      overfilled: 1,
    });
    await expect(voxelizeModel(modelOfSolids(cube(0, 1).slice(1)), { grid: [1, 1, 1] })).rejects.toThrow(
      /3 open edges/,
    );
  });
});
