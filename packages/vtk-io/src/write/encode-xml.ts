import type { ByteSink, TagValues } from '@meshloom/mesh-core';
import { bytesOf, sumOf } from '@meshloom/mesh-core/arrays';
import { escapeXml } from '@meshloom/mesh-core/text';
import { POLYHEDRON } from '../grid/cell-types.js';
import { facesOf, pointsOf } from '../grid/grid.js';
import { BATCH, type NewArray, type NewCells, type NewGrid, typesOf } from './grid-of-mesh.js';

/** The arrays of a piece, without their values: what a `.pvtu` repeats. */
export type VtuLayout = Record<
  'PointData' | 'CellData' | 'Points',
  { name: string; components: number; type: string }[]
>;

const BLOCK_SIZE = 2 ** 20;
const FILE_ATTRIBUTES = 'version="1.0" byte_order="LittleEndian" header_type="UInt64"';

/** The file does not state how long an array is. */
type XmlArray = Omit<NewArray, 'tuples'>;

const describe = ({ name, components, type }: XmlArray): VtuLayout['Points'][number] => ({ name, components, type });

function attributesOf({ name, components, type }: VtuLayout['Points'][number]): string {
  return `type="${type}" Name="${escapeXml(name)}" NumberOfComponents="${components}"`;
}

type Deflate = (bytes: Uint8Array) => Uint8Array;

/** A table of sizes, then the compressed blocks. */
function compress(parts: Iterable<TagValues>, deflate: Deflate): Uint8Array[] {
  const [block, blocks] = [new Uint8Array(BLOCK_SIZE), [] as Uint8Array[]];
  let filled = 0;
  for (const part of parts) {
    for (let rest = bytesOf(part); rest.length > 0;) {
      const taken = rest.subarray(0, BLOCK_SIZE - filled);
      block.set(taken, filled);
      [filled, rest] = [(filled + taken.length) % BLOCK_SIZE, rest.subarray(taken.length)];
      if (filled === 0) blocks.push(deflate(block));
    }
  }
  if (filled > 0) blocks.push(deflate(block.subarray(0, filled)));
  const sizes = [blocks.length, BLOCK_SIZE, filled, ...blocks.map(({ length }) => length)];
  return [bytesOf(BigUint64Array.from(sizes, BigInt)), ...blocks];
}

/** Where each cell's points end. Those of `skipped` cells count as none, and end at -1. */
function* endsOf(all: readonly NewCells[], skipped = 0): Generator<Int32Array> {
  const batch = new Int32Array(BATCH).fill(-1);
  for (let done = 0; done < skipped; done += BATCH) yield batch.subarray(0, skipped - done);
  let start = 0;
  for (const { count, points, each } of all) {
    for (let done = 0, width = points.length / count; done < count; done += BATCH) {
      const part = batch.subarray(0, count - done);
      for (let k = 0; k < part.length; k++) part[k] = start + (each ? each.ends[done + k] : (done + k + 1) * width);
      yield part;
    }
    start += points.length;
  }
}

/** In XML, `connectivity` has only the points of a polyhedron, and `faces` has its list. Polyhedra come last. */
function cellArraysOf(cells: readonly NewCells[]): XmlArray[] {
  const [others, polyhedra] = [
    cells.filter(({ type }) => type !== POLYHEDRON),
    cells.find(({ type }) => type === POLYHEDRON),
  ];
  const listed = polyhedra ? [...others, withoutFaces(polyhedra)] : others;
  const integers = (name: string, parts: XmlArray['parts']): XmlArray => ({
    name,
    components: 1,
    type: 'Int32',
    parts,
  });
  const arrays: XmlArray[] = [
    integers('connectivity', () => listed.map(({ points }) => points)),
    integers('offsets', () => endsOf(listed)),
    { ...integers('types', () => typesOf(cells)), type: 'UInt8' },
  ];
  if (!polyhedra) return arrays;
  const skipped = sumOf(others.map(({ count }) => count));
  return [
    ...arrays,
    integers('faces', () => [polyhedra.points]),
    integers('faceoffsets', () => endsOf([polyhedra], skipped)),
  ];
}

function withoutFaces(polyhedra: NewCells): NewCells {
  const { types, ends } = polyhedra.each as NonNullable<NewCells['each']>;
  const [points, lists] = [new Int32Array(polyhedra.points.length), { ends, connectivity: polyhedra.points }];
  let size = 0;
  const ownEnds = ends.map((_, cell) => {
    const own = new Set(facesOf(pointsOf(lists, cell))?.flatMap((face) => [...face]));
    points.set([...own], size);
    return (size += own.size);
  });
  return { ...polyhedra, points: points.subarray(0, size), each: { types, ends: ownEnds } };
}

export function encodeXml(source: NewGrid, sink: ByteSink, deflate: Deflate): VtuLayout {
  const grid: Record<keyof VtuLayout | 'Cells', readonly XmlArray[]> = {
    PointData: source.pointData,
    CellData: source.cellData,
    Points: [{ name: 'Points', components: 3, type: 'Float64', parts: () => [source.points] }],
    Cells: cellArraysOf(source.cells),
  };
  const pieces: Uint8Array[][] = [];
  let offset = 0;
  const sections = Object.entries(grid).flatMap(([section, arrays]) => [
    `<${section}>`,
    ...arrays.map((array) => {
      const names = array.componentNames?.map((name, k) => ` ComponentName${k}="${name}"`).join('') ?? '';
      const element = `<DataArray ${attributesOf(array)}${names} format="appended" offset="${offset}"/>`;
      pieces.push(compress(array.parts(), deflate));
      for (const { length } of pieces[pieces.length - 1]) offset += length;
      return element;
    }),
    `</${section}>`,
  ]);
  const fields = source.fieldData.map(
    ({ name, values }) =>
      `<DataArray type="Int32" Name="${escapeXml(name)}" NumberOfTuples="${values.length}" format="ascii">${values.join(' ')}</DataArray>`,
  );
  const head = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<VTKFile type="UnstructuredGrid" ${FILE_ATTRIBUTES} compressor="vtkZLibDataCompressor">`,
    '<UnstructuredGrid>',
    ...(fields.length > 0 ? ['<FieldData>', ...fields, '</FieldData>'] : []),
    `<Piece NumberOfPoints="${source.points.length / 3}" NumberOfCells="${sumOf(source.cells.map(({ count }) => count))}">`,
    ...sections,
    '</Piece>',
    '</UnstructuredGrid>',
    '<AppendedData encoding="raw">',
    '_',
  ];
  sink(new TextEncoder().encode(head.join('\n')));
  for (const piece of pieces.flat()) sink(piece);
  sink(new TextEncoder().encode('\n</AppendedData>\n</VTKFile>\n'));
  return {
    PointData: grid.PointData.map(describe),
    CellData: grid.CellData.map(describe),
    Points: grid.Points.map(describe),
  };
}

/** The text of a `.pvtu` file that joins `.vtu` files of one layout. Their paths start at its folder. */
export function printPvtu(piecePaths: readonly string[], layout: VtuLayout): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<VTKFile type="PUnstructuredGrid" ${FILE_ATTRIBUTES}>`,
    '<PUnstructuredGrid GhostLevel="0">',
    ...Object.entries(layout).flatMap(([section, arrays]) => [
      `<P${section}>`,
      ...arrays.map((array) => `<PDataArray ${attributesOf(array)}/>`),
      `</P${section}>`,
    ]),
    ...piecePaths.map((path) => `<Piece Source="${escapeXml(path)}"/>`),
    '</PUnstructuredGrid>',
    '</VTKFile>\n',
  ].join('\n');
}
