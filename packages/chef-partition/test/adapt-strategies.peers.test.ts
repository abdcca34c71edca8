import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runChef as runOnThreads } from '@meshloom/chef-partition';
import { generateBox } from '@meshloom/mesh-core';
import { CaseFolder, checkCase } from '@meshloom/phasta-io/node';
import { readSmb } from '@meshloom/smb-io/node';
import { describe, expect, it } from 'vitest';
import { cellsOf, meanOf, pointOf, rowsOf, solidsOf, sum, volumeOf } from '../../../tools/test/brute-force.ts';
import { hashFiles } from '../../../tools/test/folders.ts';
import { mixedBox } from '../../../tools/test/mixed-box.ts';
import { makeRunFolder, readCase, verticesOf, writeRestarts, writeSettings } from '../../../tools/test/run-folder.ts';

const PERIODIC_BIT = 1024;
const ADAPT = { adaptFlag: 1, SolutionMigration: 1, ensa_dof: 6, adaptEffort: 0.3 };
const linear = ([x, y, z]) => [1 + x, 2 * y, z - x, 3, 300 + y, x - 0.5];
const errors = (valueAt) => (point) => [0, 0, 0, 0, 0, valueAt(point), 0, 0, 0, 0];
const means = (velocityAt) => (point) => [...velocityAt(point), ...Array(10).fill(0)];
const runChef = (options) => runOnThreads({ threads: 1, ...options });
const messagesOf = ({ notices }) => notices.map(({ message }) => message).join('\n');

function solvedFolder(settings, fields = {}, { mesh = generateBox({ divisions: [4, 4, 4] }), spj } = {}) {
  const folder = makeRunFolder({ mesh, spj, settings: { ...ADAPT, ...settings } });
  writeRestarts(folder, [mesh], 0, { solution: linear, ...fields });
  return folder;
}

const meshOf = (folder) => readSmb(join(folder, '0/out/0.smb')).mesh;

/** The mean length of the tets' edges whose middles are chosen. */
function meanLength(mesh, isChosen) {
  const lengths = cellsOf(mesh, 'tet').flatMap((tet) =>
    tet.flatMap((a, k) =>
      tet.slice(k + 1).flatMap((b) => {
        const ends = [pointOf(mesh, a), pointOf(mesh, b)];
        return isChosen(meanOf(ends)) ? Math.hypot(...ends[0].map((value, axis) => value - ends[1][axis])) : [];
      }),
    ),
  );
  return sum(lengths) / lengths.length;
}
const near = (value) => expect.toSatisfy((actual) => Math.abs(actual / value - 1) < 0.15);
const endLengths = (mesh) => [meanLength(mesh, ([x]) => x < 0.2), meanLength(mesh, ([x]) => x > 0.8)];
/** In a box of cubes of 0.25, each cut into six tets, an inner vertex has 6 sides, 6 face diagonals and 2 long ones. */
const FIRST_SIZE = (0.25 * (6 + 6 * Math.SQRT2 + 2 * Math.sqrt(3))) / 14;

