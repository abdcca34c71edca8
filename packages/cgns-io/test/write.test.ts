import { join } from 'node:path';
import { countOf, findTag, groupsOf, withGroups } from '@meshloom/mesh-core';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../../tools/test/folders.ts';
import { namedBox, withPolyhedron } from '../../../tools/test/named-meshes.ts';
import { readMesh, writeMesh } from '../../formats/dist/index.js';
import { makeQuadratic, meaningOf } from '../../formats/test/meaning.ts';

function copied(mesh) {
  const path = join(scratchFolder(), 'a.cgns');
  return { losses: writeMesh(path, mesh).losses, copy: readMesh(path, { onWarning: expect.unreachable }) };
}

const groupsIn = (mesh) => meaningOf(mesh).groups.map((group) => ({ ...group, keys: group.keys.toSorted() }));
const linksOf = ({ labels }) =>
  labels.periodicLinks.map(({ slave, master, pairs }) => [
    slave,
    master,
    Array.from(pairs, (vertex, at) => `${vertex} ${pairs[at + 1]}`)
      .filter((_, at) => at % 2 === 0)
      .sort(),
  ]);

it.each([
  ['linear', undefined],
  ['quadratic', (mesh) => makeQuadratic(mesh, true)],
])('keeps the groups, their types and ids, the fields and the periodicity of a %s mesh', (_, change) => {
  const mesh = namedBox('stacks', change);
  const { losses, copy } = copied(mesh);
  expect(losses).toEqual([]);
  expect(groupsIn(copy)).toEqual(groupsIn(mesh));
  expect(meaningOf(copy).fields).toEqual(meaningOf(mesh).fields);
  expect(linksOf(copy)).toEqual(linksOf(mesh));
  expect(copy.labels.periodicLinks[0].affine).toEqual([1, 0, 0, 3, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]);
});

it.each([
  [0.3, 0, 0],
  [0, Math.PI / 2, 0],
  [0.4, 2, -1],
])('keeps a rotation by %d, %d and %d', (...angles) => {
  // The mesh is two tets: one, and its image.
  const turn = (point, angle, axis) => {
    const [a, b] = [(axis + 1) % 3, (axis + 2) % 3];
    return point
      .with(a, Math.cos(angle) * point[a] - Math.sin(angle) * point[b])
      .with(b, Math.sin(angle) * point[a] + Math.cos(angle) * point[b]);
  };
  const turned = (point) => angles.reduce(turn, point);
  const points = [
    [9, 9, 9],
    [10, 9, 9],
    [9, 10, 9],
    [9, 9, 10],
  ];
  const columns = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ].map(turned);
  const affine = [0, 1, 2].flatMap((row) => [...columns.map((column) => column[row]), 0]).concat(0, 0, 0, 1);
  const cells = {
    triangle: { vertices: Int32Array.of(0, 2, 1, 4, 6, 5) },
    tet: { vertices: Int32Array.of(0, 1, 2, 3, 4, 5, 6, 7) },
  };
  const groups = [1, 2].map((id) => ({ dimension: 2, id, members: Int32Array.of(7 + id) }));
  const link = { dimension: 2, slave: 2, master: 1, affine, pairs: Int32Array.of(4, 0, 5, 1, 6, 2) };
  const mesh = withGroups(
    { coordinates: Float64Array.from([...points, ...points.map(turned)].flat()), cells, tags: [], sets: [] },
    groups,
    [link],
  );
  const { losses, copy } = copied(mesh);
  expect([losses, linksOf(copy)]).toEqual([[], linksOf(mesh)]);
  affine.forEach((entry, k) => expect(copy.labels.periodicLinks[0].affine[k]).toBeCloseTo(entry, 5));
  const unknown = withGroups(mesh, groups, [{ ...link, affine: undefined }]);
  expect(copied(unknown).losses).toEqual([]);
  const wrong = withGroups(mesh, groups, [{ ...link, affine: affine.with(3, affine[3] + 1) }]);
  expect(copied(wrong).losses).toEqual(['the periodic links that are no known rotation or translation']);
});

it('keeps a polyhedron beside a hex', () => {
  const mesh = withPolyhedron();
  const { losses, copy } = copied(mesh);
  expect([losses, countOf(copy, 'hex'), copy.cells.polyhedron]).toEqual([[], 1, mesh.cells.polyhedron]);
  expect(findTag(copy, 'p')).toEqual(findTag(mesh, 'p'));
  expect(groupsOf(copy)).toEqual(groupsOf(mesh));
});

it('changes the names that CGNS cannot hold, says so, and merges none', () => {
  const box = namedBox('tets');
  const names = ['a/b', 'a_b', 'ZoneBC', 'same', 'same', 'é'];
  const tags = [box.tags[0], { ...box.tags[1], name: 'placeX' }];
  const { losses, copy } = copied(
    withGroups(
      { ...box, tags },
      groupsOf(box).map((group, k) => ({ ...group, name: names[k] })),
    ),
  );
  expect(groupsOf(copy).map(({ name }) => name)).toEqual(['a_b_2', 'a_b', 'ZoneBC_', 'same', 'same_2', '_']);
  expect(losses.map((loss) => /became "(.*)"/.exec(loss)[1]).sort()).toEqual([
    'ZoneBC_',
    '_',
    'a_b_2',
    'place_2',
    'same_2',
  ]);
  expect(copy.tags.map(({ name, components }) => [name, components])).toEqual([
    ['place_2', 3],
    ['placeX', 1],
  ]);
});
