import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MeshbReader, MeshbWriter, Polyhedra, writeLists } from '../src/index.js';
import { KEYWORD_RULES } from '../src/keyword-table.js';
import { columnsOf, widthsOf } from '../src/keyword.js';
import { ENCODINGS, readerOfText, recode, writeBytes } from './figures.ts';

function oneKeyword(encoding, header, lines) {
  return writeBytes(encoding, (writer) => {
    writer.begin(header);
    writer.write(lines);
    writer.end();
  });
}

const realsKeyword = (count) => ({ name: 'SolAtVertices', lines: count, solution: { types: [1] } });

describe.each(ENCODINGS)('in %j', (encoding) => {
  it.each([2, 3])('every keyword comes back in %i-D, written and read in pieces', (dimension) => {
    const rules = KEYWORD_RULES.filter(
      ({ code, format, name }) => code && format !== '?' && name !== 'FloatingPointPrecision',
    );
    const contents = rules.map((rule) => {
      const solution = { sol: { types: [1, 2, 3, 4] }, hosol: { types: [2, 1], degree: 2, nodes: 3 } }[rule.format];
      const widths = widthsOf(columnsOf(rule, dimension, solution));
      const lineAt = (line) => ({
        integers: Int32Array.from({ length: widths.integers }, (_, k) => (k - 1) * 100_003 + line - rule.code),
        reals: Float64Array.from({ length: widths.reals }, (_, k) => (k - line) / 8),
        strings: Array.from({ length: widths.strings }, () => `Vertices 1 # é ${line}`),
      });
      return { header: { name: rule.name, lines: rule.hasCount ? 3 : 1, ...(solution && { solution }) }, lineAt };
    });
    const bytes = writeBytes({ ...encoding, dimension }, (writer) => {
      for (const { header, lineAt } of contents) {
        writer.begin(header);
        for (let line = 0; line < header.lines; line++) writer.write(lineAt(line));
      }
      writer.end();
    });
    const reader = new MeshbReader(bytes);
    expect(reader.keywords).toMatchObject(contents.map(({ header }) => header));
    for (const { header, lineAt } of contents) {
      for (const first of header.lines > 1 ? [2, 0, 1] : [0])
        expect(reader.read(header.name, { first, count: 1 }), header.name).toEqual(lineAt(first));
    }
  });

  it('any range of a long keyword reads right', () => {
    const count = 70_000;
    const all = {
      integers: Int32Array.from({ length: count }, (_, k) => k - 5),
      reals: Float64Array.from({ length: 3 * count }, (_, k) => k / 4),
    };
    const reader = new MeshbReader(oneKeyword(encoding, { name: 'Vertices', lines: count }, all));
    fc.assert(
      fc.property(fc.nat(count), fc.nat(40), (start, most) => {
        const { integers, reals } = reader.read('vertices', { first: start, count: Math.min(most, count - start) });
        expect([integers, reals]).toEqual([
          all.integers.slice(start, start + most),
          all.reals.slice(3 * start, 3 * (start + most)),
        ]);
      }),
    );
    const pieces = Array.from(reader.chunks('Vertices'), ({ reals }) => Buffer.from(reals.slice().buffer));
    expect(Buffer.concat(pieces).equals(Buffer.from(all.reals.buffer))).toBe(true);
  });

  it('an integer that does not fit is an error', () => {
    const integers = BigInt64Array.of(1n, 2n ** 62n + 1n, -(2n ** 31n) - 1n);
    const write = () => oneKeyword(encoding, { name: 'PrivateTable', lines: 3 }, { integers });
    if (encoding.isBinary && encoding.version < 4)
      return expect(write).toThrow(/PrivateTable: 4611686018427387905 does not fit a 32-bit integer.*version 4/s);
    const reader = new MeshbReader(write());
    expect(reader.read('PrivateTable', { integerBits: 64 }).integers).toEqual(integers);
    expect(reader.read('PrivateTable', { count: 1 }).integers).toEqual(Int32Array.of(1));
    return expect(() => reader.read('PrivateTable', { first: 2 })).toThrow(/-2147483649 does not fit a 32-bit integer/);
  });

  it('a real that does not fit is an error', () => {
    const write = () => oneKeyword(encoding, realsKeyword(2), { reals: Float64Array.of(0.1, 1e39) });
    if (encoding.version === 1) return expect(write).toThrow(/1e\+39 does not fit a 32-bit real/);
    const reader = new MeshbReader(write());
    expect(reader.read('SolAtVertices', { count: 1, realBits: 32 }).reals).toEqual(Float32Array.of(0.1));
    return expect(() => reader.read('SolAtVertices', { realBits: 32 })).toThrow(/1e\+39 does not fit a 32-bit real/);
  });

  it('a polygon may have any number of vertices, and comes reversed for a negative index', () => {
    const items = Int32Array.from({ length: 1003 }, (_, k) => k + 1);
    const bytes = writeBytes(encoding, (writer) => {
      writeLists(writer, 'innerPolygons', {
        offsets: Int32Array.of(0, 3, 1003),
        items,
        references: Int32Array.of(7, 8),
      });
      writeLists(writer, 'polyhedra', {
        offsets: Int32Array.of(0, 2),
        items: Int32Array.of(1, -2),
        references: Int32Array.of(9),
      });
      writer.end();
    });
    const lists = new Polyhedra(new MeshbReader(bytes));
    expect(lists.polyhedron(1)).toEqual({ faces: Int32Array.of(1, -2), reference: 9 });
    expect([lists.innerPolygon(-2), lists.innerPolygon(2)]).toEqual(
      [items.slice(3).reverse(), items.slice(3)].map((vertices) => ({ vertices, reference: 8 })),
    );
    expect(() => lists.innerPolygon(3)).toThrow(RangeError);
  });
});

