import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { runChef } from '@meshloom/chef-partition';
import { expect, it } from 'vitest';
import { BIN, repositoryPath } from '../../../tools/test/command.ts';
import { hashFiles } from '../../../tools/test/folders.ts';
import { launch } from '../../../tools/test/launch.ts';
import { describeWith, judgeCase } from '../../../tools/test/requirements.ts';
import { readCase, REFINE, verticesOf, writeRestarts } from '../../../tools/test/run-folder.ts';
import { meshedFolder, useSettings } from './gmsh-models.ts';

const SIZES = { layerFirstHeight: 0.02, layerGrowth: 1.4, layerCount: 4 };
const LAYERS = { layerWalls: 'wall', ...SIZES };
const SPJ =
  'comp3: inlet 2 1 0 0 1\ncomp3: wall 2 0 1 0 0\ntemperature: wall 2 300\nnatural pressure: outlet 2 0\nsurf ID: wall 2 1';
const pipe = (settings) => meshedFolder(repositoryPath('examples/pipe/pipe.geo'), { spj: SPJ, ...LAYERS, ...settings });
const radiusOf = ({ point: [x, y] }) => Math.hypot(x, y);

async function judged(folder) {
  const summary = await runChef({ folder, threads: 1 });
  const facts = judgeCase(summary.files.case);
  expect(facts).toMatchObject({ status: 0, faults: '' });
  return { ...summary, facts, points: verticesOf(readCase(summary.files.case)) };
}

