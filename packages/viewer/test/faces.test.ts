import { cpSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { runChef } from '@meshloom/chef-partition';
import { convertFile } from '@meshloom/formats';
import { CaseFolder } from '@meshloom/phasta-io/node';
import { writeSmb } from '@meshloom/smb-io/node';
import { parseAttributes } from '@meshloom/spj-attributes';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../../tools/test/folders.ts';
import { BOX_SIZE, FACE_AREAS, mixedBox, mixedBoxes } from '../../../tools/test/mixed-box.ts';
import { makeRunFolder, REFINE, writeSettings } from '../../../tools/test/run-folder.ts';
import { linesForFace, linesForRegion, normalOf } from '../page/spj-lines.ts';
import { measureGroups } from '../src/groups.ts';
import { areasOf, CHANNEL_SPJ, conditionsOf, makeCase, scratchFile, tetStl, twoTets, view } from './pages.ts';

const CHANNEL_CONDITIONS = {
  1: ['velocity (30, 0, 0)'],
  2: ['natural pressure 5'],
  3: ['velocity (0, 0, 0)'],
  4: ['velocity (0, 0, 0)'],
  5: ['velocity 0 along (0, 0, 1)'],
  6: ['temperature 300'],
};

describe('the faces of an .smb mesh', () => {
  it('have the conditions and lines of the run that reads it', async () => {
    const { faces, scene, notes } = await view(join(makeRunFolder({ spj: CHANNEL_SPJ }), 'mesh/'));
    expect([areasOf(faces), conditionsOf(faces), notes]).toEqual([FACE_AREAS, CHANNEL_CONDITIONS, []]);
    expect(scene.groups.face.find(({ id }) => id === 2).details).toEqual({
      'In geom.spj': ['natural pressure: 2 2 5'],
    });
  });

  it('keep their ids while the .spj is wrong or missing', async () => {
    const folder = makeRunFolder({ spj: 'comp3: 97 2 0 1 0 0\n' });
    const wrong = await view(join(folder, 'mesh/0.smb'));
    expect([areasOf(wrong.faces), wrong.notes]).toEqual([FACE_AREAS, [expect.stringContaining('no face 97')]]);
    rmSync(join(folder, 'geom.spj'));
    expect((await view(join(folder, 'mesh'))).notes).toEqual([expect.stringContaining('no such file')]);
  });

  it('take nothing from the adapt.inp of another mesh, unless it is named', async () => {
    const folder = makeRunFolder({ spj: CHANNEL_SPJ });
    cpSync(join(folder, 'mesh'), join(folder, 'other'), { recursive: true });
    expect((await view(join(folder, 'other/'))).scene.groups.condition).toEqual([]);
    const named = await view(join(folder, 'other/'), { settings: join(folder, 'adapt.inp') });
    expect(conditionsOf(named.faces)).toEqual(CHANNEL_CONDITIONS);
  });

  it('have the names in the .dmg beside it', async () => {
    const path = join(scratchFolder(), 'tets.smb');
    convertFile(scratchFile('tets.msh', twoTets()), path);
    expect((await view(path)).faces.filter(({ name }) => name)).toMatchObject([
      { id: 7, name: 'floor' },
      { id: 9, name: 'wall' },
    ]);
  });
});

describe('the faces of a case', () => {
  it('have the ids that Chef wrote as their surface IDs, however the mesh was refined and cut', async () => {
    const runs = fc.record({
      box: mixedBoxes,
      Tetrahedronize: fc.constantFrom(0, 1),
      parts: fc.integer({ min: 1, max: 3 }),
    });
    const property = fc.asyncProperty(runs, async ({ box, Tetrahedronize, parts }) => {
      const mesh = mixedBox({ ...box, divisions: box.divisions.map((count) => count + 1) });
      const { path } = await makeCase({
        mesh,
        parts,
        settings: {
          ...REFINE,
          splitAllLayerEdges: 1,
          Tetrahedronize: box.kind.startsWith('hexes') ? 0 : Tetrahedronize,
        },
      });
      const { faces, notes, problems } = await view(path);
      expect([areasOf(faces), notes, problems]).toEqual([FACE_AREAS, [], 0]);
      expect(faces.map(({ conditions }) => conditions)).toEqual(faces.map(({ id }) => [`surf ID ${id}`]));
    });
    await fc.assert(property, { numRuns: 4 });
  });

  it('show what the case holds, not what the .spj has come to say', async () => {
    const { folder, path } = await makeCase({ spj: CHANNEL_SPJ });
    writeFileSync(join(folder, 'geom.spj'), 'pressure: 1 2 7\n');
    expect(conditionsOf((await view(path)).faces)).toEqual(CHANNEL_CONDITIONS);
  });

  it('are periodic on both sides, wherever the masters lie', async () => {
    const { path } = await makeCase({ parts: 4, spj: 'periodic slave: 2 2 1\n' });
    const conditions = { 1: ['periodic'], 2: ['periodic'], 3: [], 4: [], 5: [], 6: [] };
    expect(conditionsOf((await view(path)).faces)).toEqual(conditions);
  });

  it('have conditions but no ids away from their run', async () => {
    const { folder, path } = await makeCase();
    const moved = join(scratchFolder(), '3-procs_case');
    renameSync(path, moved);
    const { faces, scene, notes } = await view(moved);
    expect([faces, notes]).toEqual([[], [expect.stringContaining('--settings')]]);
    expect(scene.groups.condition.map(({ name }) => name).sort()).toEqual(
      [1, 2, 3, 4, 5, 6].map((id) => `surf ID ${id}`),
    );
    expect(areasOf((await view(moved, { settings: join(folder, 'adapt.inp') })).faces)).toEqual(FACE_AREAS);
  });

  it('get no ids from a mesh that has changed since', async () => {
    const { folder, path } = await makeCase();
    const mesh = mixedBox({ kind: 'tets', divisions: [2, 2, 2] });
    const coordinates = mesh.coordinates.map((value) => value + 1e-3);
    writeSmb(join(folder, 'mesh/0.smb'), { mesh: { ...mesh, coordinates }, partCount: 1 });
    const { faces, notes } = await view(path);
    expect([faces, notes]).toEqual([[], [expect.stringContaining('Has the mesh changed?')]]);
  });
});

describe('the faces of a Gmsh mesh', () => {
  it('have the ids that Chef takes, also those in no group', async () => {
    const folder = makeRunFolder();
    writeFileSync(join(folder, 'tets.msh'), twoTets());
    const { faces } = await view(join(folder, 'tets.msh'));
    const outer = faces.filter(({ id }) => id !== 12);
    expect(areasOf(faces)).toMatchObject({ 7: 0.5, 9: 1.366025404, 12: 0.8660254038 });

    writeFileSync(join(folder, 'geom.spj'), outer.map(({ id }) => `${linesForFace(id)['Surface ID']}\n`).join(''));
    writeSettings(folder, { meshFileName: 'tets.msh', modelFileName: undefined, splitFactor: 2 });
    await runChef({ folder, threads: 1 });
    const inCase = await view(join(folder, '2-procs_case'));
    expect(areasOf(inCase.faces)).toEqual(areasOf(outer));
    expect(inCase.faces.map(({ conditions }) => conditions)).toEqual(outer.map(({ id }) => [`surf ID ${id}`]));
    // The face between the regions now lies in both parts, and still counts once.
    expect(areasOf((await view(join(folder, 'out/'))).faces)).toEqual(areasOf(faces));
  });
});

describe('the lines that the page offers', () => {
  it('are all taken without a warning', () => {
    const lines = [linesForFace(3, [0, -0.6, 0.8]), linesForFace(3), linesForRegion(3)].flatMap(Object.values);
    for (const line of lines) expect(parseAttributes(line)).toMatchObject({ attributes: [{ tag: 3 }], warnings: [] });
  });

  it.each(['box.msh', 'box.mesh', 'box.meshb', 'box.h5m', 'box.smb'])(
    'make Chef blow into the face that was clicked in %s',
    async (name) => {
      const folder = makeRunFolder({ spj: '' });
      convertFile(join(folder, 'mesh/'), join(folder, 'first.msh'));
      convertFile(join(folder, 'first.msh'), join(folder, name));
      writeSettings(folder, { meshFileName: name, modelFileName: name.endsWith('.smb') ? 'box.dmg' : undefined });
      const { scene } = await view(folder);
      const measures = measureGroups(scene, 'face');
      const top = measures.findIndex((sums) => normalOf(sums)?.[2] > 0.99);
      const line = linesForFace(scene.groups.face[top].id, normalOf(measures[top]))['Inflow at speed 1'];
      writeFileSync(join(folder, 'geom.spj'), line);
      const { files } = await runChef({ folder, threads: 1 });
      const { coordinates, essential } = CaseFolder.open(resolve(folder, files.case)).readGeombc(0);
      essential.vertexToRow.forEach((row, vertex) => {
        expect(row >= 0).toBe(coordinates[3 * vertex + 2] === BOX_SIZE[2]);
        if (row < 0) return;
        const [x, y, z, speed] = essential.values.subarray(row * essential.width + 3);
        expect([x, y, z].map((part) => part * speed + 0)).toEqual([0, 0, -1]);
      });
    },
  );
});

describe('a run folder', () => {
  it('stands for its input mesh, as its adapt.inp does', async () => {
    const folder = makeRunFolder({ spj: CHANNEL_SPJ });
    for (const path of [folder, `${folder}/`, join(folder, 'adapt.inp')])
      expect(conditionsOf((await view(path)).faces)).toEqual(CHANNEL_CONDITIONS);
  });
});

describe('an STL file', () => {
  it('has the names of its solids, and a hole is marked on its rim', async () => {
    const path = scratchFile('open.stl', tetStl({ floor: ['021'], walls: ['013', '032'] }));
    const { faces, scene } = await view(path);
    expect(faces).toMatchObject([
      { name: 'floor', area: 0.5 },
      { name: 'walls', area: 1 },
    ]);
    const { markers } = scene.problems.find(({ message }) => message.includes('3 open edges'));
    expect(markers.length).toBeGreaterThan(0);
    for (const { at } of markers) expect(at[0] + at[1] + at[2]).toBeCloseTo(1, 12);
  });
});
