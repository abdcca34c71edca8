import { join } from 'node:path';
import { cellQualities, countOf, findTag, groupsOf, validateMesh, withGroups, withTag } from '@meshloom/mesh-core';
import { collect } from '@meshloom/mesh-core/arrays';
import { distance, meansOfRows, pointAt } from '@meshloom/mesh-core/geometry';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { meshloom } from '../../../tools/test/command.ts';
import { scratchFolder } from '../../../tools/test/folders.ts';
import { readMesh, writeMesh } from '../../formats/dist/index.js';
import { addLayers, estimateFirstHeight } from '../src/index.ts';
import { box } from './boxes.ts';
import { endsAlongX, expectConforming, groupSizes, pointsOf } from './checks.ts';

const SIZES = { first: 0.01, growth: 1.5, count: 4 };
const SIDES = ['x0', 'x1', 'y0', 'y1', 'z0', 'z1'];

/** Also checks what must hold of every result. */
function layered(input, options, { isFlat = true } = {}) {
  const result = addLayers(input, options);
  expectConforming(result.mesh);
  expect(cellQualities(result.mesh).some((quality) => quality <= 0)).toBe(false);
  expect(validateMesh(result.mesh).turned).toBe(0);
  for (const [name, size] of isFlat ? Object.entries(groupSizes(input)) : [])
    expect(groupSizes(result.mesh)[name]).toBeCloseTo(size, 7);
  return result;
}

const levelsOf = (mesh) =>
  [...new Set(Array.from(mesh.cells.wedge.vertices, (one) => Number(mesh.coordinates[3 * one + 2].toFixed(9))))].sort();

