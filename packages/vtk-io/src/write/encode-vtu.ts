import type { ByteSink, CellShape, Mesh, TagValues } from '@meshloom/mesh-core';
import { bytesOf } from '@meshloom/mesh-core/arrays';
import { escapeXml } from '@meshloom/mesh-core/text';
import { zlibSync } from 'fflate';
import { POLYHEDRON } from '../grid/cell-types.js';
import { type DataArray, facesOf, type Grid, pointsOf } from '../grid/grid.js';
import { gridOfMesh } from './grid-of-mesh.js';

export interface VtuOptions {
  /** The shapes to write. Default: all stored cells. */
  readonly shapes?: readonly CellShape[];
}

/** The arrays of a piece, without their values: what a `.pvtu` repeats. */
export type VtuLayout = Record<
  'PointData' | 'CellData' | 'Points',
  { name: string; components: number; type: string }[]
>;

const BLOCK_SIZE = 2 ** 20;
const FILE_ATTRIBUTES = 'version="1.0" byte_order="LittleEndian" header_type="UInt64"';

const typeOf = ({ values }: DataArray): string =>
  values instanceof Float64Array ? 'Float64' : values instanceof Int32Array ? 'Int32' : 'UInt8';
const describe = (array: DataArray): VtuLayout['Points'][number] => ({
  name: array.name,
  components: array.components,
  type: typeOf(array),
});

function attributesOf({ name, components, type }: VtuLayout['Points'][number]): string {
  return `type="${type}" Name="${escapeXml(name)}" NumberOfComponents="${components}"`;
}

type Deflate = (bytes: Uint8Array) => Uint8Array;

/** A table of sizes, then the compressed blocks. */
function compress(bytes: Uint8Array, deflate: Deflate): Uint8Array[] {
  const blocks: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; at += BLOCK_SIZE) blocks.push(deflate(bytes.subarray(at, at + BLOCK_SIZE)));
  const sizes = [blocks.length, BLOCK_SIZE, bytes.length % BLOCK_SIZE, ...blocks.map(({ length }) => length)];
  return [bytesOf(BigUint64Array.from(sizes, BigInt)), ...blocks];
}

/** In XML, `connectivity` has only the points of a polyhedron, and `faces` has its list. */
function cellArraysOf(grid: Grid<Int32Array>): Record<string, TagValues> {
  const { types, ends, connectivity } = grid;
  const first = types.indexOf(POLYHEDRON);
  if (first < 0) return { connectivity, offsets: ends, types };
  // Polyhedra come last.
  const [start, offsets, points] = [first > 0 ? ends[first - 1] : 0, ends.slice(), connectivity.slice()];
  for (let cell = first, size = start; cell < types.length; cell++) {
    const own = new Set(facesOf(pointsOf(grid, cell))?.flatMap((face) => [...face]));
    points.set([...own], size);
    offsets[cell] = size += own.size;
  }
  const faceoffsets = ends.map((end, cell) => (cell < first ? -1 : end - start));
  return {
    connectivity: points.subarray(0, offsets.at(-1)),
    offsets,
    types,
    faces: connectivity.subarray(start),
    faceoffsets,
  };
}

/** Writes a binary, compressed `.vtu` file. Tags become point and cell data, and so does the cells' classification. */
export function encodeVtu(mesh: Mesh, sink: ByteSink, options: VtuOptions = {}): VtuLayout {
  return encodeXml(gridOfMesh(mesh, options.shapes), sink, (bytes) => zlibSync(bytes, { level: 1 }));
}

export function encodeXml(source: Grid<Int32Array>, sink: ByteSink, deflate: Deflate): VtuLayout {
  const grid = {
    PointData: source.pointData,
    CellData: source.cellData,
    Points: [{ name: 'Points', components: 3, values: source.points }],
    Cells: Object.entries(cellArraysOf(source)).map(([name, values]) => ({ name, components: 1, values })),
  };
  const pieces: Uint8Array[][] = [];
  let offset = 0;
  const sections = Object.entries(grid).flatMap(([section, arrays]) => [
    `<${section}>`,
    ...arrays.map((array: DataArray) => {
      const names = array.componentNames?.map((name, k) => ` ComponentName${k}="${name}"`).join('') ?? '';
      const element = `<DataArray ${attributesOf(describe(array))}${names} format="appended" offset="${offset}"/>`;
      pieces.push(compress(bytesOf(array.values), deflate));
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
    `<Piece NumberOfPoints="${source.points.length / 3}" NumberOfCells="${source.types.length}">`,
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
