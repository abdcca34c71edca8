import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runChef } from '@meshloom/chef-partition';
import { readModelledMesh } from '@meshloom/formats/models';
import { printDmg } from '@meshloom/gmi';
import { writeGmsh } from '@meshloom/gmsh-io/node';
import { generateBox } from '@meshloom/mesh-core';
import { blocksOf, CELL_SHAPES } from '@meshloom/mesh-core/mesh';
import { expect, it } from 'vitest';
import { rowsOf } from '../../../tools/test/brute-force.ts';
import { scratchFolder } from '../../../tools/test/folders.ts';
import { mixedBox } from '../../../tools/test/mixed-box.ts';
import { onRanks } from '../../../tools/test/ranks.ts';
import { describeWith } from '../../../tools/test/requirements.ts';
import { readCase, REFINE, verticesOf, writeRestarts } from '../../../tools/test/run-folder.ts';
import { divideInput } from '../src/divided-input/divide-input.js';
import { readDividedParts } from '../src/divided-input/read-parts.js';
import { prepareJob } from '../src/job/prepare-job.js';
import runPipeline from '../src/pipeline.js';
import { meshedFolder, useSettings } from './gmsh-models.ts';

const PARTS = 5;
const wordsOf = (line) => line.split(' ');
const divide = (file, onWarning = () => {}) => divideInput(file, { onWarning, countParts: () => PARTS });

/** A line for each vertex and cell, with its vertices in the whole mesh and its model entity. */
function linesOf(mesh, wholeVertices = undefined) {
  const { dimensions, tags, entityToModel } = mesh.classification;
  const whole = (vertex) => wholeVertices?.[vertex] ?? vertex;
  const line = (what, entity) => `${what} on ${dimensions[entityToModel[entity]]} ${tags[entityToModel[entity]]}`;
  return [
    ...rowsOf(mesh.coordinates, 3).map((point, vertex) => line(`${whole(vertex)} at ${point}`, vertex)),
    ...blocksOf(mesh, CELL_SHAPES).flatMap(({ shape, vertices, corners, first }) =>
      rowsOf(vertices, corners).map((row, cell) => line(`${shape} ${row.map(whole)}`, first + cell)),
    ),
  ];
}

async function expectSameAsWhole(file) {
  const [warnings, wholeWarnings] = [[], []];
  const whole = readModelledMesh(file, { onWarning: (message) => wholeWarnings.push(message) });
  const { model, groups, wasCurved, divided, frame } = divide(file, (message) => warnings.push(message));
  expect([printDmg(model), groups, wasCurved]).toEqual([printDmg(whole.model), whole.groups, whole.wasCurved]);
  expect(warnings.sort()).toEqual(wholeWarnings.sort());
  const readOn = async (size) => {
    const read = (exchange) => readDividedParts(exchange, Array(PARTS).fill(file), divided, frame);
    return (await onRanks(size, read)).flat().sort((a, b) => a.part - b.part);
  };
  const parts = await readOn(3);
  expect(parts).toEqual(await readOn(1));
  const lines = new Set(parts.flatMap(({ mesh, wholeVertices }) => linesOf(mesh, wholeVertices)));
  expect([...lines].sort()).toEqual(linesOf(whole.mesh).sort());
}

/** Runs a folder's job as if its Gmsh file were large. Gives the case. */
async function runDivided(folder) {
  const job = await prepareJob({ settingsFile: 'adapt.inp', folder, isDryRun: false, notify: () => {} });
  const { divided, frame } = divide(job.meshFiles[0]);
  const changes = {
    importedPart: undefined,
    meshFiles: Array(PARTS).fill(job.meshFiles[0]),
    partitioning: { ...job.partitioning, isLocal: false },
    output: { ...job.output, caseFolder: scratchFolder() },
  };
  await onRanks(2, (exchange) => runPipeline(exchange, { job: { ...job, ...changes, divided, frame }, ranks: 1 }));
  return changes.output.caseFolder;
}

/** A run folder with a box of tets that has no groups. */
function boxFolder(mesh, settings = {}) {
  const folder = scratchFolder();
  writeGmsh(join(folder, 'mesh.msh'), { mesh: { ...mesh, classification: undefined } }, { binary: true });
  writeFileSync(join(folder, 'geom.spj'), '');
  useSettings(folder, settings);
  return folder;
}

