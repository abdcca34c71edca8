import { join } from 'node:path';
import { countOf, findTag, generateBox, withTag } from '@meshloom/mesh-core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../../tools/test/folders.ts';
import { describeWith } from '../../../tools/test/requirements.ts';
import { decodeH5m, encodeH5m } from '../src/index.js';
import { readH5m, writeH5m } from '../src/node/index.js';
import { withH5py } from './peers.ts';
import { everything, numbered, slabs } from './samples.ts';

const roundTrip = (mesh) => decodeH5m(encodeH5m({ mesh }).bytes).mesh;
const EMPTY = { coordinates: new Float64Array(0), cells: {}, tags: [], sets: [] };

it.each([everything(), EMPTY])('loses nothing of a mesh', (mesh) => {
  expect(encodeH5m({ mesh }).losses).toEqual([]);
  expect(roundTrip(mesh)).toEqual(mesh);
});

it('keeps tables that are longer than a batch', () => {
  const mesh = slabs(14, 2);
  const { cells, sets } = roundTrip(mesh);
  expect([cells.tet.vertices.join(), sets[1].members.join()]).toEqual([
    mesh.cells.tet.vertices.join(),
    mesh.sets[1].members.join(),
  ]);
});

it('keeps any sets, and tags of any name on any of the entities', () => {
  const VERTICES = 12;
  const set = fc.record({ members: fc.array(fc.nat(VERTICES), { maxLength: 25 }), isOrdered: fc.boolean() });
  const rows = fc.array(fc.option(fc.array(fc.double(), { maxLength: 3 })), {
    minLength: VERTICES,
    maxLength: VERTICES,
  });
  const name = fc.string({
    unit: fc.oneof(fc.constantFrom(...'./\\2E\0'), fc.string({ unit: 'binary', minLength: 1, maxLength: 1 })),
    minLength: 1,
  });
  const keeps = (sets, rows, name) => {
    let end = 0;
    const vertex = {
      values: Float64Array.from(rows.flatMap((row) => row ?? [])),
      offsets: Int32Array.from([[], ...rows], (row) => (end += row?.length ?? 0)),
      present: Uint8Array.from(rows, (row) => row !== null),
    };
    const mesh = roundTrip({
      ...EMPTY,
      coordinates: new Float64Array(3 * VERTICES),
      sets: sets.map(({ members, isOrdered }) => ({ name: '', members: Int32Array.from(members), isOrdered })),
      tags: [{ name, components: 1, isVariable: true, columns: { vertex } }],
    });
    expect(mesh.sets.map(({ members }) => [...members])).toEqual(
      sets.map(({ members, isOrdered }) => (isOrdered ? members : [...new Set(members)].sort((a, b) => a - b))),
    );
    const column = findTag(mesh, name).columns.vertex;
    const rowOf = (k) =>
      !column || column.present?.[k] === 0 ? null : [...column.values.slice(column.offsets[k], column.offsets[k + 1])];
    expect(numbered(Array, VERTICES, rowOf)).toEqual(rows);
  };
  fc.assert(fc.property(fc.array(set, { maxLength: 5 }), rows, name, keeps), { numRuns: 100 });
});

it('sorts polygons by their size, and takes their sets and tags along', () => {
  const polygon = { offsets: Int32Array.of(0, 4, 7, 11), vertices: numbered(Int32Array, 11, (k) => k) };
  const { cells, sets, tags } = roundTrip({
    coordinates: new Float64Array(33),
    cells: { polygon },
    sets: [{ name: 'small', members: Int32Array.of(12) }],
    tags: [{ name: 'first', components: 1, columns: { polygon: { values: Int32Array.of(0, 4, 7) } } }],
  });
  expect(cells.polygon.vertices.join()).toBe('4,5,6,0,1,2,3,7,8,9,10');
  expect(sets).toEqual([{ name: 'small', members: Int32Array.of(11) }]);
  expect(tags.find(({ name }) => name === 'first').columns.polygon.values.join()).toBe('4,0,7');
});

it('stores the names of renamed and added sets', () => {
  const mesh = everything();
  const named = { ...mesh, tags: [findTag(mesh, 'NAME')], sets: [...mesh.sets, mesh.sets[3]] };
  const names = ['', 'mat:acier trempé', '', '', 'x'.repeat(32)];
  const { sets } = roundTrip({ ...named, sets: named.sets.map((set, k) => ({ ...set, name: names[k] })) });
  expect(sets.map(({ name }) => name)).toEqual(names);
});

it('tells what a file cannot hold', () => {
  const box = generateBox({ divisions: [1, 1, 1] });
  const columns = { vertex: { values: new Float64Array(8).fill(0.5) } };
  const mesh = {
    ...box,
    tags: [{ name: 'GLOBAL_ID', components: 1, columns }],
    sets: [{ name: 'x'.repeat(33), members: new Int32Array(0) }],
  };
  expect(encodeH5m({ mesh }).losses.join('\n')).toMatch(/classification\n.*only 32 bytes fit\n.*GLOBAL_ID/);
});

it.each([
  [{ cells: { edge: { vertices: Int32Array.of(0, 2) } } }, /edge names 2, but only 0 to 1 exist/],
  [{ cells: { edge: { vertices: Int32Array.of(0) } } }, /last edge is incomplete/],
  [{ sets: [{ name: '', members: Int32Array.of(-1) }] }, /set 0 names -1/],
  [{ sets: [{ name: '', members: Int32Array.of(), children: Int32Array.of(1) }] }, /link of the set 0 names 1/],
  [
    { tags: [{ name: 't', components: 2, columns: { vertex: { values: Int32Array.of(1, 2) } } }] },
    /"t" does not have a row/,
  ],
  [
    { tags: [{ name: 't', type: 'handle', components: 1, columns: { vertex: { values: Int32Array.of(-1, 2) } } }] },
    /"t" names 2/,
  ],
])('writes no mesh whose arrays do not fit each other', (parts, message) => {
  expect(() => encodeH5m({ mesh: { ...EMPTY, coordinates: new Float64Array(6), ...parts } })).toThrow(message);
});

describeWith('python3-meshio', 'meshio', () => {
  it('reads our cells and values, and we read its', () => {
    const [ours, theirs] = ['ours.h5m', 'theirs.h5m'].map((name) => join(scratchFolder(), name));
    const { coordinates, cells } = slabs(2, 1);
    const heat = {
      name: 'heat',
      components: 1,
      columns: { vertex: { values: numbered(Float64Array, 27, Math.sqrt) } },
    };
    writeH5m(ours, { mesh: withTag({ ...EMPTY, coordinates, cells: { tet: cells.tet } }, heat) });
    withH5py('import meshio\nmeshio.read(args[0]).write(args[1])', ours, theirs);
    const { mesh } = readH5m(theirs);
    expect(countOf(mesh, 'tet')).toBe(48);
    expect(mesh).toMatchObject({ coordinates, cells: { tet: cells.tet } });
    expect(findTag(mesh, 'heat')).toMatchObject(heat);
  });
});
