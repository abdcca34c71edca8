import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { cellQualities, firstOf } from '@meshloom/mesh-core';
import { sumOf } from '@meshloom/mesh-core/arrays';
import { areaVectorOf, centreOf, dot, minus, norm, rowOf, unit } from '@meshloom/mesh-core/geometry';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../../tools/test/folders.ts';
import { describeWith } from '../../../tools/test/requirements.ts';
import { readMesh, writeMesh } from '../../formats/dist/index.js';
import { addLayers, stripLayers } from '../src/index.ts';
import { expectConforming, groupSizes } from './checks.ts';
import { meshShape, SHAPES } from './shapes.js';
import { sizeJumps } from './size-jumps.js';

const OPTIONS = { walls: ['wall'], first: 1e-3, growth: 1.2, count: 15 };
/** The share with all layers, the tolerance of the first height, and the share within it. */
const TARGETS = [
  ['pipe', 1, 0.02, 1],
  ['sphere', 1, 0.02, 1],
  ['junction', 0.99, 0.1, 0.95],
  ['step', 0.99, 0.1, 0.95],
  ['cube', 0.99, 0.1, 0.95],
  ['wing', 0.97, 0.1, 0.9],
  ['two bodies', 0.97, 0.1, 0.9],
];

/** Walks up the wedges from each stored triangle that has one, without the report's help. */
function stacksOf({ coordinates, cells }) {
  const keyOf = (corners) => corners.toSorted().join();
  const tops = new Map();
  for (let at = 0; at < cells.wedge.vertices.length; at += 6)
    tops.set(keyOf(cells.wedge.vertices.subarray(at, at + 3)), cells.wedge.vertices.subarray(at + 3, at + 6));
  return Array.from({ length: cells.triangle.vertices.length / 3 }, (_, face) =>
    rowOf(cells.triangle.vertices, 3, face),
  )
    .filter((foot) => tops.has(keyOf(foot)))
    .map((foot) => {
      const area = areaVectorOf(coordinates, foot);
      const rise = minus(centreOf(coordinates, tops.get(keyOf(foot))), centreOf(coordinates, foot));
      let count = 0;
      for (let top = foot; (top = tops.get(keyOf(top)));) count++;
      return { area: norm(area), first: Math.abs(dot(rise, unit(area))), count };
    });
}

const leastOfTets = (mesh) => Math.min(...cellQualities(mesh).subarray(firstOf(mesh, 'tet'), firstOf(mesh, 'pyramid')));

describeWith('gmsh', "layers in Gmsh's meshes", () => {
  it.each(TARGETS)('meet the targets on the %s', (name, coverage, tolerance, share) => {
    const input = readMesh(meshShape(scratchFolder(), SHAPES[name], 0.15));
    const { mesh } = addLayers(input, OPTIONS);
    expectConforming(mesh);
    expect(cellQualities(mesh).some((quality) => quality <= 0)).toBe(false);
    expect(groupSizes(mesh)).toEqual(groupSizes(input));
    expect(leastOfTets(mesh)).toBeGreaterThan(leastOfTets(input) / 2);
    const [stacks, { wall }] = [stacksOf(mesh), groupSizes(input)];
    const shareWhere = (passes) => sumOf(stacks.filter(passes).map(({ area }) => area)) / wall + 1e-7;
    expect(shareWhere(({ count }) => count === 15)).toBeGreaterThan(coverage);
    expect(shareWhere(({ first }) => Math.abs(first / 1e-3 - 1) < tolerance)).toBeGreaterThan(share);
  });

  it.each([
    [1e-3, 3.5],
    [2.5e-3, 1.6],
  ])('go on into the tets, from a first height of %f', (first, mostJump) => {
    const { mesh } = addLayers(readMesh(meshShape(scratchFolder(), SHAPES.pipe, 0.15)), { ...OPTIONS, first });
    const jumps = sizeJumps(mesh);
    expect(jumps[0]).toBeGreaterThan(0.5);
    expect(jumps[jumps.length >> 1]).toBeLessThan(mostJump);
  });

  it.each(['junction', 'wing'])('come off the %s again', (name) => {
    const input = readMesh(meshShape(scratchFolder(), SHAPES[name], 0.15));
    const { mesh } = stripLayers(addLayers(input, OPTIONS).mesh);
    expectConforming(mesh);
    expect([Object.keys(mesh.cells), groupSizes(mesh)]).toEqual([['triangle', 'tet'], groupSizes(input)]);
    expect(leastOfTets(mesh)).toBeGreaterThan(leastOfTets(input) / 2);
  });

  describeWith('openfoam', 'checkMesh', () => {
    it.each(['junction', 'wing'])('finds no error in the topology or volumes of the %s', (name) => {
      const folder = scratchFolder();
      writeMesh(join(folder, 'a.foam'), addLayers(readMesh(meshShape(folder, SHAPES[name], 0.15)), OPTIONS).mesh);
      const env = { ...process.env, WM_PROJECT_DIR: '/usr/share/openfoam' };
      const report = execFileSync('checkMesh', ['-case', folder], { env, encoding: 'utf8' });
      expect(report.slice(0, report.indexOf('Checking geometry'))).not.toMatch(/\*\*\*/);
      expect(report).toMatch(/Max cell openness.* OK[^]*Cell volumes OK[^]*Face pyramids OK/);
    });
  });
});
