import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { countOf, findTag, generateBox, groupsOf, withGroups, withTag } from '@meshloom/mesh-core';
import { describe, expect, it } from 'vitest';
import { cellsOf, meanOf, pointOf, rowsOf } from '../../../tools/test/brute-force.ts';
import { meshloom } from '../../../tools/test/command.ts';
import { scratchFolder } from '../../../tools/test/folders.ts';
import { adaptFile, readMesh, writeMesh } from '../dist/index.js';

/** A folder with the unit cube as `box.msh`, and fields from functions of position. */
function withBox(divisions, fields = {}) {
  const box = generateBox({ divisions: [divisions, divisions, divisions] });
  const groups = groupsOf(box).flatMap((group) =>
    group.dimension > 1 ? [{ ...group, name: `side ${group.dimension}.${group.id}` }] : [],
  );
  let mesh = withGroups({ ...box, classification: undefined }, groups);
  for (const [name, valueAt] of Object.entries(fields)) {
    const values = Float64Array.from(rowsOf(box.coordinates, 3).flatMap((point) => valueAt(...point)));
    mesh = withTag(mesh, {
      name,
      components: (3 * values.length) / box.coordinates.length,
      columns: { vertex: { values } },
    });
  }
  const folder = scratchFolder();
  writeMesh(join(folder, 'box.msh'), mesh);
  return { folder, path: (name) => join(folder, name) };
}

const solution = (type, rows) =>
  `MeshVersionFormatted 2\nDimension 3\nSolAtVertices\n${rows.length}\n1 ${type}\n${rows.join('\n')}\nEnd\n`;
const shareOfTets = (mesh, passes) =>
  cellsOf(mesh, 'tet').filter((tet) => passes(...meanOf(tet.map((vertex) => pointOf(mesh, vertex))))).length /
  countOf(mesh, 'tet');

describe('adaptFile', () => {
  it('follows the finer of a file of tensors and a file of sizes, and keeps names and fields', async () => {
    const { path } = withBox(1, { height: (x, y, z) => z });
    writeFileSync(path('a.sol'), solution(3, Array(8).fill('1 0 1 0 0 400')));
    writeFileSync(path('b.sol'), solution(1, Array(8).fill('0.25')));
    const report = await adaptFile(path('box.msh'), path('out.msh'), {
      metrics: [path('a.sol'), path('b.sol')],
      writeMetric: true,
    });
    const mesh = readMesh(path('out.msh'));
    expect(report.predictedCells).toBe(Math.round(9.6 * 4 * 4 * 20));
    expect(report.cells).toBe(countOf(mesh, 'tet'));
    expect(Math.abs(report.cells / report.predictedCells - 1)).toBeLessThan(0.1);
    expect(groupsOf(mesh).map(({ name }) => name)).toEqual(groupsOf(readMesh(path('box.msh'))).map(({ name }) => name));
    expect([...findTag(mesh, 'height').columns.vertex.values]).toEqual(
      rowsOf(mesh.coordinates, 3).map(([, , z]) => expect.closeTo(z, 9)),
    );
    expect(Math.max(...findTag(mesh, 'metric').columns.vertex.values)).toBeCloseTo(400, 0);
  });

  it("finds a size that the input's vertices miss", async () => {
    const { path } = withBox(1);
    await adaptFile(path('box.msh'), path('out.vtu'), { sizes: ['0.08 + abs(x - 0.5)'], effort: 0.3 });
    expect(shareOfTets(readMesh(path('out.vtu')), (x) => Math.abs(x - 0.5) < 0.1)).toBeGreaterThan(0.5);
  });

  it('takes sizes from the components of a field', async () => {
    const { path } = withBox(3, { 'my flow': (x, y) => [0, y, 5] });
    await adaptFile(path('box.msh'), path('out.vtu'), { sizes: ['0.1 + 0.3*my_flow_y'], effort: 0.3 });
    expect(shareOfTets(readMesh(path('out.vtu')), (x, y) => y < 0.5)).toBeGreaterThan(0.8);
  });

  it('spends a number of cells on the fronts of two fields', async () => {
    const { path } = withBox(8, { a: (x) => Math.exp(-20 * x), b: (x, y) => 1e6 * Math.exp(20 * (y - 1)) });
    const { cells } = await adaptFile(path('box.msh'), path('out.meshb'), {
      fields: ['a', 'b'],
      cells: 3000,
      effort: 0.5,
    });
    const mesh = readMesh(path('out.meshb'));
    expect(Math.abs(cells / 3000 - 1)).toBeLessThan(0.1);
    expect(shareOfTets(mesh, (x) => x < 0.25)).toBeGreaterThan(0.4);
    expect(shareOfTets(mesh, (x, y) => y > 0.75)).toBeGreaterThan(0.4);
  });

  it.each([
    [
      solution(3, [...Array(7).fill('1 0 1 0 0 1'), '1 0 -1 0 0 1']),
      /m\.sol: the metric of vertex 8 .* not positive definite/,
    ],
    [solution(1, Array(9).fill('1')), /m\.sol: it has values for 9 vertices, and the mesh has 8/],
    [solution(2, Array(8).fill('1 1 1')), /m\.sol: this file holds no metric/],
    [solution(1, Array(8).fill('1e-6')), /ask for about 9,600,000,000,000,000,000 tets.*mesh's unit/s],
  ])('refuses a metric that cannot be followed, and writes nothing (%#)', async (text, message) => {
    const { path } = withBox(1);
    writeFileSync(path('m.sol'), text);
    await expect(adaptFile(path('box.msh'), path('out.vtu'), { metrics: [path('m.sol')] })).rejects.toThrow(message);
    expect(existsSync(path('out.vtu'))).toBe(false);
  });

  it.each(['out.pvtu', 'box.msh/out.vtu'])('refuses the output %s before it adapts', async (name) => {
    const [{ path }, progress] = [withBox(1), []];
    const run = adaptFile(path('box.msh'), path(name), { onProgress: (tets) => progress.push(tets) });
    await expect(run).rejects.toThrow(`${path(name)}:`);
    expect(progress).toEqual([]);
  });
});

describe('meshloom adapt', () => {
  it('predicts, and then reports the fit before and after', () => {
    const { folder, path } = withBox(2);
    const dry = meshloom(folder, 'adapt', 'box.msh', '-o', 'out.msh', '--size', '0.2', '--dry-run');
    expect([dry.stdout, existsSync(path('out.msh'))]).toEqual([expect.stringContaining('about 1,200 cells'), false]);
    const { before, after, files } = JSON.parse(
      meshloom(folder, 'adapt', 'box.msh', '-o', 'out.msh', '--size', '0.2', '--json').stdout,
    );
    expect([before.tets, before.unitShare, files]).toEqual([48, 0, ['out.msh']]);
    expect(after.unitShare).toBeGreaterThan(0.99);
  });

  it('needs a count of cells for a field', () => {
    const { status, stderr } = meshloom(scratchFolder(), 'adapt', 'box.msh', '-o', 'out.msh', '--field', 'p');
    expect([status, stderr]).toEqual([2, expect.stringContaining('--field needs --cells')]);
  });
});
