import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runChef } from '@meshloom/chef-partition';
import { convertFile } from '@meshloom/formats';
import { createAnalyticModel } from '@meshloom/gmi';
import { registerModelLoader } from '@meshloom/gmi/node';
import { SHAPES } from '@meshloom/mesh-core';
import { checkCase, readCaseMesh } from '@meshloom/phasta-io/node';
import { expect, it } from 'vitest';
import { pointOf, rowsOf, solidsOf, sum, volumeOf } from '../../../tools/test/brute-force.ts';
import { BIN, repositoryPath } from '../../../tools/test/command.ts';
import { hashFiles, scratchFolder } from '../../../tools/test/folders.ts';
import { launch } from '../../../tools/test/launch.ts';
import { describeWith } from '../../../tools/test/requirements.ts';
import {
  makeRunFolder,
  ownNotices,
  readCase,
  REFINE,
  verticesOf,
  writeRestarts,
} from '../../../tools/test/run-folder.ts';
import { meshedFolder, useSettings } from './gmsh-models.ts';

const SNAP = { ...REFINE, Snap: 1 };
const PIPE = repositoryPath('examples/pipe/pipe.geo');
const PIPE_JSON = repositoryPath('examples/pipe/pipe.json');
const FLAT_TETS = { options: ['-setnumber', 'far', '1.08'], spj: 'density: ball 2 1\ndensity: far 2 1' };

const fromAxis = ([x, y]) => Math.hypot(x, y);
const fromCentre = (point) => Math.hypot(...point);
const distinct = (points) => [...new Map(points.map((point) => [point.join(), point])).values()];
const largestMiss = (values, wanted) => Math.max(...values.map((value) => Math.abs(value - wanted)));

/** Runs Chef. `walls` are the vertices with an essential condition. */
async function run(folder, settings, threads = 1) {
  useSettings(folder, { partitionMethod: 'rib', ParmaPtn: 0, ...settings });
  const summary = await runChef({ folder, threads });
  const parts = readCase(summary.files.case);
  const vertices = verticesOf(parts);
  const meshes = parts.map(({ coordinates, interior }) => ({
    coordinates,
    cells: Object.fromEntries(interior.map(({ shape, vertices }) => [shape, { vertices }])),
  }));
  const volumes = meshes.flatMap((mesh) => solidsOf(mesh).map((solid) => volumeOf(mesh, solid)));
  const points = distinct(vertices.map(({ point }) => point));
  // Copies of a vertex agree to the last bit.
  expect(points.length).toBe(summary.vertices);
  expect(volumes.filter((volume) => !(volume > 0))).toEqual([]);
  const walls = distinct(vertices.filter(({ code }) => code & 1).map(({ point }) => point));
  return {
    ...summary,
    meshes,
    points,
    walls,
    volume: sum(volumes),
    told: ownNotices(summary)
      .map(({ message }) => message)
      .join(),
  };
}

/** The lengths of the wedges' upright edges. */
function layerThicknesses({ meshes }) {
  const lengths = meshes.flatMap((mesh) =>
    solidsOf(mesh)
      .filter(({ shape }) => shape === 'wedge')
      .flatMap(({ vertices }) => [0, 1, 2].map((k) => [pointOf(mesh, vertices[k]), pointOf(mesh, vertices[k + 3])]))
      .map(([low, high]) => fromCentre(low.map((value, axis) => value - high[axis]))),
  );
  return lengths.sort((a, b) => a - b);
}

function changeOfLayers(...runs) {
  const [before, after] = runs.map(layerThicknesses);
  expect([before.length > 0, after.length]).toEqual([true, before.length]);
  return largestMiss(
    after.map((length, k) => length - before[k]),
    0,
  );
}