describe('layers', () => {
  it.each([
    SIZES,
    { first: 0.01, thickness: 0.08125, count: 4 },
    { growth: 1.5, thickness: 0.08125, count: 4 },
    { first: 0.01, growth: 1.5, thickness: 0.08125 },
  ])('stand on a floor at the heights of %j, and give the sides quads', (sizes) => {
    const { mesh, walls } = layered(box(3), { walls: ['z0'], ...sizes });
    expect(levelsOf(mesh)).toEqual([0, 0.01, 0.025, 0.0475, 0.08125]);
    expect([countOf(mesh, 'wedge'), countOf(mesh, 'quad')]).toEqual([18 * 4, 12 * 4]);
    expect(walls).toMatchObject([{ name: 'z0', coverage: 1, firstHeightShare: 1, shortfalls: [] }]);
  });

  it('fill concave and convex corners, although they are thicker than the cells', () => {
    const input = box(8, { keeps: ([x, y, z]) => x > 0.25 || y > 0.25 || z > 0.25 });
    const onWarning = vi.fn();
    const { mesh, walls, leastQuality } = layered(input, { walls: [...SIDES, 'inner'], ...SIZES, count: 5, onWarning });
    expect(walls.map(({ coverage, firstHeightShare }) => coverage * firstHeightShare)).toEqual(Array(7).fill(1));
    expect(leastQuality.after).toBeGreaterThan(leastQuality.before / 2);
    expect(onWarning).not.toHaveBeenCalled();
    expect(pointsOf(mesh, 'inner').sort()).toEqual(pointsOf(input, 'inner').sort());
  });

  it('thin out in a gap, and keep their first height', () => {
    const input = box(4, { bend: ([x, y, z]) => [x, y, 0.15 * z] });
    const { walls } = layered(input, { walls: ['z0', 'z1'], ...SIZES });
    expect(walls[0]).toMatchObject({ coverage: 1, firstHeightShare: 1, shortfalls: [{ kind: 'thickness', share: 1 }] });
    expect(walls[0].thickness.max).toBeLessThan(0.075);
  });

  it('end in pyramids and tets at the edge of a plate, and say where', () => {
    const input = box(4, { nameOf: ([x, , z]) => (z < 1e-9 && x > 0.25 ? 'plate' : undefined) });
    const { mesh, walls } = layered(input, { walls: ['plate'], ...SIZES, writeFields: true });
    expect(countOf(mesh, 'pyramid')).toBe(4 * 4);
    expect(walls[0].coverage).toBeCloseTo(2 / 3, 12);
    expect(walls[0].shortfalls).toMatchObject([{ kind: 'layers', at: { 0: expect.closeTo(1 / 3) } }]);
    expect(findTag(mesh, 'layers').columns.triangle.values.filter((count) => count === 4)).toHaveLength(16);
  });

  it('give each wall its own sizes', () => {
    const { walls } = layered(box(4), { walls: ['z0', { group: 'x0', count: 2, first: 0.02 }], ...SIZES });
    expect(walls).toMatchObject([
      { coverage: 1, firstHeight: { min: expect.closeTo(0.01, 9), max: expect.closeTo(0.01, 9) } },
      { coverage: 1, firstHeight: { max: expect.closeTo(0.02, 9) }, asked: { thickness: 0.05 } },
    ]);
  });

  it('carry fields, and slide along the border of two regions', () => {
    const plain = box(4, { regionOf: ([x]) => (x < 0.5 ? 'left' : 'right') });
    const heights = meansOfRows(plain.coordinates, 3, plain.cells.tet.vertices, 4).filter((_, at) => at % 3 === 2);
    const input = [
      { name: 'position', components: 3, columns: { vertex: { values: plain.coordinates } } },
      { name: 'storey', components: 1, columns: { tet: { values: heights.map((z) => Math.floor(4 * z)) } } },
    ].reduce(withTag, plain);
    const { mesh, walls } = layered(input, { walls: ['z0'], ...SIZES });
    expect(walls[0].coverage).toBe(1);
    const errors = findTag(mesh, 'position').columns.vertex.values.map((value, at) => value - mesh.coordinates[at]);
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-12);
    const centres = meansOfRows(mesh.coordinates, 3, mesh.cells.tet.vertices, 4);
    findTag(mesh, 'storey').columns.tet.values.forEach((storey, tet) =>
      expect(Math.abs(4 * centres[3 * tet + 2] - storey - 0.5)).toBeLessThan(0.5 + 1e-9),
    );
  });

  it('keep periodic faces matched along an axis', () => {
    const input = box(4, { bend: ([x, y, z]) => [x, y + 0.1 * z, z + 0.1 * (1 - z) * x * (1 - x) * (1 + 2 * x)] });
    const { mesh, walls } = layered(input, { walls: ['z0'], ...SIZES, periodic: ['x'] }, { isFlat: false });
    const [low, high] = endsAlongX(mesh);
    expect(high).toEqual(low);
    expect(walls[0].coverage).toBe(1);
  });

  it('keep the link of a sector, and slide on its round faces', () => {
    const bend = ([x, y, z]) => [(1 + x) * Math.cos(y / 2), (1 + x) * Math.sin(y / 2), z + 0.1 * x];
    const [straight, sector, cos, sin] = [box(4), box(4, { bend }), Math.cos(0.5), Math.sin(0.5)];
    const [masters, slaves] = [0, 1].map((y) => collect(125, (vertex) => straight.coordinates[3 * vertex + 1] === y));
    const pairs = Int32Array.from([...slaves].flatMap((slave, k) => [slave, masters[k]]));
    const affine = [cos, -sin, 0, 0, sin, cos, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
    const input = withGroups(sector, groupsOf(sector), [{ dimension: 2, master: 3, slave: 4, affine, pairs }]);
    const { mesh, walls } = layered(input, { walls: ['z0'], ...SIZES }, { isFlat: false });
    const [link] = mesh.labels.periodicLinks;
    expect([walls[0].coverage, link.pairs.length / 2]).toEqual([1, pointsOf(mesh, 'y1').length]);
    for (let at = 0; at < link.pairs.length; at += 2) {
      const [slave, [x, y, z]] = [0, 1].map((side) => pointAt(mesh.coordinates, link.pairs[at + side]));
      expect(distance(slave, [cos * x - sin * y, sin * x + cos * y, z])).toBeLessThan(1e-9);
    }
    for (const [x, y] of pointsOf(mesh, 'x1')) expect(Math.hypot(x, y)).toBeCloseTo(2, 3);
    expect(() => addLayers(input, { walls: ['y0'], ...SIZES })).toThrow(/y0 is periodic/);
  });

  it('conform and stay valid on any walls of any heap of blocks, at any scale', () => {
    const holes = fc.uniqueArray(fc.integer({ min: 0, max: 26 }), { minLength: 1, maxLength: 6 });
    const [thicknesses, scales] = [fc.constantFrom(0.01, 0.2, 3), fc.constantFrom(1e-6, 1, 1e6)];
    fc.assert(
      fc.property(holes, fc.subarray(SIDES), thicknesses, scales, (cut, sides, thickness, scale) => {
        const keeps = (centre) => !cut.includes(centre.reduce((sum, value) => 3 * sum + Math.floor(3 * value), 0));
        const input = box(3, { keeps, bend: (point) => point.map((value) => value * scale) });
        const options = { walls: ['inner', ...sides], thickness: thickness * scale, growth: 1.2, count: 3 };
        const { mesh, leastQuality } = layered(input, options, { isFlat: false });
        const sizes = groupSizes(mesh);
        expect(leastQuality.after).toBeGreaterThan(leastQuality.before / 2);
        for (const [name, size] of Object.entries(groupSizes(input))) expect(sizes[name] / size).toBeCloseTo(1, 7);
      }),
      { numRuns: 4 },
    );
  }, 120_000);

  describe('on a wall with tets on both sides', () => {
    const halves = { regionOf: ([, , z]) => (z < 0.5 ? 'solid' : 'fluid'), isInner: ([, , z]) => z === 0.5 };

    it.each([
      [undefined, [0.41875, 0.4525, 0.475, 0.49, 0.5, 0.51, 0.525, 0.5475, 0.58125]],
      [['fluid'], [0.5, 0.51, 0.525, 0.5475, 0.58125]],
    ])('grow in the regions %j, and stay periodic', (regions, levels) => {
      const { mesh, walls } = layered(box(4, halves), {
        walls: ['inner'],
        regions,
        ...SIZES,
        periodic: ['x'],
        writeFields: true,
      });
      expect([levelsOf(mesh), walls[0].coverage, mesh.labels.periodicLinks]).toEqual([levels, 1, []]);
      expect(findTag(mesh, 'layers').columns.triangle.values.filter((count) => count === 4)).toHaveLength(32);
      expect(endsAlongX(mesh)[0]).toEqual(endsAlongX(mesh)[1]);
    });

    it('end at the free edges of a baffle', () => {
      const isInner = ([x, y, z]) => z === 0.5 && x < 5 / 6 && y > 1 / 6 && y < 5 / 6;
      const { mesh, walls } = layered(box(6, { isInner }), { walls: ['inner', 'x0'], ...SIZES });
      expect(walls[0].coverage).toBeCloseTo(8 / 20, 1);
      expect(countOf(mesh, 'pyramid')).toBeGreaterThan(0);
    });

    it('need a region that touches it', () =>
      expect(() => addLayers(box(4, halves), { walls: ['z0'], regions: ['fluid'], ...SIZES })).toThrow(
        /z0 touches none/,
      ));
  });

  it('refuse what they cannot do', () => {
    const input = box(2);
    expect(() => addLayers(input, { walls: ['z2'], ...SIZES })).toThrow(/no group of faces "z2"[^]*x0, x1/);
    expect(() => addLayers(input, { walls: ['z0'], ...SIZES, thickness: 1 })).toThrow(/exactly three/);
    expect(() => addLayers(input, { walls: ['z0'], first: 1, thickness: 2, count: 3 })).toThrow(/do not fit/);
    const { mesh } = addLayers(input, { walls: ['z0'], ...SIZES });
    expect(() => addLayers(mesh, { walls: ['z1'], ...SIZES })).toThrow(/only in a mesh of tets/);
  });

  it('take the first height from y+', () => {
    // Re = 1e7, so Cf = 0.0026.
    const { first } = estimateFirstHeight({ yPlus: 2, speed: 10, length: 1, viscosity: 1e-6 });
    expect(first).toBeCloseTo(2e-6 / (10 * Math.sqrt(0.0013)), 15);
  });

  it('run as a command', () => {
    const folder = scratchFolder();
    writeMesh(join(folder, 'box.msh'), box(3));
    const run = (flags) =>
      meshloom(folder, ...`layers box.msh -o out.msh --walls z0,z1 --growth 1.5 ${flags}`.split(' '));
    expect(JSON.parse(run('--first 0.01 --count 4,z1=2 --json').stdout).walls).toMatchObject([
      { name: 'z0', coverage: 1 },
      { name: 'z1', coverage: 1 },
    ]);
    const mesh = readMesh(join(folder, 'out.msh'));
    expect([countOf(mesh, 'wedge'), groupSizes(mesh)]).toEqual([18 * 6, groupSizes(box(3))]);
    expect(run('--y-plus 1 --speed 1 --length 1 --viscosity 0.001 --count 2').stdout).toMatch(
      /Cf = 0.664 \/ Re\^\(1\/2\) = 0.021[^]*z1: 2 layers from 0.00976/,
    );
  });
});
