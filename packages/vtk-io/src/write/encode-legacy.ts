import type { ByteSink, Mesh, TagValues } from '@meshloom/mesh-core';
import { endOfProgression } from '@meshloom/mesh-core/arrays';
import { TextPrinter } from '@meshloom/mesh-core/text';
import type { DataArray, Grid } from '../grid/grid.js';
import { gridOfMesh } from './grid-of-mesh.js';

export interface LegacyVtkOptions {
  /** Default: text, unless a value is not finite, which VTK cannot read from text. */
  readonly binary?: boolean;
}

const CHUNK_VALUES = 2 ** 15;

/** Writes a legacy `.vtk` file of version 4.2, which old and new readers take. It holds what a `.vtu` does. */
export function encodeLegacyVtk(mesh: Mesh, sink: ByteSink, options: LegacyVtkOptions = {}): void {
  const grid = gridOfMesh(mesh);
  const { points, types, ends, connectivity, pointData, cellData, fieldData } = grid;
  const isBinary = options.binary || [...pointData, ...cellData].some(({ values }) => !values.every(Number.isFinite));
  const out = new Output(sink, isBinary);
  out.line(`# vtk DataFile Version 4.2\nmeshloom\n${isBinary ? 'BINARY' : 'ASCII'}\nDATASET UNSTRUCTURED_GRID`);
  writeArrays(out, fieldData);
  out.block(`POINTS ${points.length / 3} double`, () => out.values(points, 3));
  out.block(`CELLS ${types.length} ${types.length + connectivity.length}`, () => writeCells(out, grid));
  out.block(`CELL_TYPES ${ends.length}`, () => out.values(types, 1));
  if (cellData.length > 0) writeArrays(out, cellData, `CELL_DATA ${types.length}\n`);
  if (pointData.length > 0) writeArrays(out, pointData, `POINT_DATA ${points.length / 3}\n`);
  out.flush();
}

function writeCells(out: Output, { ends, connectivity }: Grid<Int32Array>): void {
  for (let cell = 0, start = 0; cell < ends.length; start = ends[cell - 1]) {
    const width = ends[cell] - start;
    cell = endOfProgression(ends, cell, width);
    out.integers(connectivity.subarray(start, ends[cell - 1]), width, width);
  }
}

function writeArrays(out: Output, arrays: readonly DataArray[], heading = ''): void {
  if (arrays.length > 0) out.line(`${heading}FIELD FieldData ${arrays.length}`);
  for (const { name, components, values, componentNames } of arrays) {
    // A name is one word, in which % starts a byte in hexadecimal.
    const word = name.replace(/[^!#$&-~]/gu, (letter) =>
      Array.from(
        new TextEncoder().encode(letter),
        (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`,
      ).join(''),
    );
    const type = values instanceof Float64Array ? 'double' : 'int';
    out.block(`${word} ${components} ${values.length / components} ${type}`, () => out.values(values, components));
    if (componentNames) out.line(`METADATA\nCOMPONENT_NAMES\n${componentNames.join('\n')}\n`);
  }
}

/** Writes numbers as text, or as big-endian data. */
class Output {
  private readonly printer: TextPrinter;
  private readonly view = new DataView(new ArrayBuffer(8 * CHUNK_VALUES));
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

  values(values: TagValues, width: number): void {
    if (!(values instanceof Float64Array)) this.integers(values, width);
    else if (!this.isBinary) this.printer.realRows(values, width);
    else for (let at = 0; at < values.length; at++) this.view.setFloat64(this.take(8), values[at]);
  }

  /** Rows of `width`, each after its `lead` if there is one. */
  integers(values: Int32Array | Uint8Array, width: number, lead?: number): void {
    if (!this.isBinary) return this.printer.integerRows(values, width, 0, lead);
    for (let at = 0; at < values.length;) {
      if (lead !== undefined) this.view.setInt32(this.take(4), lead);
      for (const end = at + width; at < end; at++) this.view.setInt32(this.take(4), values[at]);
    }
  }

  flush(): void {
    this.printer.flush();
    if (this.at > 0) this.sink(new Uint8Array(this.view.buffer, 0, this.at));
    this.at = 0;
  }

  private take(length: number): number {
    if (this.at + length > this.view.byteLength) this.flush();
    this.at += length;
    return this.at - length;
  }
}
