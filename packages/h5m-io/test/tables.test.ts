import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../../tools/test/folders.ts';
import { describeWith } from '../../../tools/test/requirements.ts';
import { createH5m, decodeH5m, encodeH5m, H5M_SET_FLAGS, openH5m, readH5mSets, storeOfBytes } from '../src/index.js';
import { readH5m, updateH5m, withH5m, writeH5m, writeH5mTables } from '../src/node/index.js';
import { metered, withH5py } from './peers.ts';
import { everything, numbered, slabs } from './samples.ts';

const inMemory = (plan) => createH5m(plan, (size) => storeOfBytes(new Uint8Array(size)));
const scratchFile = () => join(scratchFolder(), 'maillé 1.h5m');

/** Ids past 2^32 with gaps between the tables, and the old layout of polygons and polyhedra. */
const [NODE, TRI, POLYGON, POLYHEDRON, SET] = [2 ** 32 - 2, 2 ** 40, 7, 2 ** 52, 100];

function writeByHand(path) {
  const plan = {
    history: ['by', 'hand'],
    maxId: 2 ** 52 + 9,
    nodes: { count: 6, firstId: NODE, tags: ['heat/flux'] },
    elements: [
      { shape: 'triangle', width: 6, count: 1, firstId: TRI, adjacency: 3, tags: ['bits'] },
      { shape: 'polygon', entries: 7, count: 2, firstId: POLYGON },
      { shape: 'polyhedron', entries: 3, count: 1, firstId: POLYHEDRON },
    ],
    sets: { count: 2, firstId: SET, contents: 5, children: 1, parents: 1 },
    tags: [
      { name: 'heat/flux', type: 'float', size: 2, storage: 'dense', defaultValue: [0.5, 1] },
      { name: 'bits', type: 'bits', size: 2 },
      { name: 'wet', type: 'boolean', sparse: 1, globalValue: [1] },
      { name: 'links', type: 'handle', isVariable: true, sparse: 2, entries: 3, globalValue: [TRI] },
      { name: 'text', type: 'opaque', size: 2, sparse: 1 },
    ],
  };
  writeH5mTables(path, plan, ({ nodes, elements: [polygons, triangles, polyhedra], sets, tags }) => {
    for (const column of [0, 1, 2])
      nodes.coordinates.write(
        numbered(Array, 6, (k) => k + column / 4),
        { column },
      );
    nodes.tags.get('heat/flux').write([8, 9], { first: 5 });
    triangles.connectivity.write(numbered(Array, 6, (k) => NODE + k));
    triangles.adjacency.write([TRI, 1, POLYHEDRON]);
    triangles.tags.get('bits').write([3]);
    polygons.connectivity.write([NODE + 2, NODE + 3, NODE + 4, NODE + 5], { first: 3 });
    polygons.connectivity.write([NODE, NODE + 1, NODE + 2]);
    polygons.ends.write([2, 6]);
    polyhedra.connectivity.write([POLYGON, TRI, POLYGON + 1]);
    polyhedra.ends.write([2]);
    const { ordered, unordered, ranged } = H5M_SET_FLAGS;
    sets.list.write([1, 0, -1, unordered | ranged, 4, 0, 0, ordered]);
    sets.contents.write([NODE + 1, 3, POLYHEDRON, TRI, POLYHEDRON]);
    sets.children.write([SET + 1]);
    sets.parents.write([SET]);
    const sparse = Object.fromEntries(tags.map(({ name, sparse }) => [name, sparse]));
    for (const [name, ids, values] of [
      ['wet', [TRI], [1]],
      ['links', [SET, NODE], [TRI, 0, SET]],
      ['text', [SET], [104, 105]],
    ]) {
      sparse[name].ids.write(ids);
      sparse[name].values.write(values);
    }
    sparse.links.ends.write([1, 2]);
  });
  return path;
}

it('summarizes a file', () => {
  expect(withH5m(writeByHand(scratchFile()), (file) => file)).toMatchObject({
    history: ['by', 'hand'],
    maxId: 2 ** 52 + 9,
    elementTypes: ['Edge', 'Tri', 'Quad', 'Polygon', 'Tet', 'Pyramid', 'Prism', 'Knife', 'Hex', 'Polyhedron'],
    nodes: { firstId: NODE, count: 6 },
    elements: [{ shape: 'polygon', count: 2 }, { name: 'Tri6', firstId: TRI }, { shape: 'polyhedron' }],
    tags: [
      { name: 'bits', type: 'bits', size: 2 },
      { name: 'heat/flux', type: 'float', size: 2, storage: 'dense', defaultValue: Float64Array.of(0.5, 1) },
      { name: 'links', type: 'handle', isVariable: true, globalValue: Float64Array.of(TRI) },
      { name: 'text', type: 'opaque', size: 2 },
      { name: 'wet', type: 'boolean', globalValue: Uint8Array.of(1) },
    ],
  });
});

