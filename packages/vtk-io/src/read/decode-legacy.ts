import { fillArray } from '@meshloom/mesh-core/arrays';
import { decodeText, type TextScanner } from '@meshloom/mesh-core/text';
import { CellEnds } from '../grid/cell-ends.js';
import type { DataArray, Grid } from '../grid/grid.js';
import {
  binaryNumbers,
  type Numbers,
  type NumberType,
  type NumberStream,
  readEnds,
  readField,
  sizeOf,
  textNumbers,
} from './numbers.js';
import { type CellLists, cellsOfPolyData, NO_CELLS } from './poly-data.js';
import { rawStream } from './streams.js';
import { cellsOfLattice, pointsOfAxes } from './structured.js';

const TYPES: Readonly<Record<NumberType, string>> = {
  int8: 'char signed_char vtktypeint8',
  uint8: 'unsigned_char vtktypeuint8',
  int16: 'short vtktypeint16',
  uint16: 'unsigned_short vtktypeuint16',
  int32: 'int vtkidtype vtktypeint32',
  uint32: 'unsigned_int vtktypeuint32',
  int64: 'long vtktypeint64',
  uint64: 'unsigned_long vtktypeuint64',
  float32: 'float',
  float64: 'double',
};
const DATASETS = ['UNSTRUCTURED_GRID', 'POLYDATA', 'STRUCTURED_GRID', 'RECTILINEAR_GRID', 'STRUCTURED_POINTS'];
const POLY_KINDS = ['VERTICES', 'LINES', 'POLYGONS', 'TRIANGLE_STRIPS'];
const AXES = ['X_COORDINATES', 'Y_COORDINATES', 'Z_COORDINATES'];
/** The attributes of the form `KEYWORD name type`, with their numbers of components. */
const ATTRIBUTES = new Map(
  Object.entries({ VECTORS: 3, NORMALS: 3, TENSORS: 9, TENSORS6: 6, GLOBAL_IDS: 1, PEDIGREE_IDS: 1, EDGE_FLAGS: 1 }),
);

/** Reads a legacy file of any version up to 5.1, text or binary. */
export function decodeLegacy(scanner: TextScanner): Grid {
  return new LegacyReader(scanner).read();
}

class LegacyReader {
  private points: Float64Array = new Float64Array(0);
  private types: Uint8Array = new Uint8Array(0);
  private readonly lists = new Map<string, CellLists>();
  private readonly triples = new Map<string, number[]>();
  private readonly axes: Float64Array[] = [];
  private readonly data = { pointData: [] as DataArray[], cellData: [] as DataArray[], fieldData: [] as DataArray[] };
  private readonly extras: string[] = [];
  private target = { arrays: this.data.fieldData, tuples: 0 };

  constructor(private readonly scanner: TextScanner) {}

  read(): Grid {
    const { scanner } = this;
    scanner.line();
    // The title may be empty, or missing.
    if (!/^(ASCII|BINARY)\s+DATASET/i.test(decodeText(scanner.slice(scanner.offset, scanner.offset + 32))))
      scanner.line();
    if (!scanner.skipIfNext('ASCII')) {
      scanner.expect('BINARY', 'The third line must be ASCII or BINARY.');
      scanner.isBinary = true;
    }
    scanner.expect('DATASET');
    const dataset = scanner.word('the type of the data').toUpperCase();
    if (!DATASETS.includes(dataset))
      throw scanner.fault(`VTK data of the type "${dataset.slice(0, 40)}" cannot be read`);
    while (scanner.skipToWord()) this.readSection(scanner.word().toUpperCase());
    return { ...this.cellsOf(dataset), points: this.points, ...this.data, extras: this.extras };
  }

  private cellsOf(dataset: string): CellLists & Pick<Grid, 'types'> {
    if (dataset === 'POLYDATA') return cellsOfPolyData(POLY_KINDS.map((kind) => this.lists.get(kind) ?? NO_CELLS));
    if (dataset === 'UNSTRUCTURED_GRID') {
      const [cells, { types }] = [this.lists.get('CELLS') ?? NO_CELLS, this];
      if (cells.ends.length === types.length) return { ...cells, types };
      throw this.scanner.fault(
        `the file has ${cells.ends.length} CELLS and ${types.length} CELL_TYPES`,
        'It may be cut short.',
      );
    }
    const sizes = this.triples.get('DIMENSIONS') ?? [];
    const count = sizes.reduce((product, size) => product * size, 1);
    // Only its values show that a lattice of implied points is as large as it says.
    if (
      sizes.length < 3 ||
      !sizes.every((size) => Number.isInteger(size) && size > 0) ||
      count > 2 ** 20 + 2 * this.scanner.source.size
    )
      throw this.scanner.fault('DIMENSIONS must be three counts that fit the size of the file');
    const [origin = [0, 0, 0], spacing = [1, 1, 1]] = [
      this.triples.get('ORIGIN'),
      this.triples.get('SPACING') ?? this.triples.get('ASPECT_RATIO'),
    ];
    const axes = sizes.map(
      (length, k) => this.axes[k] ?? Float64Array.from({ length }, (_, step) => origin[k] + step * spacing[k]),
    );
    if (dataset !== 'STRUCTURED_GRID' && axes.every(({ length }, k) => length === sizes[k]))
      this.points = pointsOfAxes(axes);
    if (this.points.length !== 3 * count)
      throw this.scanner.fault(`the file lacks the ${count} points of its DIMENSIONS`);
    return cellsOfLattice(sizes);
  }

