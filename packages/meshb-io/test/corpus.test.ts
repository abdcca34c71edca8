import { readFileSync } from 'node:fs';
import { countOf } from '@meshloom/mesh-core';
import { describe, expect, it } from 'vitest';
import { describeWith, sharedPath } from '../../../tools/test/requirements.ts';
import { decodeMeshb, encodeMeshb, encodeSolution, MeshbReader, Polyhedra, summarizeMeshb } from '../src/index.js';
import { KEYWORD_RULES } from '../src/keyword-table.js';
import { columnsOf } from '../src/keyword.js';
import { readMeshb } from '../src/node/index.js';
import { ENCODINGS, figuresOf, recode, writeBytes } from './figures.ts';

const open = (name) => new MeshbReader(readFileSync(sharedPath(`corpus/meshb/${name}`)), name);

function expectFigures(actual, expected) {
  const near = (value) => expect.toSatisfy((other) => Math.abs(other - value) <= 1e-9 * Math.max(1, Math.abs(value)));
  const loosened = Object.entries(expected).map(([name, { lines, sum, weightedSum }]) => [
    name,
    { lines, sum: near(sum), weightedSum: near(weightedSum) },
  ]);
  expect(actual).toEqual(Object.fromEntries(loosened));
}

describeWith('the corpus in ../shared', 'real files', () => {
  describe.each(Object.entries(JSON.parse(readFileSync(sharedPath('corpus/meshb/expected.json'), 'utf8'))))(
    '%s',
    (name, { version, dimension, keywords }) => {
      it('gives the expected figures, also after a round trip through each encoding that can hold it', () => {
        const reader = open(name);
        expect(reader.encoding).toMatchObject({ version, dimension });
        expect(reader.unknownKeywords).toEqual([]);
        expectFigures(figuresOf(reader), keywords);
        const textOnly = Object.keys(keywords).filter(
          (keyword) => !KEYWORD_RULES.find((rule) => rule.name === keyword).code,
        );
        for (const encoding of ENCODINGS) {
          const { reader: copy, losses } = recode(reader, encoding);
          const dropped = encoding.isBinary ? textOnly : [];
          expect(losses.filter((loss) => !loss.includes('32 bits'))).toEqual(
            dropped.map((keyword) => expect.stringContaining(keyword)),
          );
          if (losses.length > dropped.length) expect(encoding.version).toBe(1);
          else {
            const kept = Object.fromEntries(Object.entries(keywords).filter(([keyword]) => !dropped.includes(keyword)));
            for (const again of [copy, recode(copy, ENCODINGS[0]).reader]) expectFigures(figuresOf(again), kept);
          }
        }
      });

      it('is summarized as it is read', () => {
        const [{ mesh }, { counts, sets, tags }] = [decodeMeshb(open(name)), summarizeMeshb(open(name))];
        for (const [shape, count] of Object.entries(counts)) expect(countOf(mesh, shape)).toBe(count);
        expect(sets).toEqual(mesh.sets.map((set) => set.name));
        if (counts.vertex > 0) expect(tags).toEqual(mesh.tags.map((tag) => tag.name));
      });

      it('comes back whole from a Mesh', () => {
        const content = decodeMeshb(open(name));
        const [mesh, solution] = [encodeMeshb, encodeSolution].map((encode) =>
          figuresOf(
            new MeshbReader(
              writeBytes({ isBinary: false, dimension }, (writer) => expect(encode(content, writer)).toEqual([])),
            ),
          ),
        );
        expectFigures({ ...solution, ...mesh }, keywords);
      });
    },
  );

  it('are rewritten byte for byte, where libMeshb wrote them', () => {
    for (const name of [1, 2, 3, 4]
      .flatMap((version) => [`small-v${version}.meshb`, `small-v${version}.solb`])
      .concat('small-v2-precision32.meshb')) {
      const reader = open(`written-by-libmeshb/${name}`);
      expect(
        Buffer.from(recode(reader, reader.encoding).bytes).equals(
          readFileSync(sharedPath(`corpus/meshb/${reader.file}`)),
        ),
        name,
      ).toBe(true);
    }
  });

  it("have every keyword of libMeshb's table", () => {
    const rows = readFileSync(sharedPath('formats/meshb-keywords.tsv'), 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split('\t'));
    for (const [code, name, hasCount, format] of rows.filter(
      ([, name]) => !['Reserved', 'MeshVersionFormatted', 'Dimension', 'End'].includes(name),
    )) {
      const rule = KEYWORD_RULES.find((rule) => rule.code === Number(code));
      const own = { sol: 'sr', hosol: 'hr', '?': 'in' }[rule.format] ?? columnsOf(rule, 3);
      expect([rule.name, rule.hasCount, own]).toEqual([name, hasCount === 'yes', format.replaceAll('dr', 'rrr')]);
    }
  });

  it.each(['mesh', 'meshb'])('give polyhedra with outward faces and the stated volumes, from a .%s', (extension) => {
    const reader = open(`written-by-libmeshb/polyhedra.${extension}`);
    const [lists, { reals }] = [new Polyhedra(reader), reader.read('Vertices')];
    const determinant = (...corners) => {
      const [a, b, c] = corners.map((vertex) => reals.subarray(3 * vertex - 3));
      return (
        a[0] * (b[1] * c[2] - b[2] * c[1]) - a[1] * (b[0] * c[2] - b[2] * c[0]) + a[2] * (b[0] * c[1] - b[1] * c[0])
      );
    };
    const volumes = [1, 2, 3, 4, 5].map((index) =>
      [...lists.polyhedron(index).faces]
        .map((face) => lists.innerPolygon(face).vertices)
        .flatMap((polygon) =>
          Array.from(polygon.subarray(2), (vertex, k) => determinant(polygon[0], polygon[k + 1], vertex) / 6),
        )
        .reduce((a, b) => a + b),
    );
    expect(volumes).toEqual([3, 1, 2, 5 / 12, 1 / 2].map((volume) => expect.closeTo(volume, 12)));
    expect(lists.sizes.boundaryPolygons).toEqual({ count: 20, items: 72 });
    expect(lists.boundaryPolygon(20)).toEqual({ vertices: Int32Array.of(17, 3, 8, 18), reference: 15 });
  });

  it('give named tags from the solution beside a mesh, and sets', () => {
    const { mesh, otherSolutionKeywords } = readMeshb(sharedPath('corpus/meshb/written-by-libmeshb/small-v2.meshb'));
    expect(mesh.tags.slice(0, 3).map(({ name, components }) => [name, components])).toEqual([
      ['reference', 1],
      ['pressure', 1],
      ['velocity', 3],
    ]);
    expect(mesh.tags[2].columns.vertex.values.slice(0, 3)).toEqual(Float64Array.of(1.02, 1.03, 1.04));
    expect(mesh.sets.find(({ name }) => name === 'Ridges').members).toEqual(Int32Array.of(12, 14));
    expect(otherSolutionKeywords.map(({ name }) => name)).toContain('Time');
  });
});
