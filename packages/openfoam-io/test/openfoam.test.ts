import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { firstOf, groupsOf, validateMesh, withGroups } from '@meshloom/mesh-core';
import { decodePolyMesh } from '@meshloom/openfoam-io';
import { describe, expect, it } from 'vitest';
import { corpusOf, expectedFacts, KINDS, solidFactsOf, textVariantsOf } from '../../../tools/test/exchange.ts';
import { scratchFolder } from '../../../tools/test/folders.ts';
import { fuzz } from '../../../tools/test/fuzz.ts';
import { namedBox, withPolyhedron } from '../../../tools/test/named-meshes.ts';
import { describeWith } from '../../../tools/test/requirements.ts';
import { readMesh, writeMesh } from '../../formats/dist/index.js';

const TET = {
  points: '/* a (tet) */ FoamFile { note "a; b"; format ascii; }\n4\n(\n(0 0 0)\n(1 0 0) // x\n(0 1 0)\n(0 0 1)\n)\n',
  faces: '4(3(0 2 1) 3(0 1 3) 3(1 2 3) 3(0 3 2))',
  owner: '4{0}',
  neighbour: '0()',
  boundary: `( floor { type wall; inGroups List<word> 1(wall); nFaces 1; startFace 0; extra { a 1; } }
    rest { type patch; nFaces 3; startFace 1; } )`,
  cellZones: '1(core { type cellZone; cellLabels List<label> (0); })',
};
const decode = (files) =>
  decodePolyMesh((name, read) => (files[name] === undefined ? undefined : read(files[name], name)));
const namesOf = (mesh) =>
  groupsOf(mesh).map(({ name, condition = '', members }) => `${name} ${condition} ${members.length}`);

function written(mesh, options = {}) {
  const folder = scratchFolder();
  const { losses } = writeMesh(join(folder, 'a.foam'), mesh, options);
  const polyMesh = join(folder, 'constant/polyMesh');
  const files = Object.fromEntries(readdirSync(polyMesh).map((name) => [name, readFileSync(join(polyMesh, name))]));
  return { folder, polyMesh, files, losses };
}

/** A binary list as a build with other widths, or another byte order, writes it. */
function binaryFile(kind, arch, lists) {
  const bodies = lists.map(([count, values]) => {
    const bytes = Buffer.from(values.buffer);
    if (arch.includes('MSB')) bytes[`swap${8 * values.BYTES_PER_ELEMENT}`]();
    return Buffer.concat([Buffer.from(`\n${count}\n(`), bytes, Buffer.from(')\n')]);
  });
  return Buffer.concat([
    Buffer.from(`FoamFile { format binary; class ${kind}; ${arch && `arch "${arch}";`} }`),
    ...bodies,
  ]);
}

describe('a polyMesh', () => {
  it('gives its cells, patches and zones', () => {
    const { mesh } = decode(TET);
    expect(solidFactsOf(mesh)).toMatchObject({ cells: { tet: 1 }, volume: 1 / 6 });
    expect(namesOf(mesh)).toEqual(['floor wall 1', 'rest  3', 'core  1']);
  });

  it('reads alike with compact faces, and with neighbours as old versions list them', () => {
    const faces = 'FoamFile { class faceCompactList; } 5(0 3 6 9 12) 12(0 2 1 0 1 3 1 2 3 0 3 2)';
    for (const neighbour of ['4(-1 -1 -1 -1)', '4{-1}'])
      expect(decode({ ...TET, faces, neighbour })).toEqual(decode(TET));
  });

  it('reads alike as editors save it', () => {
    for (const [name, text] of Object.entries(TET))
      for (const variant of textVariantsOf(text)) expect(decode({ ...TET, [name]: variant })).toEqual(decode(TET));
  });

  it.each(['LSB;label=64;scalar=32', 'MSB;label=64;scalar=32', ''])(
    'reads alike in binary for the arch "%s"',
    (arch) => {
      const labels = (...values) => [values.length, BigInt64Array.from(values, BigInt)];
      const files = {
        points: binaryFile('vectorField', arch, [[4, Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1)]]),
        faces: binaryFile('faceCompactList', arch, [
          labels(0, 3, 6, 9, 12),
          labels(0, 2, 1, 0, 1, 3, 1, 2, 3, 0, 3, 2),
        ]),
        owner: binaryFile('labelList', arch, [labels(0, 0, 0, 0)]),
      };
      expect(decode({ ...TET, ...files })).toEqual(decode(TET));
      // Old versions write a binary list for each face.
      const lists = binaryFile('faceList', arch, [labels(0, 2, 1), labels(0, 1, 3), labels(1, 2, 3), labels(0, 3, 2)]);
      const faces = Buffer.from(`${lists.toString('latin1').replace('}', '}4(')})`, 'latin1');
      expect(decode({ ...TET, faces })).toEqual(decode(TET));
    },
  );

  it.each([
    [{ points: TET.points.replace('(0 1 0)', '(0 nan 0)') }, /points:6: NaN stands where a finite coordinate is due/],
    [{ points: TET.points.replace('\n4', '\n3') }, /points:7: .*longer than it states/s],
    [{ faces: TET.faces.replace('3 2))', '3 4))') }, /faces:1: .* is 4, which is out of range for 4 points/],
    [{ faces: TET.faces.replace('0 3 2', '0 3 1') }, /the faces of cell 0 do not close around it/],
    [
      { neighbour: '4(-1 -1 0 -1)' },
      /neighbour:1: a label is 0, which is out of range for the neighbour of a face in a patch/,
    ],
    [{ cellZones: TET.cellZones.replace('(0)', '(1)') }, /the zone "core" has the cell 1, which is out of range/],
    [{ owner: '2000000000{0}' }, /owner:1: the rest of the file cannot hold/],
    [{ owner: '3(0 0 0)' }, /the list has 3 cells, and the mesh has 4 faces/],
    [{ owner: '4{0} 4{0}' }, /where the end of the file is due/],
    [{ boundary: TET.boundary.replace('nFaces 3', 'nFaces 2') }, /no patch has the last 1 face/],
    [{ neighbour: undefined }, /the mesh has no file "neighbour"/],
  ])('is refused with the place and the cause (%#)', (change, message) =>
    expect(() => decode({ ...TET, ...change })).toThrow(message),
  );

  it.each([false, true])('gives a mesh or our own error, however it is damaged (binary: %s)', (binary) => {
    const { files } = written(namedBox('stacks'), { binary });
    for (const name of Object.keys(files)) fuzz(files[name], (bytes) => decode({ ...files, [name]: bytes }), 25);
  });
});