  private readSection(keyword: string): void {
    const { scanner, target } = this;
    const width = ATTRIBUTES.get(keyword);
    if (keyword === 'POINTS') this.points = this.numbers(3 * this.count('points'), this.type(), Float64Array);
    else if (keyword === 'CELLS' || POLY_KINDS.includes(keyword)) this.readLists(keyword);
    else if (keyword === 'CELL_TYPES') this.types = this.numbers(this.count('cells'), 'int32', Uint8Array);
    else if (AXES.includes(keyword))
      this.axes[AXES.indexOf(keyword)] = this.numbers(this.count('coordinates'), this.type(), Float64Array);
    else if (/^(DIMENSIONS|ORIGIN|SPACING|ASPECT_RATIO)$/.test(keyword))
      this.triples.set(
        keyword,
        [0, 1, 2].map(() => scanner.real()),
      );
    else if (keyword === 'POINT_DATA') this.target = { arrays: this.data.pointData, tuples: this.count('points') };
    else if (keyword === 'CELL_DATA') this.target = { arrays: this.data.cellData, tuples: this.count('cells') };
    else if (keyword === 'FIELD') this.readFieldArrays();
    else if (keyword === 'SCALARS') this.readScalars();
    else if (width) this.readArray(this.name(), width, target.tuples, scanner.word('a type'));
    else if (keyword === 'TEXTURE_COORDINATES')
      this.readArray(this.name(), this.count('components'), target.tuples, scanner.word('a type'));
    else if (keyword === 'COLOR_SCALARS' || keyword === 'LOOKUP_TABLE') {
      this.extras.push(`the colours "${this.name()}"`);
      const count = this.count('colours') * (keyword === 'LOOKUP_TABLE' ? 4 : target.tuples);
      this.numbers(count, 'uint8', Float64Array);
    } else
      throw scanner.fault(`"${keyword.slice(0, 40)}" stands where a keyword is due`, 'Check the counts before it.');
  }

  private readLists(keyword: string): void {
    const { scanner } = this;
    if (this.lists.has(keyword)) throw scanner.fault(`the file has ${keyword} twice`);
    const [count, size, { offset }] = [this.count('cells'), this.count('indices'), scanner];
    if (scanner.skipIfNext('OFFSETS')) {
      const fail = (): never => {
        throw scanner.fault(`the OFFSETS of ${keyword} must rise from 0 to ${size}`);
      };
      const offsets = this.open(count, this.type());
      if (fillArray(Int32Array, Math.min(count, 1), offsets).some(Boolean)) fail();
      const ends = readEnds(Math.max(count - 1, 0), offsets, fail);
      this.readMetadata(3);
      scanner.expect('CONNECTIVITY');
      const connectivity = this.numbers(size, this.type(), Int32Array);
      return void this.lists.set(keyword, ends.total === size ? { ends, connectivity } : fail());
    }
    scanner.offset = offset;
    const lists = count <= size && dropCounts(this.numbers(size, 'int32', Int32Array), count);
    if (!lists) throw scanner.fault(`the ${size} numbers of ${keyword} do not make ${count} cells`);
    this.lists.set(keyword, lists);
  }

  private readScalars(): void {
    const { scanner } = this;
    const [name, type] = [this.name(), scanner.word('a type')];
    const [components, { offset }] = [scanner.isAtLineEnd() ? 1 : this.count('components'), scanner];
    if (scanner.skipIfNext('LOOKUP_TABLE')) scanner.word('the name of a table');
    else scanner.offset = offset;
    this.readArray(name, components, this.target.tuples, type);
  }

  private readFieldArrays(): void {
    this.name();
    for (let left = this.count('arrays'); left > 0; left--) {
      const name = this.name();
      if (name !== 'NULL_ARRAY')
        this.readArray(name, this.count('components'), this.count('tuples'), this.scanner.word('a type'));
    }
  }