describe("Chef's strategies", () => {
  it('1 takes sizes from errors, and goes on with conditions, parts and the migrated solution', async () => {
    const fields = { errors: errors(([x]) => (x < 0.4 ? 0.1 : 0.25)), 'time derivative of solution': linear };
    const folder = solvedFolder({ AdaptStrategy: 1 }, fields, { spj: 'temperature: 1 2 350' });
    const { cells } = await runChef({ folder });
    expect(endLengths(meshOf(folder))).toEqual([near(0.1), near(0.25)]);

    writeSettings(folder, { ...ADAPT, AdaptStrategy: 1, numTotParts: 3 });
    const predicted = await runChef({ folder, dryRun: true });
    const summary = await runChef({ folder });
    expect([summary.cells, predicted.cells.tet]).toEqual([cells, near(cells.tet)]);
    expect(summary.adaptation.after.unitShare).toBeGreaterThan(0.9);
    expect(checkCase(summary.files.case).problems).toEqual([]);
    const parts = readCase(summary.files.case);
    expect(Object.keys(parts[2].fields)).toEqual(['solution', 'time derivative of solution']);
    for (const { point, code, solution } of verticesOf(parts)) {
      expect(solution).toEqual(linear(point).map((value) => expect.closeTo(value, 10)));
      expect(code !== 0).toBe(point[0] === 0);
    }
  });

  it('1 halves an edge at most maxAdaptIterations times', async () => {
    const folder = solvedFolder({ AdaptStrategy: 1, maxAdaptIterations: 1 }, { errors: errors(() => 1e-9) });
    expect(messagesOf(await runChef({ folder }))).toMatch(/maxAdaptIterations 1 keeps the sizes at 125 vertices/);
    expect(meanLength(meshOf(folder), () => true)).toEqual(near(FIRST_SIZE / 2));
  });

  it.each([
    [{}, { errors: errors(([x]) => (x < 0.4 ? 2e-6 : 1e-6)) }],
    [{ adaptErrorFieldName: 'Shock', adaptErrorFieldIndex: 0, adaptErrorThreshold: 0.6 }, { Shock: ([x]) => [1 - x] }],
  ])('2 halves the sizes above the threshold, with %j', async (settings, fields) => {
    const folder = solvedFolder({ AdaptStrategy: 2, ...settings }, fields);
    await runChef({ folder });
    expect(endLengths(meshOf(folder))).toEqual([near(FIRST_SIZE / 2), near(FIRST_SIZE)]);
  });

  it('6 takes sizes from the distance to the level set, on both of its sides', async () => {
    const bands = { alphaDist: 0.3, alphaSize: 0.1, betaDist: 0.6, betaSize: 0.15, gammaDist: 0.7, gammaSize: 9 };
    const mesh = generateBox({ divisions: [12, 2, 2], size: [3, 0.5, 0.5] });
    const solution = ([x]) => [0, 0, 0, 0, 0, x - 1.5];
    const folder = solvedFolder({ AdaptStrategy: 6, ...bands }, { solution }, { mesh });
    await runChef({ folder });
    const lengthAt = (place, reach) => meanLength(meshOf(folder), ([x]) => Math.abs(x - place) < reach);
    expect([lengthAt(1.5, 0.2), lengthAt(1, 0.04), lengthAt(2, 0.04)]).toEqual([near(0.1), near(0.16), near(0.16)]);
    expect([lengthAt(0, 0.5), lengthAt(3, 0.5)]).toEqual([near(FIRST_SIZE), near(FIRST_SIZE)]);
  });
});

describe('adapting to fields', () => {
  const layer = { ybar: means(([, y]) => [Math.exp(-6 * y), 0, 0]) };
  const TO_LAYER = { AdaptStrategy: 8, adaptFields: 'ybar_velocity , pressure', adaptCells: 2000 };

  it('gives the cell count, with flat cells in a layer, and the same bytes on any threads', async () => {
    const mesh = generateBox({ divisions: [3, 10, 3] });
    const folder = solvedFolder({ ...TO_LAYER, adaptFields: 'ybar_velocity' }, layer, { mesh });
    const inputs = readdirSync(folder);
    expect((await runChef({ folder, dryRun: true })).cells.tet).toEqual(near(2000));
    expect(readdirSync(folder)).toEqual(inputs);
    const { cells } = await runChef({ folder });
    expect(Math.abs(cells.tet - 2000)).toBeLessThan(200);
    const adapted = meshOf(folder);
    const heights = rowsOf(adapted.coordinates, 3).map(([, y]) => y);
    expect(heights.filter((y) => y < 0.5).length).toBeGreaterThan(0.65 * heights.length);
    const hashes = hashFiles(folder);
    rmSync(join(folder, '0'), { recursive: true });
    await runChef({ folder, threads: 3 });
    expect(hashFiles(folder)).toEqual(hashes);
  });

  it('goes on from its own mesh and case in parts, with a field on the cells', async () => {
    const folder = solvedFolder({ ...TO_LAYER, adaptCells: 800, numTotParts: 3 }, layer);
    const { files } = await runChef({ folder });
    const [first, solved] = [readCase(files.case), CaseFolder.open(files.case)];
    writeRestarts(files.case, first, 9, { solution: linear, ...layer });
    first.forEach((_, part) => {
      const values = new Float64Array(cellsOf(readSmb(join(folder, `0/out/${part}.smb`)).mesh, 'tet').length).fill(7);
      const { fields } = solved.readRestart(9, part);
      solved.writeRestart(part, { step: 9, fields: [...fields, { name: 'err_tri_f', columns: 1, values }] });
    });
    const next = { meshFileName: '0/out/', restartFileName: '0/3-procs_case/restart', timeStepNumber: 9 };
    writeSettings(folder, { ...ADAPT, ...TO_LAYER, ...next, splitFactor: 2 });
    const summary = await runChef({ folder, threads: 2 });
    expect([summary.parts, summary.cells.tet]).toEqual([6, near(2000)]);
    expect(checkCase(summary.files.case).problems).toEqual([]);
    const parts = readCase(summary.files.case);
    expect(parts.flatMap(({ fields }) => fields.err_tri_f.flat())).toEqual(Array(summary.cells.tet).fill(7));
    for (const { point, solution } of verticesOf(parts)) expect(solution[1]).toBeCloseTo(2 * point[1], 10);
  });

  it('keeps wedges and named faces, and tetrahedronizes afterwards', async () => {
    const mesh = mixedBox({ kind: 'layers', divisions: [4, 4, 3] });
    const folder = solvedFolder({ ...TO_LAYER, adaptKeep: 1 }, layer, { mesh });
    await runChef({ folder });
    const pointsOf = (whole, vertices) => vertices.map((vertex) => pointOf(whole, vertex).join()).sort();
    const wedgesOf = (whole) => cellsOf(whole, 'wedge').map((wedge) => pointsOf(whole, wedge).join(' '));
    const onFace = (whole) => rowsOf(whole.coordinates, 3).flatMap((point) => (point[0] === 0 ? point.join() : []));
    const adapted = meshOf(folder);
    expect(wedgesOf(adapted).sort()).toEqual(wedgesOf(mesh).sort());
    expect(onFace(adapted).sort()).toEqual(onFace(mesh).sort());
    expect(sum(solidsOf(adapted).map((solid) => volumeOf(adapted, solid)))).toBeCloseTo(6, 10);

    writeSettings(folder, { ...ADAPT, ...TO_LAYER, adaptKeep: 1, Tetrahedronize: 1 });
    const tets = cellsOf(adapted, 'tet').length + 3 * wedgesOf(mesh).length;
    expect((await runChef({ folder })).cells).toEqual({ tet: tets, pyramid: 0, wedge: 0, hex: 0 });
  });
});