describeWith('gmsh', 'Snap', () => {
  const coarsePipe = () => meshedFolder(PIPE, { spj: 'density: wall 2 1', options: ['-clscale', '1.5'] });

  it('leaves a pipe a tenth of its volume error after two rounds, without a CAD file', async () => {
    const folder = coarsePipe();
    const before = await run(folder, {});
    const after = await run(folder, { ...SNAP, RecursiveUR: 2, numTotParts: 3 });
    expect(Math.PI - after.volume).toBeLessThan((Math.PI - before.volume) / 10);
    expect(largestMiss(after.walls.map(fromAxis), 0.5)).toBeLessThan(1e-10);
    expect(distinct([...after.points, ...before.points]).length).toBe(after.points.length);
    const isOuter = (point) => fromAxis(point) > 0.5 - 1e-10 || point[2] === 0 || point[2] === 4;
    const vertices = after.points.filter(isOuter).length - before.points.filter(isOuter).length;
    expect(after.snap).toEqual({ vertices, fellShort: 0, largestShortfall: 0, meanShortfall: 0 });
  });

  it.each(['json', 'step'])('puts the wall on the cylinder of a .%s model', async (kind) => {
    const folder = coarsePipe();
    const modelFileName = kind === 'json' ? PIPE_JSON : join(folder, `pipe.${kind}`);
    if (kind !== 'json') execFileSync('gmsh', [PIPE, '-0', '-o', modelFileName]);
    const { walls, told } = await run(folder, { ...SNAP, modelFileName });
    expect([largestMiss(walls.map(fromAxis), 0.5) < 1e-10, told]).toEqual([true, '']);
  });

  it('takes a model of a kind whose loader the user has registered', async () => {
    const folder = coarsePipe();
    const pipeOf = (radius) => createAnalyticModel(JSON.parse(readFileSync(PIPE_JSON, 'utf8').replace('0.5', radius)));
    registerModelLoader('radius', (path) => pipeOf(readFileSync(path, 'utf8')));
    writeFileSync(join(folder, 'pipe.radius'), '0.501');
    const { walls } = await run(folder, { ...SNAP, modelFileName: 'pipe.radius' });
    expect(Math.max(...walls.map(fromAxis))).toBeCloseTo(0.501, 10);
  });

  it('follows the given geometry, not the mesh, and takes it beside an .smb mesh', async () => {
    const folder = coarsePipe();
    convertFile(join(folder, 'mesh.msh'), join(folder, 'pipe.smb'));
    writeFileSync(join(folder, 'wide.json'), readFileSync(PIPE_JSON, 'utf8').replace('0.5', '0.502'));
    const files = { meshFileName: 'pipe.smb', modelFileName: 'pipe.dmg', geometryFileName: 'wide.json' };
    const { walls, told } = await run(folder, { ...SNAP, ...files });
    expect(new Set(walls.map((point) => fromAxis(point).toFixed(10)))).toEqual(
      new Set(['0.5000000000', '0.5020000000']),
    );
    expect(told).toMatch(/lie up to 0\.0020 from .*wide\.json/);
  });

  it.each([
    [{ modelFileName: 'lost.step' }, /lost\.step: there is no such file/],
    [{ ...SNAP, geometryFileName: repositoryPath('examples/channel/channel.dmg') }, /has no geometry to snap to/],
  ])('refuses %j', async (settings, message) => {
    await expect(run(coarsePipe(), settings)).rejects.toThrow(message);
  });

  it('keeps the thickness of wedge layers that are split, and cut by parts', async () => {
    const folder = meshedFolder('layered-ball', { spj: 'density: ball 2 1' });
    const settings = { splitAllLayerEdges: 1, numTotParts: 7 };
    const [plain, snapped] = [
      await run(folder, { ...REFINE, ...settings }),
      await run(folder, { ...SNAP, ...settings }),
    ];
    expect(largestMiss(plain.walls.map(fromCentre), 1)).toBeGreaterThan(0.03);
    expect(largestMiss(snapped.walls.map(fromCentre), 1)).toBeLessThan(1e-10);
    expect(changeOfLayers(plain, snapped)).toBeLessThan(1e-12);
  });

  it('bends layers of hexes with the wall, also on the inlet', async () => {
    const { points, snap } = await run(meshedFolder('layered-pipe'), {
      ...SNAP,
      RecursiveUR: 2,
      numTotParts: 5,
    });
    // On each of the four levels, 12 vertices around become 48. The 5 along stay, as the core's wedges are a stack.
    const counts = [1, 0.999, 0.998, 0.997].map(
      (radius) => points.filter((point) => Math.abs(fromAxis(point) - radius) < 1.2e-4).length,
    );
    expect([counts, snap.fellShort]).toEqual([Array(4).fill(48 * 5), 0]);
  });

  it('backs off where cells are too flat, leaves them fit to be cut, and counts the vertices', async () => {
    const folder = meshedFolder('layered-ball', FLAT_TETS);
    const { walls, snap, told } = await run(folder, { ...SNAP, RecursiveUR: 2, Tetrahedronize: 1, numTotParts: 4 });
    const gaps = walls.map((point) => Math.min(...[1, 1.08].map((radius) => Math.abs(fromCentre(point) - radius))));
    const short = gaps.filter((gap) => gap > 1e-10);
    expect(short.length).toBeGreaterThan(0);
    expect(snap.fellShort).toBe(short.length);
    // The way to a place on a model edge is not quite the shortest.
    expect(snap.largestShortfall).toBeCloseTo(Math.max(...short), 4);
    expect(snap.meanShortfall).toBeCloseTo(sum(short) / short.length, 4);
    expect(told).toContain(`${short.length} of `);
  });

  it('remeshes flat tets until all vertices reach the walls, and carries the solution', async () => {
    const folder = meshedFolder('thin-shell', { spj: 'density: walls 2 1' });
    const { files } = await runChef({ folder, threads: 1 });
    writeRestarts(files.case, readCase(files.case), 0, { solution: () => [1, 2, 3, 4, 5] });
    const settings = { ...SNAP, RecursiveUR: 2, SolutionMigration: 1, restartFileName: '1-procs_case/restart' };
    const missOf = ({ walls }) =>
      Math.max(...walls.map((point) => Math.min(...[1, 1.12].map((radius) => Math.abs(fromCentre(point) - radius)))));
    const plain = await run(folder, { ...settings, snapRemeshCells: 20_000 });
    const mended = await run(folder, { ...settings, numTotParts: 3 });
    expect([missOf(plain) > 5e-3, missOf(mended) < 1e-10]).toEqual([true, true]);
    expect(mended.snap).toMatchObject({ fellShort: 0, mended: plain.snap.fellShort });
    expect([mended.walls.length, checkCase(mended.files.case).problems]).toEqual([plain.walls.length, []]);
    expect((await run(folder, { ...settings, numTotParts: 3 }, 2)).points).toEqual(mended.points);
    const before = new Set(plain.points.map(String));
    expect(mended.points.filter((point) => before.has(String(point))).length).toBeGreaterThan(0.8 * before.size);
    const solutions = verticesOf(readCase(mended.files.case)).map(({ solution }) => solution[4]);
    expect(largestMiss(solutions, 5)).toBeLessThan(1e-12);
  });

  it('remeshes a flat face whose triangles are in the way of its rim', async () => {
    const script = join(scratchFolder(), 'sector.geo');
    const periodic = readFileSync(repositoryPath('packages/chef-partition/test/models/thin-sector.geo'), 'utf8');
    writeFileSync(script, periodic.replace(/^Periodic.*/gm, ''));
    const { snap, volume } = await run(meshedFolder(script), { ...SNAP, RecursiveUR: 2 });
    expect([snap.fellShort, snap.mended > 0]).toEqual([0, true]);
    expect(volume / ((Math.PI / 4) * (1.02 ** 2 - 1))).toBeCloseTo(1, 1);
  });

  it('backs a stack off as one, and alike however the mesh is parted', async () => {
    const folder = meshedFolder('layered-ball', FLAT_TETS);
    const settings = { ...SNAP, snapRemeshCells: 0 };
    const [plain, whole] = [await run(folder, REFINE), await run(folder, settings)];
    const parted = await run(folder, { ...settings, numTotParts: 2 });
    expect(whole.snap.fellShort).toBeGreaterThan(0);
    expect(changeOfLayers(plain, whole)).toBeLessThan(1e-12);
    expect(parted.points.map(String).sort()).toEqual(whole.points.map(String).sort());
  });

  it.each([
    ['sector', Math.PI / 3],
    ['thin-sector', Math.PI / 2],
  ])('keeps the periodic faces of the %s images of each other', async (script, angle) => {
    const { points, snap } = await run(meshedFolder(script), {
      ...SNAP,
      RecursiveUR: 2,
      axisymmetry: 1,
      numTotParts: 3,
    });
    const profileAt = (turn) =>
      points.filter(([x, y]) => Math.abs(Math.atan2(y, x) - turn) < 1e-9).map((point) => [fromAxis(point), point[2]]);
    const partners = profileAt(angle);
    const gaps = profileAt(0).map(([r, z]) =>
      Math.min(...partners.map((other) => Math.hypot(other[0] - r, other[1] - z))),
    );
    expect([gaps.length, largestMiss(gaps, 0) < 1e-12]).toEqual([partners.length, true]);
    expect(partners.length).toBeGreaterThan(10);
    expect(snap.mended > 0).toBe(script === 'thin-sector');
  });

  describeWith('mpich', 'in parallel', () => {
    it('writes the same bytes on one thread and on three ranks', async () => {
      const folder = meshedFolder('layered-ball', { ...FLAT_TETS, ...SNAP, numTotParts: 3 });
      const { snap } = await runChef({ folder, threads: 1 });
      const expected = hashFiles(folder);
      const { stdout } = await launch('mpich', 3, [BIN, 'chef', '--json'], { cwd: folder }).result;
      expect([JSON.parse(stdout).snap, hashFiles(folder)]).toEqual([snap, expected]);
    });
  });
});

it('changes nothing in a box, and says when there is nothing to snap', async () => {
  const caseOf = async (settings) => {
    const { files, notices } = await runChef({
      folder: makeRunFolder({ settings: { numTotParts: 2, ...settings } }),
      threads: 1,
    });
    // Snap refines round by round, which orders the cells otherwise.
    const { mesh } = readCaseMesh(files.case);
    const cells = Object.entries(mesh.cells).flatMap(([shape, { vertices }]) => {
      const { corners } = SHAPES[shape];
      return rowsOf(vertices, corners).map((cell) =>
        cell
          .map((vertex) => pointOf(mesh, vertex).join())
          .sort()
          .join(' '),
      );
    });
    expect(cells.length).toBeGreaterThan(100);
    return { cells: cells.sort(), notices };
  };
  expect(await caseOf(SNAP)).toEqual(await caseOf(REFINE));
  const idle = await runChef({ folder: makeRunFolder({ settings: { Snap: 1 } }), dryRun: true });
  expect(idle.notices[0].message).toMatch(/Snap moves only new vertices/);
});