describeWith(['gmsh', 'the corpus in ../shared'], 'layers that adapt.inp asks for', () => {
  it('give the conditions of the wall to its vertices alone, and those of the inlet to its quads', async () => {
    const folder = pipe({ numTotParts: 3 });
    const dry = await runChef({ folder, threads: 1, dryRun: true });
    const { cells, layers, points } = await judged(folder);
    expect([dry.cells, dry.layers]).toEqual([cells, layers]);
    expect(layers).toMatchObject([{ name: 'wall', coverage: 1, firstHeightShare: 1 }]);
    for (const vertex of points) {
      const isOnWall = radiusOf(vertex) > 0.499;
      expect([(vertex.code & 2) > 0, (vertex.code & 56) === 56]).toEqual([
        isOnWall,
        isOnWall || vertex.point[2] < 1e-9,
      ]);
    }
  });

  it.each([
    [{ splitAllLayerEdges: 0 }, 4, 0.48],
    [{ splitAllLayerEdges: 1 }, 8, 0.49],
    [{ Tetrahedronize: 1 }, 0, 0.48],
  ])('are refined and snapped with %j', async (settings, factor, firstRadius) => {
    const folder = pipe({});
    const coarse = await runChef({ folder, threads: 1, dryRun: true });
    const geometryFileName = repositoryPath('examples/pipe/pipe.json');
    useSettings(folder, { ...LAYERS, ...REFINE, Snap: 1, geometryFileName, numTotParts: 4, ...settings });
    const { cells, snap, points } = await judged(folder);
    expect([cells.wedge, snap.fellShort]).toEqual([factor * coarse.cells.wedge, 0]);
    const [wall, inner] = [2, 0].map((code) => points.filter((vertex) => (vertex.code & 2) === code).map(radiusOf));
    expect(Math.min(...wall)).toBeCloseTo(0.5, 9);
    expect(Math.max(...inner)).toBeCloseTo(firstRadius, 2.5);
  });

  it('carry a solution, and say what to do in the next run', async () => {
    const folder = pipe({ layerWalls: undefined, numTotParts: 2, outMeshFileName: 'two/' });
    const { files } = await runChef({ folder, threads: 1 });
    writeRestarts(files.case, readCase(files.case), 1, { solution: (point) => [0, ...point, 300] });
    const restart = { SolutionMigration: 1, restartFileName: '2-procs_case/restart', timeStepNumber: 1 };
    useSettings(folder, { ...LAYERS, ...restart, meshFileName: 'two/', numTotParts: 3, outMeshFileName: 'three/' });
    for (const { point, solution } of (await judged(folder)).points)
      point.forEach((value, axis) => expect(solution[1 + axis]).toBeCloseTo(value, 9));
    useSettings(folder, { ...LAYERS, meshFileName: 'three/', numTotParts: 1 });
    await expect(runChef({ folder, threads: 1 })).rejects.toThrow(/has wedges[^]*remove layerWalls/);
  });

  it('grow on the walls that adaptation has made', async () => {
    const folder = pipe({ layerWalls: undefined, numTotParts: 2 });
    const { files } = await runChef({ folder, threads: 1 });
    writeRestarts(files.case, readCase(files.case), 1, {
      solution: ([x, y, z]) => [0, 0, 0, x * x + y * y + z * z, 300],
    });
    const restart = { SolutionMigration: 1, restartFileName: '2-procs_case/restart', timeStepNumber: 1 };
    useSettings(folder, {
      ...LAYERS,
      ...restart,
      adaptFlag: 1,
      AdaptStrategy: 8,
      adaptFields: 'velocity',
      adaptCells: 4000,
      adaptMaxStretch: 1,
    });
    const [dry, { cells, layers }] = [await runChef({ folder, threads: 1, dryRun: true }), await judged(folder)];
    expect(layers[0].coverage).toBe(1);
    expect(Math.abs(Math.log2(dry.cells.tet / cells.tet))).toBeLessThan(1.5);
  });

  it('grow on one side of the face between two regions', async () => {
    const spj = 'temperature: interface 2 300';
    const folder = meshedFolder('jacketed-pipe', {
      spj,
      ...SIZES,
      layerWalls: 'interface',
      layerRegions: 'fluid',
      numTotParts: 2,
    });
    const { points, layers, facts } = await judged(folder);
    const radii = (code) => points.filter((vertex) => (vertex.code & 2) === code).map(radiusOf);
    expect([layers[0].coverage, facts.periodicGroups > 0]).toEqual([1, true]);
    for (const radius of radii(2)) expect(radius).toBeCloseTo(0.5, 9);
    expect(Math.max(...radii(0).filter((radius) => radius < 0.5))).toBeCloseTo(0.48, 2);
    expect(Math.min(...radii(0).filter((radius) => radius > 0.5))).toBeGreaterThan(0.54);
  });

  it.each([
    [{ layerWalls: 'wal' }, /adapt.inp:\d+: the model has no face "wal"/],
    [{ layerCount: undefined }, /layers need three of/],
    [{ layerGrowth: '1,2' }, /layerGrowth cannot be 1,2/],
    [{ layerCount: '4, inlet=2' }, /layerWalls does not list "inlet"/],
  ])('refuse %j', (settings, message) =>
    expect(runChef({ folder: pipe(settings), threads: 1 })).rejects.toThrow(message),
  );

  describeWith('mpich', 'on ranks', () => {
    it('keep a periodic sector matched, with the bytes of one thread', async () => {
      const layers = { layerWalls: '3, 4', ...SIZES, layerCount: '4,3=2' };
      const cwd = meshedFolder('sector', { ...layers, ...REFINE, axisymmetry: 1, Snap: 1, numTotParts: 5 });
      const summary = await judged(cwd);
      expect(summary.layers.map(({ coverage }) => coverage)).toEqual([1, 1]);
      const onSides = summary.points.filter(({ point: [x, y] }) => Math.abs(Math.sin(3 * Math.atan2(y, x))) < 1e-7);
      expect(2 * summary.facts.periodicGroups).toBe(new Set(onSides.map(({ point }) => point.join())).size);
      const expected = hashFiles(cwd);
      rmSync(join(cwd, '0'), { recursive: true });
      const { status } = await launch('mpich', 3, [BIN, 'chef'], { cwd }).result;
      expect([status, hashFiles(cwd)]).toEqual([0, expected]);
    });
  });
});