describeWith('gmsh', 'a divided Gmsh file', () => {
  it.each([
    ['two-boxes', '-format msh41'],
    ['two-boxes', '-bin -order 2 -save_parametric'],
    ['two-boxes', '-format msh22'],
    ['two-boxes', '-format msh22 -bin -part 3'],
    ['two-boxes', '-part 3 -part_ghosts'],
    ['two-boxes', '-setnumber groups 0 -format msh22'],
    ['two-boxes', '-setnumber groups 2'],
    ['two-boxes', '-setnumber groups 0 -setnumber joined 0'],
    ['layered-pipe', '-format msh22 -bin'],
    ['layered-ball', '-save_all'],
  ])('has the model, warnings and classified cells of the whole: %s %s', (script, options) => {
    const scale = script === 'two-boxes' ? ['-clmax', '0.2'] : [];
    return expectSameAsWhole(join(meshedFolder(script, { options: [...wordsOf(options), ...scale] }), 'mesh.msh'));
  });

  it.each([
    ['periodic-box', { spj: 'periodic slave: far 2 near' }],
    ['sector', { axisymmetry: 1 }],
  ])('gives the conditions, periodic vertices and mapping of the whole: %s', async (script, settings) => {
    const folder = meshedFolder(script, { options: ['-clmax', '0.17'], buildMapping: 1, ...settings });
    // Which image is the master may differ.
    const describe = (path) => {
      const vertices = verticesOf(readCase(path));
      return {
        mapping: vertices.map((own) => `${own.point} ${own.mapping_partid} ${own.mapping_vtxid}`).sort(),
        conditions: vertices.map(({ code, values }) => `${code} ${Math.abs(values[11]).toFixed(9)}`).sort(),
      };
    };
    const whole = describe((await runChef({ folder, threads: 1 })).files.case);
    expect(whole.conditions.join()).toContain('1024 ');
    expect(describe(await runDivided(folder))).toEqual(whole);
  });

  it.each([
    ['two-boxes', PARTS, {}],
    ['layered-pipe', 2, { ...REFINE, Tetrahedronize: 1, splitAllLayerEdges: 1 }],
  ])('takes the solution of a case on %s in %i parts', async (script, numTotParts, settings) => {
    const folder = meshedFolder(script, { options: script === 'two-boxes' ? ['-clmax', '0.2'] : [], numTotParts });
    const solved = (await runChef({ folder, threads: 1 })).files.case;
    const solution = ([x, y, z]) => [x, y, z, x + 2 * y, 300 - z];
    writeRestarts(solved, readCase(solved), 7, { solution });
    const restart = { SolutionMigration: 1, restartFileName: `${numTotParts}-procs_case/restart`, timeStepNumber: 7 };
    useSettings(folder, { ...restart, ...settings, numTotParts: 3 });
    const vertices = verticesOf(readCase(await runDivided(folder)));
    const errors = vertices.flatMap((own) => solution(own.point).map((value, k) => Math.abs(value - own.solution[k])));
    expect(vertices.length).toBeGreaterThan(300);
    expect(errors.filter((error) => !(error < 1e-12))).toEqual([]);

    const other = meshedFolder(script, { options: ['-clmax', '0.25', '-clscale', '0.9'] });
    useSettings(other, { ...restart, restartFileName: `"${solved}/restart"`, numTotParts: 3 });
    await expect(runDivided(other)).rejects.toThrow(/this case is on another mesh/);
  });
});

it('turns mirrored cells, and finds the faces of a mesh without groups', async () => {
  const mesh = mixedBox({ kind: 'tets', divisions: [7, 6, 5] });
  const { vertices } = mesh.cells.tet;
  for (let at = 0; at < vertices.length; at += 12) vertices.subarray(at, at + 2).reverse();
  await expectSameAsWhole(join(boxFolder({ ...mesh, cells: { tet: { vertices } } }), 'mesh.msh'));
});

it.each([
  ['is flat', (tets, at) => tets.copyWithin(at + 1, at, at + 1)],
  ['repeats another', (tets, at) => tets.copyWithin(at, at + 4, at + 8)],
])('leaves a file to be read whole if a cell in its middle %s', (_, spoil) => {
  const { coordinates, cells } = mixedBox({ kind: 'tets', divisions: [9, 9, 9] });
  spoil(cells.tet.vertices, 24 * 364);
  const file = join(boxFolder({ coordinates, cells: { tet: cells.tet }, tags: [], sets: [] }), 'mesh.msh');
  expect(divide(file)).toBeUndefined();
  expect(() => readModelledMesh(file)).toThrow(/the 21\d\d\w\w tet/);
});

it('divides a file of a million tets by itself', async () => {
  const folder = boxFolder(generateBox({ divisions: [56, 55, 55] }), { splitFactor: 4, partitionMethod: 'zrib' });
  const job = await prepareJob({ settingsFile: 'adapt.inp', folder, isDryRun: true, notify: () => {} });
  expect([job.importedPart, job.meshFiles.length]).toEqual([undefined, 8]);
  const expected = { inputParts: 1, parts: 4, cells: { tet: 6 * 56 * 55 * 55 }, vertices: 57 * 56 * 56 };
  expect(await runChef({ folder, threads: 2 })).toMatchObject(expected);
});