describe('a mesh that is written', () => {
  it.each(KINDS.flatMap((kind) => [false, true].map((binary) => [kind, binary])))(
    'of %s comes back with its groups and periodic sides (binary: %s)',
    (kind, binary) => {
      const box = namedBox(kind);
      const { folder, polyMesh } = written(box, { binary });
      const read = readMesh(folder);
      const { patches, ...facts } = solidFactsOf(box);
      expect(solidFactsOf(read)).toMatchObject({ ...facts, volume: expect.closeTo(6, 12) });
      expect(namesOf(read).slice(0, 4)).toEqual([
        'probe  1',
        `inlet  ${patches.inlet}`,
        `outlet  ${patches.outlet}`,
        `side_walls wall ${patches['side walls']}`,
      ]);
      const pairsOf = ({
        labels: {
          periodicLinks: [{ pairs }],
        },
      }) => new Set(Array.from({ length: pairs.length / 2 }, (_, k) => pairs.subarray(2 * k, 2 * k + 2).join()));
      expect(pairsOf(read)).toEqual(pairsOf(box));
      for (const path of [polyMesh, join(folder, 'constant'), `${folder}/`]) expect(readMesh(path)).toEqual(read);
    },
  );

  it('reads alike when it is large enough for a second thread, and keeps the line of a fault', () => {
    const { folder, polyMesh, files } = written(namedBox('stacks'));
    const [small, padding] = [readMesh(folder), ' '.repeat(2 ** 24)];
    for (const name of ['points', 'faces']) writeFileSync(join(polyMesh, name), files[name] + padding);
    expect(readMesh(folder)).toEqual(small);
    writeFileSync(join(polyMesh, 'points'), `${files.points}`.replace('(\n(', '(\n(x ') + padding);
    expect(() => readMesh(folder)).toThrow(/points:11: "x" stands where a finite coordinate is due/);
  });

  it('keeps a polyhedron beside a hex', () => {
    const read = readMesh(written(withPolyhedron()).folder);
    expect(solidFactsOf(validateMesh(read).mesh)).toMatchObject({
      cells: { hex: 1, polyhedron: 1 },
      volume: expect.closeTo(2),
    });
  });

  it('has names that are words, and stay apart', () => {
    const box = namedBox('tets');
    const names = ['a b', 'a_b', '3; #include "x"'];
    const sides = groupsOf(box).filter(({ dimension }) => dimension === 2);
    const { folder } = written(
      withGroups(
        box,
        sides.map((group, k) => ({ ...group, name: names[k] })),
      ),
    );
    expect(groupsOf(readMesh(folder)).map(({ name }) => name)).toEqual(['a_b_2', 'a_b', 'group3___include__x_']);
  });

  it("replaces an older mesh whole, and leaves the case's settings", () => {
    const { folder, polyMesh, files } = written(namedBox('tets'));
    for (const name of ['points', 'cellZones']) {
      writeFileSync(join(polyMesh, `${name}.gz`), gzipSync(files[name]));
      rmSync(join(polyMesh, name));
    }
    expect(namesOf(readMesh(folder)).join()).toContain('fluid');
    writeFileSync(join(folder, 'system/controlDict'), 'mine');
    writeFileSync(join(polyMesh, 'cellLevel'), '');
    const [box, warnings] = [namedBox('stacks'), []];
    const members = Int32Array.of(firstOf(box, 'triangle'));
    writeMesh(folder, withGroups(box, [{ dimension: 2, id: 1, name: 'one', members }]), {
      onWarning: (text) => warnings.push(text),
    });
    expect(groupsOf(readMesh(folder)).map(({ name }) => name)).toEqual(['one', 'unassigned']);
    expect([readFileSync(join(folder, 'system/controlDict'), 'utf8'), existsSync(join(polyMesh, 'points.gz'))]).toEqual(
      ['mine', false],
    );
    expect(warnings).toEqual([expect.stringMatching(/of the older mesh.*: cellLevel/)]);
  });
});

describeWith('the corpus in ../shared', 'real cases', () => {
  it.each(corpusOf('openfoam'))('%s has the expected cells, volume and patches', (name, path, facts) => {
    const mesh = readMesh(path);
    expect(solidFactsOf(mesh)).toEqual(expectedFacts(facts));
    if (name.endsWith('box'))
      expect(mesh.labels.periodicLinks.map(({ affine }) => affine[3] + affine[11])).toEqual([2, 2, -4, -4]);
  });
});
