import { type ByteSink, countOf, findTag, type Mesh, SHAPES } from '@meshloom/mesh-core';
import { bytesOf, encodeNumbers, permuteCorners, shiftedParts, sumOf } from '@meshloom/mesh-core/arrays';
import { cellVertices, REFERENCE_TAG, solidCount, withReferences } from '@meshloom/mesh-core/mesh';
import { TextPrinter } from '@meshloom/mesh-core/text';
import { type BinaryKind, FACES, PYRAMID_TO_FILE, SOLIDS } from './layout.js';

/** Rows of `width` numbers. `shift` is added to each, as indices count from 1. */
interface Table {
  readonly values: Int32Array | Float64Array;
  readonly width: number;
  readonly shift?: number;
}

const INWARD = { triangle: [0, 2, 1], quad: [0, 3, 2, 1] };
/** gfortran cuts a longer record into pieces of this length. */
const LONGEST_RECORD = 2 ** 31 - 9;

/** Writes a mesh whose outer faces curl outward, as text or as a binary `kind`. */
export function encodeUgrid(mesh: Mesh, sink: ByteSink, kind?: BinaryKind): void {
  const records = layOut(mesh);
  if (!kind) return printTables(records.flat(), sink);
  for (const tables of records) {
    const sizeOf = ({ values }: Table): number => (values instanceof Int32Array ? kind.integerBytes : kind.realBytes);
    const length = sumOf(tables.map((table) => table.values.length * sizeOf(table)));
    const target = kind.hasRecords ? asRecord(sink, length, kind.isLittleEndian) : sink;
    for (const table of tables) writeTable(table, sizeOf(table), kind.isLittleEndian, target);
  }
}

/** The tables of each record. */
function layOut(mesh: Mesh): Table[][] {
  const columns = findTag(withReferences(mesh), REFERENCE_TAG)?.columns;
  const hasSolids = solidCount(mesh) > 0;
  const counts = Int32Array.from((['vertex', ...FACES, ...SOLIDS] as const).map((shape) => countOf(mesh, shape)));
  const idsOf = (shape: keyof typeof SHAPES): Table => ({
    values: (columns?.[shape]?.values as Int32Array | undefined) ?? new Int32Array(countOf(mesh, shape)),
    width: 1,
  });
  // The faces of a volume grid point into it.
  const orders = { ...(hasSolids && INWARD), pyramid: PYRAMID_TO_FILE } as Partial<Record<string, readonly number[]>>;
  const [faces, solids] = [FACES, SOLIDS].map((shapes) =>
    shapes.map((shape): Table => {
      const [vertices, order] = [cellVertices(mesh, shape), orders[shape]];
      return { values: order ? permuteCorners(vertices, order) : vertices, width: SHAPES[shape].corners, shift: 1 };
    }),
  );
  const hasRegions = mesh.labels?.groups.some(({ dimension }) => dimension === 3);
  return [
    [{ values: counts, width: 7 }],
    [{ values: mesh.coordinates, width: 3 }, ...faces, ...FACES.map(idsOf), ...solids],
    ...(hasRegions ? [[{ values: Int32Array.of(0), width: 1 }], SOLIDS.map(idsOf)] : []),
  ];
}

function printTables(tables: readonly Table[], sink: ByteSink): void {
  const printer = new TextPrinter(sink);
  for (const { values, width, shift = 0 } of tables) {
    if (values instanceof Int32Array) printer.integerRows(values, width, shift);
    else printer.realRows(values, width);
  }
  printer.flush();
}

function writeTable({ values, shift = 0 }: Table, size: number, isLittleEndian: boolean, sink: ByteSink): void {
  const type = {
    class: values instanceof Int32Array ? 'integer' : 'float',
    size,
    isSigned: true,
    isBigEndian: !isLittleEndian,
  };
  for (const part of values instanceof Int32Array && shift !== 0 ? shiftedParts(values, shift) : [values])
    encodeNumbers(part, type, (_, bytes) => sink(bytes));
}

/** A sink for one Fortran record of `length` bytes. A negative marker says that a piece goes on, or went before. */
function asRecord(sink: ByteSink, length: number, isLittleEndian: boolean): ByteSink {
  const mark = (value: number): void => {
    const view = new DataView(new ArrayBuffer(4));
    view.setInt32(0, value, isLittleEndian);
    sink(bytesOf(view));
  };
  let done = 0;
  return (bytes) => {
    for (let at = 0; at < bytes.length;) {
      const start = done - (done % LONGEST_RECORD);
      const end = Math.min(start + LONGEST_RECORD, length);
      const count = Math.min(bytes.length - at, end - done);
      if (done === start) mark(end < length ? start - end : end - start);
      sink(bytes.subarray(at, (at += count)));
      if ((done += count) === end) mark(start > 0 ? start - end : end - start);
    }
  };
}