describe('doubles in text', () => {
  const usual = fc
    .tuple(fc.double({ min: 1, max: 10, noNaN: true }), fc.integer({ min: -8, max: 10 }))
    .map(([mantissa, power]) => mantissa * 10 ** power);
  const random = fc
    .tuple(fc.nat(2 ** 30), fc.nat(2 ** 30), fc.integer({ min: -7, max: 9 }))
    .map(([a, b, power]) => (a / 2 ** 30 + b / 2 ** 60) * 10 ** power);
  const doubles = fc.array(
    fc.oneof(
      fc.double(),
      usual,
      random,
      random.map((value) => -Number(value.toPrecision(6))),
    ),
    { minLength: 2000 },
  );

  it('come back exactly, for us and for the language', () => {
    fc.assert(
      fc.property(doubles, (values) => {
        const bytes = oneKeyword(ENCODINGS[0], realsKeyword(values.length), { reals: Float64Array.from(values) });
        expect([...new MeshbReader(bytes).read('SolAtVertices').reals]).toEqual(values);
        const words = Buffer.from(bytes).toString().trim().split(/\s+/).slice(8, -1);
        expect(words.map((word) => Number(word.replace('inf', 'Infinity')))).toEqual(values);
      }),
    );
  });

  it('read as the language reads them, in any spelling', () => {
    const spellings = fc
      .tuple(random, fc.integer({ min: 1, max: 21 }), fc.boolean())
      .map(([value, digits, isPlain]) =>
        isPlain ? value.toPrecision(digits) : value.toExponential(digits).toUpperCase(),
      );
    const hard = [
      '9007199254740993',
      '9007199254740992.5',
      '0.500000000000000056',
      '+.5',
      '5.',
      '-0',
      '1e22',
      '1e23',
      '123456789012345678',
    ];
    fc.assert(
      fc.property(fc.array(spellings, { minLength: 2000 }), (drawn) => {
        const words = [...drawn, ...hard];
        const { reals } = readerOfText(
          `MeshVersionFormatted 1 Dimension 2 SolAtVertices ${words.length} 1 1 ${words.join(' ')}`,
        ).read('SolAtVertices');
        expect([...reals]).toEqual(words.map(Number));
      }),
    );
  });
});

