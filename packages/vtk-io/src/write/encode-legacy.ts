import type { ByteSink, Mesh, TagValues } from '@meshloom/mesh-core';
import { encodeNumbers, endOfProgression, findNonFinite, sumOf } from '@meshloom/mesh-core/arrays';
import { TextPrinter } from '@meshloom/mesh-core/text';
import { BATCH, gridOfMesh, type NewArray, type NewCells, typesOf } from './grid-of-mesh.js';

export interface LegacyVtkOptions {
  /** Default: text, unless a value is not finite, which VTK cannot read from text. */
  readonly binary?: boolean;
}

const [INTEGER, DOUBLE] = [
  { class: 'integer', size: 4, isSigned: true, isBigEndian: true },
  { class: 'float', size: 8, isBigEndian: true },
];

/** Writes a legacy `.vtk` file of version 4.2, which old and new readers take. It holds what a `.vtu` does. */
export function encodeLegacyVtk(mesh: Mesh, sink: ByteSink, options: LegacyVtkOptions = {}): void {
  const { points, cells, pointData, cellData, fieldData } = gridOfMesh(mesh);
  const isBinary = options.binary || [...pointData, ...cellData].some(hasNonFinite);
  const count = sumOf(cells.map((own) => own.count));
  const out = new Output(sink, isBinary);
  out.line(`# vtk DataFile Version 4.2\nmeshloom\n${isBinary ? 'BINARY' : 'ASCII'}\nDATASET UNSTRUCTURED_GRID`);
  writeArrays(
    out,
    fieldData.map(({ name, values }) => ({
      name,
      components: 1,
      type: 'Int32',
      tuples: values.length,
      parts: () => [values],
    })),
  );
  out.block(`POINTS ${points.length / 3} double`, () => out.values([points], 3));
  out.block(`CELLS ${count} ${count + sumOf(cells.map((own) => own.points.length))}`, () =>
    cells.forEach((own) => writeCells(out, own)),
  );
  out.block(`CELL_TYPES ${count}`, () => out.values(typesOf(cells), 1));
  if (cellData.length > 0) writeArrays(out, cellData, `CELL_DATA ${count}\n`);
  if (pointData.length > 0) writeArrays(out, pointData, `POINT_DATA ${points.length / 3}\n`);
  out.flush();
}

function hasNonFinite({ type, parts }: NewArray): boolean {
  for (const part of type === 'Float64' ? parts() : []) if (findNonFinite(part as Float64Array) >= 0) return true;
  return false;
}

function writeCells(out: Output, { count, points, each }: NewCells): void {
  if (!each) return out.cells(points, points.length / count);
  const { ends } = each;
  for (let cell = 0, start = 0; cell < count; start = ends[cell - 1]) {
    const width = ends[cell] - start;
    cell = endOfProgression(ends, cell, width);
    out.cells(points.subarray(start, ends[cell - 1]), width);
  }
}

function writeArrays(out: Output, arrays: readonly NewArray[], heading = ''): void {
  if (arrays.length > 0) out.line(`${heading}FIELD FieldData ${arrays.length}`);
  for (const { name, components, type, tuples, parts, componentNames } of arrays) {
    // A name is one word, in which % starts a byte in hexadecimal.
    const word = name.replace(/[^!#$&-~]/gu, (letter) =>
      Array.from(
        new TextEncoder().encode(letter),
        (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`,
      ).join(''),
    );
    out.block(`${word} ${components} ${tuples} ${type === 'Float64' ? 'double' : 'int'}`, () =>
      out.values(parts(), components),
    );
    if (componentNames) out.line(`METADATA\nCOMPONENT_NAMES\n${componentNames.join('\n')}\n`);
  }
}

/** Writes numbers as text, or as big-endian data. */
class Output {
  private readonly printer: TextPrinter;
  /** Cells wait here, each after the count of its points. */
  private rows = new Int32Array(2 * BATCH);
  private at = 0;

  constructor(
    private readonly sink: ByteSink,
    private readonly isBinary: boolean,
  ) {
    this.printer = new TextPrinter(sink);
  }

  line(text: string): void {
    this.printer.text(`${text}\n`);
  }

  block(heading: string, writeBody: () => void): void {
    this.line(heading);
    if (this.isBinary) this.flush();
    writeBody();
    if (!this.isBinary) return;
    this.flush();
    this.line('');
  }

  values(parts: Iterable<TagValues>, width: number): void {
    for (const part of parts) {
      if (this.isBinary) this.encode(part);
      else if (part instanceof Float64Array) this.printer.realRows(part, width);
      else this.printer.integerRows(part, width);
    }
  }

  cells(points: Int32Array, width: number): void {
    if (!this.isBinary) return this.printer.integerRows(points, width, 0, width);
    for (let done = 0; done < points.length;) {
      if (this.at + width >= this.rows.length) this.flush();
      if (width >= this.rows.length) this.rows = new Int32Array(width + 1);
      const count = Math.min(
        (points.length - done) / width,
        Math.floor((this.rows.length - this.at) / (width + 1)),
        1024,
      );
      this.at = copyCells(this.rows, this.at, points, done, (done += count * width), width);
    }
  }

  flush(): void {
    this.printer.flush();
    this.encode(this.rows.subarray(0, this.at));
    this.at = 0;
  }

  private encode(values: TagValues): void {
    encodeNumbers(values, values instanceof Float64Array ? DOUBLE : INTEGER, (_, bytes) => this.sink(bytes));
  }
}

/** Gives the position in `rows` after the last. */
function copyCells(
  rows: Int32Array,
  at: number,
  points: Int32Array,
  start: number,
  end: number,
  width: number,
): number {
  for (let from = start; from < end;) {
    rows[at++] = width;
    for (const next = from + width; from < next;) rows[at++] = points[from++];
  }
  return at;
}