  private readArray(name: string, components: number, tuples: number, typeName: string): void {
    const count = components * tuples;
    if (components === 0) throw this.scanner.fault(`the array "${name}" has no components`);
    if (/^(bit|(utf8_)?string)$/i.test(typeName)) {
      this.extras.push(`the array "${name}", which holds no numbers`);
      if (/^bit$/i.test(typeName))
        this.numbers(this.scanner.isBinary ? Math.ceil(count / 8) : count, 'uint8', Uint8Array);
      else this.skipStrings(count);
      return;
    }
    const type = this.type(typeName);
    const values = readField(type, count, this.open(count, type));
    this.target.arrays.push({ name, components, values, componentNames: this.readMetadata(components) });
  }

  /** In binary, the first two bits tell how many bytes the length has. */
  private skipStrings(count: number): void {
    const { scanner } = this;
    this.requireRoom(count, 'uint8');
    if (!scanner.isBinary) scanner.line();
    for (let k = 0; k < count; k++) {
      if (!scanner.isBinary) {
        scanner.line();
        continue;
      }
      const first = scanner.view.getUint8(scanner.take(1));
      let length = first & 63;
      for (let more = [7, 3, 1, 0][first >> 6]; more > 0; more--)
        length = 256 * length + scanner.view.getUint8(scanner.take(1));
      if (length > scanner.left) throw scanner.fault('the file ends within a string');
      scanner.offset += length;
    }
    this.readMetadata(1);
  }

  /** Gives the names of the components. An empty line ends the block. */
  private readMetadata(components: number): string[] | undefined {
    const { scanner } = this;
    if (!scanner.skipIfNext('METADATA')) return undefined;
    scanner.line();
    let names: string[] | undefined;
    for (let line = scanner.line(); line !== ''; line = scanner.line())
      if (line === 'COMPONENT_NAMES')
        names = Array.from({ length: Math.min(components, scanner.left) }, () => scanner.line());
    return names;
  }

  private numbers<T extends Numbers>(count: number, type: NumberType, Target: new (length: number) => T): T {
    const values = fillArray(Target, count, this.open(count, type));
    this.readMetadata(3);
    return values;
  }

  /** Gives the stream of an array, which must be read before the next word. */
  private open(count: number, type: NumberType): NumberStream {
    const { scanner } = this;
    this.requireRoom(count, type);
    if (!scanner.isBinary) return textNumbers(scanner);
    const stream = binaryNumbers(rawStream(scanner, scanner.offset), type, true);
    scanner.offset += count * sizeOf(type);
    return stream;
  }

  /** Moves to the start of an array, and checks that the file can hold it. */
  private requireRoom(count: number, type: NumberType): void {
    const { scanner } = this;
    if (scanner.isBinary) scanner.line();
    if (count * (scanner.isBinary ? sizeOf(type) : 1) > scanner.left)
      throw scanner.fault(
        `the rest of the file cannot hold ${count} values`,
        'The count is wrong, or the file is cut short.',
      );
  }

  private count(things: string): number {
    const count = this.scanner.integer(`the number of ${things}`);
    if (count < 0) throw this.scanner.fault(`the number of ${things} cannot be ${count}`);
    return count;
  }

  private type(name = this.scanner.word('a type')): NumberType {
    const [type] = Object.entries(TYPES).find(([, names]) => names.split(' ').includes(name.toLowerCase())) ?? [];
    if (!type) throw this.scanner.fault(`"${name.slice(0, 40)}" is no type of number`);
    return type as NumberType;
  }

  private name(): string {
    return this.scanner
      .word('a name')
      .replace(/(%[\da-f]{2})+/gi, (codes) =>
        decodeText(Uint8Array.from(codes.split('%').slice(1), (code) => parseInt(code, 16))),
      );
  }
}

/** Before version 5, each cell's points follow their count. This closes the gaps in place. */
function dropCounts(numbers: Int32Array, count: number): CellLists | undefined {
  const ends = new CellEnds();
  let from = 0;
  while (ends.length < count) {
    const width = numbers[from];
    if (!(width >= 0 && from + width < numbers.length)) return undefined;
    const moved = moveCells(numbers, from, ends.total, width, Math.min(count - ends.length, 1024));
    ends.add(moved, width);
    from += moved * (width + 1);
  }
  return from === numbers.length ? { ends, connectivity: numbers.subarray(0, ends.total) } : undefined;
}

/** Moves up to `most` cells while they have `width` points. Tells how many. */
function moveCells(numbers: Int32Array, from: number, to: number, width: number, most: number): number {
  let moved = 0;
  for (; moved < most && from + width < numbers.length && numbers[from] === width; moved++)
    for (const end = ++from + width; from < end;) numbers[to++] = numbers[from++];
  return moved;
}
