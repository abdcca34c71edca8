import { describe, expect, it } from 'vitest';
import { fuzz } from '../../../tools/test/fuzz.ts';
import { decodeMeshb, MeshbReader, summarizeMeshb } from '../src/index.js';
import { ENCODINGS, readerOfText, recode } from './figures.ts';

const TEXT = `MeshVersionFormatted 2
Dimension 3
Vertices
4
0 0 0 1
1 0 0 1
0 1 0 1
0 0 1.5 1
Tetrahedra
2
1 2 3 4 0
4 3 2 1 0
Corners 1 4
SolAtVertices 4 1 1 1 2 3 4
InnerPolygonHeaders 2 1 0 4 0
InnerPolygonVertices 6 1 2 3 2 3 4
PolyhedraHeaders 1 1 0
PolyhedraFaces 2 1 -2
ReferenceStrings 1
62 1 p
End
`;
const binary = () => Buffer.from(recode(readerOfText(TEXT), ENCODINGS[3]).bytes);
const READINGS = [
  (reader) => decodeMeshb(reader),
  (reader) => summarizeMeshb(reader),
  (reader) => recode(reader, ENCODINGS[0]),
];

describe('bad text', () => {
  it.each([
    [TEXT.slice(0, TEXT.indexOf('2 1 0\nCorners')), /a\.mesh:10: Tetrahedra: the rest of the file cannot hold 2 lines/],
    [TEXT.replace('Vertices\n4', 'Vertices\n4000000000'), /a\.mesh:4: Vertices: .* cannot hold 4,000,000,000 lines/],
    [TEXT.replace('Vertices\n4', 'Vertices\n5'), /a\.mesh:9: Vertices: Tetrahedra comes after 4 of its 5 lines/],
    [TEXT.replace('Tetrahedra\n2', 'Tetrahedra\n1'), /a\.mesh:12: Tetrahedra: more numbers follow/],
    [TEXT.replace('4 3 2 1 0', '4 3 5 1 0'), /a\.mesh:12: Tetrahedra: the index 5 is out of range: Vertices has 4/],
    [TEXT.replace('4 3 2 1 0', '4 0 2 1 0'), /a\.mesh:12: Tetrahedra: the index 0/],
    [TEXT.replace('Corners 1 4', 'Corners 1 9'), /a\.mesh:13: Corners: the index 9/],
    [TEXT.replace('2 1 -2', '2 1 -3'), /a\.mesh:18: PolyhedraFaces: the index -3/],
    [TEXT.replace('1 0 0 1', '1 zero 0 1'), /a\.mesh:6: Vertices: "zero" stands where a number is due/],
    [TEXT.replace('1.5', '1,5'), /a\.mesh:8: .*decimals with a point/s],
    [TEXT.replace('1 2 3 4 0', '1 2.5 3 4 0'), /a\.mesh:11: Tetrahedra: "2.5" stands where an integer is due/],
    [TEXT.replace('SolAtVertices 4 1 1', 'SolAtVertices 4 1 7'), /SolAtVertices: the solution header is not valid/],
    [TEXT.replace('2 1 0 4 0', '2 1 0 9 0'), /a\.mesh:15: InnerPolygonHeaders: the start 9/],
    ['MFEM mesh v1.0', /MFEM/],
    ['', /not a Medit file/],
  ])('gets the keyword and the line (%#)', (text, message) => {
    for (const read of READINGS) expect(() => read(readerOfText(text))).toThrow(message);
  });
});

describe('a bad binary file', () => {
  const patched = (offset, word) => {
    const bytes = binary();
    bytes.writeInt32LE(word, offset);
    return bytes;
  };

  it.each([
    [() => patched(24, 20), /a\.meshb, byte 24: Vertices: .* goes backwards/],
    [() => patched(28, 2 ** 30), /byte 28: Vertices: 1,073,741,824 lines cannot fit/],
    [() => patched(176, 5), /byte 176: Tetrahedra: the index 5 is out of range/],
    [() => patched(4, 9), /version 9 is unknown/],
  ])('gets the keyword and the offset (%#)', (make, message) => {
    for (const read of READINGS) expect(() => read(new MeshbReader(make(), 'a.meshb'))).toThrow(message);
  });

  it('is refused wherever it is cut short', () => {
    const bytes = binary();
    for (let length = 4; length < bytes.length - 4; length++)
      expect(() => new MeshbReader(bytes.subarray(0, length))).toThrow(/byte \d+: .*cut short/);
  });
});

it.each([
  ['text', () => Buffer.from(TEXT)],
  ['binary', binary],
])('damaged %s gives a result or our own error', (_, make) => {
  for (const read of READINGS) fuzz(make(), (bytes) => read(new MeshbReader(bytes)), 600);
});

it('finds a start that falls, at the border of two chunks too', () => {
  const textOf = (starts) =>
    `MeshVersionFormatted 2\nDimension 3\nBoundaryPolygonHeaders ${starts.length}\n${starts.join(' 0\n')} 0\nBoundaryPolygonVertices 3\n1 2 3\nEnd\n`;
  const readerOf = (starts) => new MeshbReader(Buffer.from(textOf(starts)));
  const starts = Array.from({ length: 300_000 }, (_, line) => (line === 0 ? 1 : 3));
  const [{ count }] = readerOf(starts).chunks('BoundaryPolygonHeaders');
  expect(() => summarizeMeshb(readerOf(starts.with(count, 2)))).toThrow(/the start 2 is out of range/);
});