describe('text as people save it', () => {
  const clean = 'MeshVersionFormatted 2\nDimension 2\nVertices\n2\n0.001 -1 7\n1 2 8\nComments\n2\none\ntwo\nEnd\n';
  it.each([
    ['with a mark and CRLF', Buffer.from(`\ufeff${clean.replaceAll('\n', '\r\n')}`)],
    ['in UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
    ['with CR, tabs and no End', Buffer.from(clean.replaceAll('\n', '\r').replaceAll(' ', '\t').replace('End', ''))],
    ['with blank lines and no-break spaces', Buffer.from(clean.replaceAll('\n', '\n\n').replaceAll(' ', '\u00a0'))],
    ['in another case', Buffer.from(clean.replace('Vertices', 'VERTICES').replace('Dimension', 'dimension'))],
    ['with comments and Fortran numbers', Buffer.from(clean.replace('0.001 -1 7', '1.0D-3 -1. +7 # Edges 3\n# 4 5'))],
  ])('reads the same %s', (_, bytes) => {
    const reader = new MeshbReader(bytes);
    expect(reader.keywords.map((keyword) => reader.read(keyword))).toEqual([
      { integers: Int32Array.of(7, 8), reals: Float64Array.of(0.001, -1, 1, 2), strings: [] },
      { integers: new Int32Array(0), reals: new Float64Array(0), strings: ['one', 'two'] },
    ]);
  });

  it("has BAMG's strings and wider subdomains, Mmg's old name, and libMeshb's byte flow", () => {
    const text =
      'MeshVersionFormatted 0 Dimension 2\nIdentifier\n"a ""b"" //\nc"\nSubDomainFromGeom 1\n2 1 1 5\nPentahedra 0\nByteFlow 2 5 1684234849 101\n';
    const { reader, losses } = recode(readerOfText(text), { isBinary: false, version: 0 });
    expect([losses, reader.read('Identifier').strings, [...reader.read('SubDomainFromGeom').integers]]).toEqual([
      [],
      ['a "b"c'],
      [2, 1, 1, 5],
    ]);
    const binary = recode(reader, ENCODINGS[7]);
    expect(binary.losses).toHaveLength(2);
    expect(binary.reader.keywords).toMatchObject([{ name: 'Prisms' }, { name: 'ByteFlow', lines: 2, byteLength: 5 }]);
  });
});

describe('an unknown keyword', () => {
  it('survives in text, and is named when it cannot', () => {
    const reader = readerOfText('MeshVersionFormatted 2 Dimension 3\nCFL\n1.5 2\nModel RANS SA\nTime 4\nEnd');
    const { bytes, losses } = recode(reader, ENCODINGS[0]);
    expect([losses, Buffer.from(bytes).toString()]).toEqual([
      [],
      expect.stringMatching(/CFL\n1\.5 2\n\nModel RANS SA\n/),
    ]);
    expect(recode(reader, ENCODINGS[3]).losses).toEqual([
      expect.stringContaining('CFL'),
      expect.stringContaining('Model'),
    ]);
  });

  it('survives in binary with the same widths and byte order only', () => {
    const bytes = writeBytes(ENCODINGS[3], (writer) => {
      writer.writeUnknown({ name: 'code 999', code: 999, byteLength: 3 }, [Uint8Array.of(1, 2, 3)]);
      writer.end();
    });
    const { reader } = recode(new MeshbReader(bytes), ENCODINGS[5]);
    expect([...reader.readUnknown(reader.unknownKeywords[0])]).toEqual([Uint8Array.of(1, 2, 3)]);
    for (const k of [0, 1, 4, 7])
      expect(recode(reader, ENCODINGS[k]).losses).toEqual([expect.stringContaining('code 999')]);
  });
});

describe('a file past 4 GiB', () => {
  const lines = 230 * 2 ** 20;
  const header = { name: 'Tetrahedra', lines };

  it('is written, listed and read in bounded memory', () => {
    // Only the pieces that are not the one chunk of zeros are kept.
    const [zeros, kept] = [new Int32Array(5 * 2 ** 20), []];
    let size = 0;
    const sink = (piece) => {
      if (piece.buffer !== zeros.buffer) kept.push([size, piece.slice()]);
      size += piece.length;
    };
    const writer = new MeshbWriter(sink, { isBinary: true, version: 3, dimension: 3 });
    writer.begin(header);
    for (let done = 2 ** 20; done < lines; done += 2 ** 20) writer.write({ integers: zeros });
    writer.write({ integers: zeros.with(-1, 77) });
    writer.begin({ name: 'Time', lines: 1 });
    writer.write({ reals: Float64Array.of(0.5) });
    writer.end();
    let bytesRead = 0;
    const read = (offset, target) => {
      bytesRead += target.length;
      target.forEach((_, k) => {
        const [start, piece] = kept.findLast(([start]) => start <= offset + k);
        target[k] = piece[offset + k - start] ?? 0;
      });
    };
    const reader = new MeshbReader({ size, read });
    expect(size).toBeGreaterThan(2 ** 32);
    expect([[...reader.read('Tetrahedra', { first: lines - 1 }).integers], [...reader.read('Time').reals]]).toEqual([
      [0, 0, 0, 0, 77],
      [0.5],
    ]);
    expect(bytesRead).toBeLessThan(200);
  });

  it('is refused in version 2', () =>
    expect(() => writeBytes(ENCODINGS[3], (writer) => writer.begin(header))).toThrow(/over 2 GiB.*version 3/s));
});

describe('a writer', () => {
  it('refuses too few lines, too many, and parts of one', () => {
    const write = (length) => () =>
      oneKeyword(ENCODINGS[0], { name: 'Edges', lines: 2 }, { integers: new Int32Array(length) });
    expect(write(3)).toThrow(/lacks 1 of its lines/);
    expect(write(9)).toThrow(/is given more/);
    expect(write(4)).toThrow(/has 3 integers/);
  });
});