describe('periodic faces', () => {
  const box = generateBox({ divisions: [3, 3, 3] });
  const lopsided = { errors: errors(([x, y, z]) => (x + y + z < 1.5 ? 0.12 : 0.3)) };

  it('stay matched in three directions, also when only the adapted mesh says so', async () => {
    const spj = 'periodic slave: 2 2 1\nperiodic slave: 4 2 3\nperiodic slave: 6 2 5';
    const folder = solvedFolder({ AdaptStrategy: 1, numTotParts: 3 }, lopsided, { mesh: box, spj });
    const expectPeriodic = ({ files }) => {
      expect(checkCase(files.case).problems).toEqual([]);
      const points = verticesOf(readCase(files.case)).map(({ point }) => point);
      for (const axis of [0, 1, 2]) {
        const [low, high] = [0, 1].map(
          (end) => new Set(points.flatMap((at) => (at[axis] === end ? at.with(axis, 0).map(Math.fround).join() : []))),
        );
        expect(low.size).toBeGreaterThan(16);
        expect(high).toEqual(low);
      }
    };
    const { files } = await runChef({ folder }).then((summary) => (expectPeriodic(summary), summary));
    writeRestarts(files.case, readCase(files.case), 4, { solution: linear, errors: errors(([x]) => 0.25 - 0.1 * x) });
    writeFileSync(join(folder, 'geom.spj'), '');
    const next = { meshFileName: '0/out/', restartFileName: '0/3-procs_case/restart', timeStepNumber: 4 };
    writeSettings(folder, { ...ADAPT, AdaptStrategy: 1, ...next, numTotParts: 1 });
    const summary = await runChef({ folder });
    expectPeriodic(summary);
    const vertices = verticesOf(readCase(summary.files.case));
    const distinct = new Set(vertices.map(({ point }) => point.map((value) => Math.fround(value % 1)).join()));
    expect(vertices.filter(({ code }) => !(code & PERIODIC_BIT)).length).toBe(distinct.size);
  });

  it('stay matched in a channel with layers of wedges', async () => {
    const mesh = mixedBox({ kind: 'layers', divisions: [4, 4, 3] });
    const spj = 'periodic slave: 2 2 1\nperiodic slave: 6 2 5';
    const fields = { errors: errors(([x]) => 0.25 + 0.1 * x) };
    const { files } = await runChef({ folder: solvedFolder({ AdaptStrategy: 1 }, fields, { mesh, spj }) });
    expect(checkCase(files.case).problems).toEqual([]);
    const vertices = verticesOf(readCase(files.case));
    const distinct = new Set(vertices.map(({ point: [x, y, z] }) => [x % 3, y, z % 1].map(Math.fround).join()));
    expect(vertices.filter(({ code }) => !(code & PERIODIC_BIT)).length).toBe(distinct.size);
  });

  it('stay matched under a turn', async () => {
    const turned = rowsOf(box.coordinates, 3).flatMap(([x, y, z]) => [(1 + x) * Math.cos(y), (1 + x) * Math.sin(y), z]);
    const mesh = { ...box, coordinates: Float64Array.from(turned) };
    const fields = { errors: errors(([, y]) => 0.15 + 0.2 * y) };
    const folder = solvedFolder({ AdaptStrategy: 1, axisymmetry: 1 }, fields, { mesh, spj: 'periodic slave: 4 2 3' });
    const { files } = await runChef({ folder });
    expect(checkCase(files.case).problems).toEqual([]);
    const vertices = verticesOf(readCase(files.case));
    const slaves = vertices.filter(({ code }) => code & PERIODIC_BIT);
    expect(slaves.length).toBeGreaterThan(40);
    expect(slaves.length).toBe(vertices.filter(({ point }) => Math.abs(point[1]) < 1e-9).length);
    for (const { values } of slaves) expect(Math.abs(values[11])).toBeCloseTo(1, 9);
  });
});