it('writes out the ranges of sets, from any row on', () => {
  const plain = (sets) =>
    sets.map(({ id, flags, contents, children, parents }) => [
      id,
      flags,
      ...[contents, children, parents].map((ids) => [...ids]),
    ]);
  const expected = [
    [SET, 2, [NODE + 1, NODE + 2, NODE + 3], [SET + 1], []],
    [SET + 1, 4, [POLYHEDRON, TRI, POLYHEDRON], [], [SET]],
  ];
  withH5m(writeByHand(scratchFile()), (file) => {
    expect(plain(readH5mSets(file))).toEqual(expected);
    expect(plain(readH5mSets(file, { first: 1 }))).toEqual(expected.slice(1));
  });
});

it('gives the members of an unordered set once and rising, whatever its ranges', () => {
  let bytes;
  const plan = { nodes: { count: 6 }, sets: { count: 1, contents: 6 } };
  const { sets } = createH5m(plan, (size) => storeOfBytes((bytes = new Uint8Array(size))));
  sets.list.write([5, -1, -1, H5M_SET_FLAGS.ranged]);
  sets.contents.write([4, 2, 5, 2, 1, 1]);
  expect(decodeH5m(bytes).mesh.sets[0].members.join()).toBe('0,3,4,5');
});

it('makes a mesh of large ids with gaps, and of the old layout', () => {
  const { cells, sets, tags } = readH5m(writeByHand(scratchFile())).mesh;
  expect(cells).toEqual({
    triangle: {
      vertices: Int32Array.of(0, 1, 2),
      extraNodes: { offsets: Int32Array.of(0, 3), vertices: Int32Array.of(3, 4, 5) },
    },
    polygon: { offsets: Int32Array.of(0, 3, 7), vertices: Int32Array.of(0, 1, 2, 2, 3, 4, 5) },
    polyhedron: { offsets: Int32Array.of(0, 3), faces: Int32Array.of(7, 6, 8) },
  });
  expect(sets.map(({ members }) => members.join())).toEqual(['1,2,3', '9,6,9']);
  const { columns } = tags.find(({ name }) => name === 'links');
  expect([columns.set.values.join(), columns.vertex.values.join()]).toEqual(['6,-1', '10']);
});

it('reads and writes any rows or column like a plain array', () => {
  const ROWS = 25_000;
  const step = fc.record({ a: fc.nat(ROWS), b: fc.nat(ROWS), column: fc.option(fc.nat(2), { nil: undefined }) });
  const agrees = (steps) => {
    const { connectivity } = inMemory({ elements: [{ shape: 'triangle', count: ROWS }] }).elements[0];
    const model = new Float64Array(3 * ROWS);
    steps.forEach(({ a, b, column }, turn) => {
      const [first, count] = [Math.min(a, b), Math.abs(a - b)];
      const places = new Int32Array(column === undefined ? 3 * count : count).map(
        (_, k) => 3 * first + (column === undefined ? k : 3 * k + column),
      );
      expect(connectivity.read({ first, count, column }).every((value, k) => value === model[places[k]])).toBe(true);
      connectivity.write(
        new Float64Array(places).map((at) => (model[at] = at * 2 ** 31 + turn)),
        { first, column },
      );
    });
    expect(connectivity.read().every((value, at) => value === model[at])).toBe(true);
  };
  fc.assert(fc.property(fc.array(step, { maxLength: 4 }), agrees), { numRuns: 15 });
});

it('touches the same few bytes for the summary of any file, and just the rows that are asked for', () => {
  const [small, large] = [2, 20].map((divisions) => metered(encodeH5m({ mesh: slabs(divisions, 2) }).bytes));
  const [, { nodes, elements }] = [openH5m(small), openH5m(large)];
  expect(large.touched).toBe(small.touched);
  expect(large.touched).toBeLessThan(15_000);
  large.touched = 0;
  nodes.coordinates.read({ first: 5000, count: 10 });
  elements[1].connectivity.read({ first: 40_000, count: 3 });
  elements[1].tags.get('number').read({ first: 7, count: 5 });
  expect(large.touched).toBe(10 * 24 + 3 * 32 + 5 * 4);
});

it('changes a file in place', () => {
  const path = scratchFile();
  writeH5m(path, { mesh: everything() });
  updateH5m(path, ({ nodes }) => nodes.coordinates.write([7, 8], { first: 1, column: 2 }));
  const { coordinates } = everything();
  [coordinates[5], coordinates[8]] = [7, 8];
  expect(readH5m(path).mesh).toEqual({ ...everything(), coordinates });
});

