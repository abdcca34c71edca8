import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { decodeFluent } from '@meshloom/fluent-io';
import { cellSizes, groupsOf } from '@meshloom/mesh-core';
import { describe, expect, it } from 'vitest';
import { corpusOf, expectedFacts, solidFactsOf, textVariantsOf } from '../../../tools/test/exchange.ts';
import { scratchFolder } from '../../../tools/test/folders.ts';
import { fuzz } from '../../../tools/test/fuzz.ts';
import { describeWith } from '../../../tools/test/requirements.ts';
import { readMesh } from '../../formats/dist/index.js';

const NODES = [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 0, 1, 1, 0, 1, 1, 1, 1, 0, 1, 1, 0.5, 0.5, 2];
// A unit cube with a pyramid on top. Its sides x = 0 and x = 1 are periodic.
const WALLS = '4 1 2 3 4 1 0  4 1 5 6 2 1 0  4 3 4 8 7 0 1  3 5 9 6 2 0  3 6 9 7 2 0  3 7 9 8 2 0  3 8 9 5 2 0';
const house = (nodes, walls) => [
  '(0 "a (comment")\n(0"C:\\meshes\\")\n(2 3)\n(10 (0 1 9 0 3))\n(13 (0 1 a 0))\n(12 (0 1 2 0))\n(37 ((a #\\() (b "\\"(")))\n',
  nodes,
  '\n(12 (2 1 1 1 4))\n(12 (b 2 2 1 0)(\n5\n))\n(13 (3 1 1 2 4)(\n5 8 7 6 1 2\n))\n',
  walls,
  `
(13 (5 9 9 c 4)(1 4 8 5 1 0))
(13 (6 A A 8 4)(3 2 6 7 1 0))
(18 (1 1 5 6)(9 a))
(45 (11 solid roof)())
(39 (16 wall shell:1 1)((roughness . 0)))
`,
];
const HOUSE = house(`(10 (1 1 9 1 3)(\n${NODES.join(' ')}\n))`, `(13 (10 2 8 3 0)(\n${WALLS}\n))`).join('');
const binarySection = (index, header, values) =>
  Buffer.concat(
    [`(${index} (${header})\n(`, values.buffer, `)\nEnd of Binary Section   ${index})`].map((piece) =>
      Buffer.from(piece),
    ),
  );
const BINARY_HOUSE = Buffer.concat(
  house(
    Buffer.concat([
      binarySection(3010, '1 1 9 1 3', Float64Array.from(NODES)),
      binarySection(2041, '1 2', Uint8Array.of(41, 34)),
    ]),
    binarySection(2013, '10 2 8 3 0', Int32Array.from(WALLS.split(/ +/))),
  ).map((piece) => Buffer.from(piece)),
);
// A square, and a triangle whose left side has been split by adaption.
const PLANE = `(2 2)
(10 (1 1 6 1)(0 0  1 0  1 1  0 1  2 0  1 0.5))
(12 (2 1 2 1 0)(3 1))
(13 (3 1 2 2 2)(2 6 1 2  6 3 1 2))
(13 (4 3 7 3 2)(1 2 1 0  4 3 0 1  4 1 1 0  2 5 2 0  5 3 2 0))
(13 (5 8 8 1f 2)(2 3 1 2))
(59 (8 8 5 3)(2 1 2))`;

const decode = (content) => decodeFluent(Buffer.from(content), { file: 'm.cas' });
const namesOf = (mesh) =>
  groupsOf(mesh).map(({ id, name, condition, members }) => [id, name, condition, members.length].join());

