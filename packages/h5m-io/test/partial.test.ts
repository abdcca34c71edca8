import { readFileSync } from 'node:fs';
import { countOf, findTag, firstOf } from '@meshloom/mesh-core';
import { expect, it } from 'vitest';
import { describeWith, sharedPath } from '../../../tools/test/requirements.ts';
import { decodeH5m, encodeH5m } from '../src/index.js';
import { readH5m } from '../src/node/index.js';
import { metered } from './peers.ts';
import { everything, numbered, slabs, textValue } from './samples.ts';

const whole = slabs(20, 40);
const { bytes } = encodeH5m({ mesh: whole });
const PART = { tag: 'PARALLEL_PARTITION', value: 7 };

const cornerPoints = ({ coordinates, cells }, shape, first = 0, end = undefined) =>
  Array.from(cells[shape].vertices.slice(first, end), (vertex) => coordinates.slice(3 * vertex, 3 * vertex + 3).join());

it('loads the cells of one part, with just their vertices and values', () => {
  const { mesh } = decodeH5m(bytes, { sets: [PART] });
  const expected = cornerPoints(whole, 'tet', 4 * 7 * 1200, 4 * 8 * 1200);
  expect(cornerPoints(mesh, 'tet').join()).toBe(expected.join());
  expect([countOf(mesh, 'vertex'), countOf(mesh, 'triangle')]).toEqual([new Set(expected).size, 0]);
  expect(findTag(mesh, 'number').columns.tet.values).toEqual(numbered(Int32Array, 1200, (k) => 7 * 1200 + k));
  expect(findTag(mesh, 'position').columns.vertex.values).toEqual(mesh.coordinates);
  expect(mesh.sets).toEqual([{ name: 'part 7', members: numbered(Int32Array, 1200, (k) => firstOf(mesh, 'tet') + k) }]);
});

it('touches a small share of the file for it', () => {
  const source = metered(bytes);
  decodeH5m(source, { sets: [PART] });
  expect(source.touched).toBeLessThan(bytes.length / 15);
});

it('chooses by name, by any value of a tag, and by several choices at once', () => {
  const namesFor = (...sets) => decodeH5m(bytes, { sets }).mesh.sets.map(({ name }) => name);
  expect(namesFor('skin', PART, 'part 7')).toEqual(['part 7', 'skin']);
  expect(namesFor({ tag: 'PARALLEL_PARTITION' })).toHaveLength(40);
  expect(namesFor()).toEqual([]);
});

it('finds a group by a further name', () => {
  const set = {
    values: Uint8Array.of(...textValue('walls'), ...new Uint8Array(96)),
    present: Uint8Array.of(1, 0, 0, 0),
  };
  const mesh = { ...everything(), tags: [{ name: 'EXTRA_NAME0', type: 'opaque', components: 32, columns: { set } }] };
  expect(decodeH5m(encodeH5m({ mesh }).bytes, { sets: ['walls'] }).mesh.sets[0].name).toBe('mat:steel');
});

it('adds the related faces, and the sets that hold them', () => {
  const { mesh } = decodeH5m(bytes, { sets: [PART], related: true });
  const [loaded, corners] = [new Set(cornerPoints(mesh, 'tet')), cornerPoints(whole, 'triangle')];
  const enclosed = corners.filter((_, at) => [0, 1, 2].every((k) => loaded.has(corners[at - (at % 3) + k])));
  expect(enclosed).not.toEqual([]);
  expect(cornerPoints(mesh, 'triangle')).toEqual(enclosed);
  expect(mesh.sets.at(-1)).toMatchObject({ name: 'skin', members: { length: enclosed.length / 3 } });
});

it('loads the faces of a polyhedron, and their vertices', () => {
  const all = everything();
  const sets = [{ name: 'cell', members: Int32Array.of(firstOf(all, 'polyhedron')) }];
  const { mesh } = decodeH5m(encodeH5m({ mesh: { ...all, tags: [], sets } }).bytes, { sets: ['cell'] });
  expect(['vertex', 'triangle', 'quad', 'polygon', 'tet'].map((shape) => countOf(mesh, shape))).toEqual([
    5, 3, 1, 1, 0,
  ]);
  expect(mesh.cells.polyhedron.faces.join()).toBe('5,6,7,8,9');
});

it('loads only the chosen tags, and leaves the others unread', () => {
  const [all, some] = [metered(bytes), metered(bytes)];
  decodeH5m(all);
  const { mesh } = decodeH5m(some, { tags: ['number'] });
  expect([mesh.tags.map(({ name }) => name), mesh.sets[0].name]).toEqual([['number'], 'part 0']);
  expect(all.touched - some.touched).toBeGreaterThanOrEqual(whole.coordinates.byteLength);
});

it.each([
  [{ tags: ['numbre'] }, /no tag "numbre".\nDid you mean number\?/],
  [{ sets: ['part 40'] }, /no set has the value "part 40".*\n.*part 0, part 1/],
  [{ sets: [{ tag: 'number' }] }, /no set has a value of the tag "number"/],
])('refuses the choice %j', (options, message) => {
  expect(() => decodeH5m(bytes, options)).toThrow(message);
});

describeWith('the corpus in ../shared', 'in real files', () => {
  it('the parts together have each cell once', () => {
    const path = sharedPath('corpus/h5m/moab/conjHexParti.h5m');
    const hexesOf = ({ mesh }) =>
      numbered(Array, countOf(mesh, 'hex'), (k) => cornerPoints(mesh, 'hex', 8 * k, 8 * k + 8).join());
    const all = readH5m(path);
    const { values, present } = findTag(all.mesh, 'PARALLEL_PARTITION').columns.set;
    const parts = [...values].filter((value, set) => value >= 0 && present?.[set] !== 0);
    const hexes = parts.flatMap((value) => hexesOf(readH5m(path, { sets: [{ tag: 'PARALLEL_PARTITION', value }] })));
    expect(parts.length).toBeGreaterThan(1);
    expect(hexes.sort()).toEqual(hexesOf(all).sort());
  });

  it('a material brings the triangles of its volumes, and handles to other volumes become none', () => {
    const model = JSON.parse(readFileSync(sharedPath('corpus/geometry/twotouchingcuboids/model.json'), 'utf8'));
    const [{ material, surfaces }] = model.volumes;
    const { mesh } = readH5m(sharedPath(`corpus/h5m/${model.file}`), { sets: [`mat:${material}`] });
    const own = model.surfaces.filter(({ id }) => surfaces.includes(id));
    expect(countOf(mesh, 'triangle')).toBe(own.reduce((sum, { triangles }) => sum + triangles, 0));
    expect(new Set(findTag(mesh, 'GEOM_SENSE_2').columns.set.values).size).toBe(2);
  });
});