it.each([
  [(table) => table.read({ first: 1, count: 2 }), /has 2 rows of 2 values, and so not 2 rows from row 1/],
  [(table) => table.read({ first: -1 }), /count from 0/],
  [(table) => table.read({ column: 2 }), /in column 2/],
  [(table) => table.write([1, 2, 3]), /rows must be whole/],
  [(table) => table.write([1, -1]), /cannot hold the value -1/],
  [(table) => table.write([1, 2 ** 53]), /cannot hold the value/],
  [(table) => table.write([1, 1.5]), /cannot hold the value 1.5/],
])('refuses %s', (misuse, message) => {
  expect(() => misuse(inMemory({ elements: [{ shape: 'edge', count: 2 }] }).elements[0].connectivity)).toThrow(message);
});

it.each([
  [{ nodes: { count: 1.5 } }, /whole numbers/],
  [{ nodes: { count: 1, tags: ['heat'] } }, /"heat" is not among/],
  [{ nodes: { count: 2 }, sets: { count: 1, firstId: 2 } }, /gives the id 2 to two entities/],
  [{ elements: [{ shape: 'polygon', count: 1 }] }, /either `width` or `entries`/],
  [{ elements: [{ shape: 'tet', count: 1, width: 3 }] }, /each tet has 4 corners/],
  [{ tags: [{ name: 'a', type: 'bits', size: 9 }] }, /1 to 8 bits/],
  [{ tags: [{ name: 'a', type: 'float', defaultValue: [1, 2] }] }, /wrong length/],
  [{ tags: [{ name: 'a', type: 'integer', defaultValue: [0.5] }] }, /does not fit/],
])('writes no file for the plan %j', (plan, message) => {
  const path = scratchFile();
  expect(() => writeH5mTables(path, plan, () => {})).toThrow(message);
  expect(existsSync(path)).toBe(false);
});

it('refuses tables that are only open for reading, or no longer open', () => {
  const path = writeByHand(scratchFile());
  expect(() => withH5m(path, ({ nodes }) => nodes.coordinates.write([1, 2, 3]))).toThrow(/Open the file for writing/);
  const { nodes } = withH5m(path, (file) => file);
  expect(() => withH5m(path, () => nodes.coordinates.read())).toThrow(/already closed/);
  expect(() => writeH5mTables(path, {}, async () => {})).toThrow(/not yet filled/);
});

describeWith('python3-h5py', 'h5py', () => {
  it('finds in each table what we wrote there', () => {
    const found = withH5py(
      `
root = h5py.File(args[0])['tstt']
answer = [root.attrs['max_id'], root['history'].asstr()[()], root['nodes/coordinates'][5], root['nodes/coordinates'].attrs['start_id'],
          root['nodes/tags/heat\\\\2Fflux'][5], root['tags/heat\\\\2Fflux'].attrs['default'], root['elements/Tri6/adjacency'][()],
          root['elements/Polygon/poly_indices'][()], root['sets/list'][0], root['tags/links/values'][()], root['tags/links'].attrs['global']]`,
      writeByHand(scratchFile()),
    );
    expect(found).toEqual([
      2 ** 52 + 9,
      ['by', 'hand'],
      [5, 5.25, 5.5],
      NODE,
      [8, 9],
      [0.5, 1],
      [TRI, 1, POLYHEDRON],
      [2, 6],
      [1, 0, -1, 10],
      [TRI, 0, SET],
      [TRI],
    ]);
  });

  it('shares with us a sparse file of 130 GB, with more than 2^32 nodes', () => {
    const [path, count] = [scratchFile(), 2 ** 32 + 2 ** 30];
    const plan = { nodes: { count }, elements: [{ shape: 'edge', count: 2 }], sets: { count: 1, contents: 1 } };
    writeH5mTables(
      path,
      { ...plan, tags: [{ name: 'MATERIAL_SET', type: 'integer', sparse: 1 }] },
      ({ nodes, elements, sets, tags }) => {
        nodes.coordinates.write([1, 2, 3], { first: count - 1 });
        elements[0].connectivity.write([2 ** 32 + 1, count], { first: 1 });
        sets.list.write([0, -1, -1, 2]);
        sets.contents.write([count + 2]);
        tags[0].sparse.ids.write([count + 3]);
      },
    );
    expect(statSync(path).size).toBeGreaterThan(24 * count);
    const found = withH5py(
      `
with h5py.File(args[0], 'r+') as file:
    file['tstt/nodes/coordinates'][2**32] = [4, 5, 6]
    answer = [file['tstt/nodes/coordinates'][-1], file['tstt/elements/Edge2/connectivity'][1], file['tstt'].attrs['max_id']]`,
      path,
    );
    expect(found).toEqual([[1, 2, 3], [2 ** 32 + 1, count], count + 3]);
    expect([...withH5m(path, ({ nodes }) => nodes.coordinates.read({ first: 2 ** 32, count: 1 }))]).toEqual([4, 5, 6]);
    expect([...readH5m(path, { sets: [{ tag: 'MATERIAL_SET' }] }).mesh.coordinates]).toEqual([4, 5, 6, 1, 2, 3]);
    expect(() => readH5m(path)).toThrow(/cannot hold 5,368,709,123 entities/);
  });
});