describe('a Fluent file', () => {
  it('gives its cells, zones and periodic sides', () => {
    const { mesh, extras } = decode(HOUSE);
    expect(solidFactsOf(mesh)).toMatchObject({ cells: { pyramid: 1, hex: 1 }, volume: expect.closeTo(4 / 3) });
    expect(namesOf(mesh)).toEqual(['5,,,1', '6,,,1', '16,shell:1,wall,7', '2,,,1', '11,roof,,1']);
    const [{ master, slave, pairs, affine }] = mesh.labels.periodicLinks;
    const listed = [0, 2, 4, 6].map((at) => pairs.subarray(at, at + 2).join()).sort();
    expect([master, slave, affine[3], ...listed]).toEqual([5, 6, 1, '1,0', '2,3', '5,4', '6,7']);
    expect(extras).toEqual(["the solver's settings"]);
  });

  it('reads alike in binary, and as editors save it', () => {
    for (const variant of [BINARY_HOUSE, ...textVariantsOf(HOUSE)]) expect(decode(variant)).toEqual(decode(HOUSE));
  });

  it("is told from Gmsh's by its content, and may be packed", () => {
    const folder = scratchFolder();
    for (const [name, content] of [
      ['a.msh', HOUSE],
      ['a.CAS', BINARY_HOUSE],
      ['a.msh.gz', gzipSync(HOUSE)],
    ]) {
      writeFileSync(join(folder, name), content);
      expect(readMesh(join(folder, name))).toEqual(decode(HOUSE).mesh);
    }
  });

  it('warns that a wall and its shadow become one inner face', () => {
    const shadow = `${HOUSE.replace('(3 1 1 2 4)(\n5 8 7 6 1 2', '(3 1 1 3 4)(\n5 8 7 6 1 0')}(13 (7 b b 3 4)(5 6 7 8 2 0))`;
    const warnings = [];
    const { mesh } = decodeFluent(Buffer.from(shadow), { onWarning: (message) => warnings.push(message) });
    const [wall, other] = [3, 7].map((own) => groupsOf(mesh).find(({ id }) => id === own).members);
    expect([wall, warnings]).toEqual([other, [expect.stringMatching(/1 face is a boundary on both sides/)]]);
  });

  it('passes over faces without nodes where two meshes overlap', () => {
    expect(decode(`${HOUSE}(13 (c b c 3f4 0)(0 1 2  0 2 1))`)).toEqual(decode(HOUSE));
    expect(decode(`${PLANE}(13 (c 9 9 3f4 0)(0 1 2))`)).toEqual(decode(PLANE));
  });

  it('may be 2-D and adapted', () => {
    const { mesh } = decode(PLANE);
    expect([mesh.dimension, ...Object.keys(mesh.cells)]).toEqual([2, 'edge', 'quad', 'polygon']);
    expect([...cellSizes(mesh)].filter(Boolean)).toEqual([0.5, 1]);
    expect(namesOf(mesh)).toEqual(['4,,wall,5', '2,,,2']);
  });

  it.each([
    [HOUSE.replace('0.5 2', '0.5 nan'), /m\.cas:9: a node has the coordinate NaN/],
    [HOUSE.replace('5 8 7 6', '5 8 7 f'), /a face of the zone 3 has the node 15, which is out of range/],
    [HOUSE.replace('6 1 2\n', '6 1 3\n'), /has the cell 3, which is out of range/],
    [HOUSE.replace('(1 1 9 1 3)', '(1 1 7fffffff 1 3)'), /cannot hold these 2,147,483,647 nodes/],
    [HOUSE.slice(0, HOUSE.indexOf('(13 (6')), /the file has 9 faces, and declares 10/],
    [HOUSE.replace('3 5 9 6', '3 1 9 6'), /the faces of cell 2 do not close around it/],
    [HOUSE.replace('6 1 2\n', '6 1\n'), /m\.cas:\d+: the zone 3 has fewer faces than its header states/],
    [HOUSE.replace('6 1 2\n', '6 1 2 2\n'), /the zone 3 has more faces than its header states/],
    [HOUSE + HOUSE, /starts at node 1, where node 10 is due/],
    [HOUSE.slice(0, -5), /the file ends within a section/],
    ['$MeshFormat\n', /this is a Gmsh file/],
  ])('is refused with the place and the cause (%#)', (text, message) => expect(() => decode(text)).toThrow(message));

  it.each([HOUSE, BINARY_HOUSE, PLANE])('gives a mesh or our own error, however it is damaged (%#)', (content) =>
    fuzz(content, decodeFluent),
  );
});

describeWith('the corpus in ../shared', 'real files', () => {
  it.each(corpusOf('fluent'))('%s has the expected cells, volume and patches', (_, path, facts) =>
    expect(solidFactsOf(readMesh(path))).toEqual(expectedFacts(facts)),
  );
});