describe('a mesh that is adapted in parts', () => {
  it('keeps its conditions, periodic faces and solution, with the same bytes on any threads', async () => {
    const spj = 'periodic slave: 2 2 1\ntemperature: 3 2 350';
    const settings = { AdaptStrategy: 1, adaptEffort: 0, numTotParts: 3, outMeshFileName: undefined };
    const mesh = generateBox({ divisions: [8, 8, 8] });
    const folder = solvedFolder(settings, { errors: errors(() => 0.036) }, { mesh, spj });
    const { files, cells, adaptation } = await runChef({ folder });
    expect([cells.tet > 200_000, adaptation.after.tets]).toEqual([true, cells.tet]);
    expect(checkCase(files.case).problems).toEqual([]);
    const vertices = verticesOf(readCase(files.case));
    const distinct = new Set(vertices.map(({ point: [x, y, z] }) => [x % 1, y, z].map(Math.fround).join()));
    const solved = new Set(vertices.flatMap(({ point, code }) => (code & PERIODIC_BIT ? [] : point.join())));
    expect(solved.size).toBe(distinct.size);
    expect(vertices.every(({ point, code }) => ((code & ~PERIODIC_BIT) !== 0) === (point[1] === 0))).toBe(true);
    expect(vertices.every(({ point, solution }) => Math.abs(solution[1] - 2 * point[1]) < 1e-10)).toBe(true);
    const hashes = hashFiles(folder);
    rmSync(join(folder, '0'), { recursive: true });
    await runChef({ folder, threads: 3 });
    expect(hashFiles(folder)).toEqual(hashes);
  }, 180_000);
});

describe('bad input', () => {
  const FIELDS = { AdaptStrategy: 8, adaptCells: 500 };
  it.each([
    [{ AdaptStrategy: 1, SolutionMigration: 0 }, {}, /takes its sizes from a solution.*SolutionMigration 1/s],
    [{ AdaptStrategy: 1 }, {}, /no field "errors".*Print Error Indicators/s],
    [{ AdaptStrategy: 1 }, { errors: errors(([x]) => x) }, /column 5 of "errors" is 0 at \(0, /],
    [{ AdaptStrategy: 2 }, { errors: errors(() => NaN) }, /is NaN at/],
    [{ AdaptStrategy: 6 }, { solution: () => [0, 0, 0, 0, 0] }, /has 5 columns.*level set/s],
    [{ AdaptStrategy: 6, buildMapping: 1 }, {}, /Set buildMapping 0/],
    [{ AdaptStrategy: 6, maxAdaptIterations: 11 }, {}, /from 0 to 10/],
    [{ AdaptStrategy: 6, betaSize: 0 }, {}, /betaSize 0/],
    [{ AdaptStrategy: 6, adaptKeep: 'inlet' }, {}, /no face "inlet".*1, 2, 3/s],
    [{ AdaptStrategy: 6, adaptMinSize: 2, adaptMaxSize: 1 }, {}, /above adaptMaxSize/],
    [FIELDS, {}, /needs adaptFields and adaptCells/],
    [{ ...FIELDS, adaptFields: 'speed' }, {}, /no field "speed".*Its fields: solution/s],
    [{ ...FIELDS, adaptFields: 'ybar_u' }, { ybar: means(() => [0, 0, 0]) }, /no field "ybar_u".*ybar_velocity/s],
    [{ ...FIELDS, adaptFields: 'velocity', adaptCells: 2e9 }, {}, /ask for about .* tets/],
  ])('refuses %j', async (settings, fields, message) => {
    const folder = solvedFolder(settings, fields);
    await expect(runChef({ folder })).rejects.toThrow(message);
  });

  it("names the keys that are another strategy's", async () => {
    const folder = solvedFolder({ AdaptStrategy: 6, adaptCells: 9, alphaSize: 0.3 });
    expect(messagesOf(await runChef({ folder, dryRun: true }))).toMatch(/under AdaptStrategy 6: adaptCells\.?$/m);
  });
});
