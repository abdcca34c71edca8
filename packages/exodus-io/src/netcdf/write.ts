import type { Hdf5Numbers } from '@meshloom/hdf5';
import { type ByteSink, collectBytes, MeshloomError } from '@meshloom/mesh-core';
import { encodeNumbers } from '@meshloom/mesh-core/arrays';
import { LIST_TAGS, padded, TYPES } from './classic.js';

const LARGEST_VARIABLE = 2 ** 32 - 4;

type TypeName = 'char' | 'int' | 'float' | 'double';
/** Text, or one number of a type. */
type Attributes = Readonly<Record<string, string | readonly [TypeName, number]>>;

interface NewVariable {
  readonly name: string;
  readonly type: TypeName;
  readonly dimensions: readonly string[];
  readonly values: () => Iterable<Hdf5Numbers>;
  readonly attributes: Attributes;
}

/** Writes classic netCDF with offsets of 64 bits. It has at most one record. */
export class NetcdfWriter {
  private readonly lengths = new Map<string, number>();
  private readonly variables: NewVariable[] = [];

  constructor(
    private readonly recordDimension: string,
    private readonly records: 0 | 1,
    private readonly attributes: Attributes,
  ) {
    this.lengths.set(recordDimension, 0);
  }

  /** Gives the name. A dimension of the length 0 is left out, and so are its variables. */
  dimension(name: string, length: number): string {
    if (length > 0) this.lengths.set(name, length);
    return name;
  }

  /** `values` runs when the file is written. */
  variable(
    name: string,
    type: TypeName,
    dimensions: readonly string[],
    values: NewVariable['values'],
    attributes: Attributes = {},
  ): void {
    if (dimensions.every((dimension) => this.lengths.has(dimension)))
      this.variables.push({ name, type, dimensions, values, attributes });
  }

  /** A table with a text in each row. */
  texts(name: string, dimensions: readonly [rows: string, width: string], texts: readonly string[]): void {
    const width = this.lengths.get(dimensions[1]) as number;
    const bytes = new Uint8Array(texts.length * width);
    texts.forEach((text, row) => bytes.set(new TextEncoder().encode(text), row * width));
    this.variable(name, 'char', dimensions, () => [bytes]);
  }

  write(sink: ByteSink): void {
    const isInRecord = ({ dimensions }: NewVariable): boolean => dimensions[0] === this.recordDimension;
    const variables = this.variables.toSorted((a, b) => Number(isInRecord(a)) - Number(isInRecord(b)));
    const header = (start: number): Uint8Array => collectBytes((own) => this.writeHeader(own, variables, start));
    sink(header(header(0).length));
    for (const variable of variables.filter((own) => this.records > 0 || !isInRecord(own)))
      writeValues(sink, variable.type, variable.values());
  }

  private writeHeader(sink: ByteSink, variables: readonly NewVariable[], start: number): void {
    const words = (...values: number[]): void => writeValues(sink, 'int', [Int32Array.from(values)]);
    const text = (value: string): void => {
      const bytes = new TextEncoder().encode(value);
      words(bytes.length);
      writeValues(sink, 'char', [bytes]);
    };
    const codeOf = (type: TypeName): number => Object.keys(TYPES).indexOf(type) + 1;
    const list = <T>(
      kind: keyof typeof LIST_TAGS,
      items: readonly (readonly [string, T])[],
      write: (item: T) => void,
    ): void => {
      words(items.length > 0 ? LIST_TAGS[kind] : 0, items.length);
      for (const [name, item] of items) {
        text(name);
        write(item);
      }
    };
    const attributes = (all: Attributes): void =>
      list('attributes', Object.entries(all), (value) => {
        words(codeOf(typeof value === 'string' ? 'char' : value[0]));
        if (typeof value === 'string') return text(value);
        words(1);
        writeValues(sink, value[0], [Float64Array.of(value[1])]);
      });
    const positions = new Map(Array.from(this.lengths.keys(), (name, position) => [name, position]));

    sink(new TextEncoder().encode('CDF\x02'));
    words(this.records);
    list('dimensions', [...this.lengths], words);
    attributes(this.attributes);
    list(
      'variables',
      variables.map((variable) => [variable.name, variable]),
      (variable) => {
        const { name, type, dimensions } = variable;
        const size = padded(
          dimensions.reduce((product, dimension) => product * (this.lengths.get(dimension) || 1), TYPES[type].size),
        );
        if (size > LARGEST_VARIABLE)
          throw new MeshloomError({
            reason: `the netCDF variable ${name} would have more than 4 GiB`,
            remedy: 'Split the largest region, or write CGNS.',
          });
        words(dimensions.length, ...dimensions.map((dimension) => positions.get(dimension) as number));
        attributes(variable.attributes);
        words(codeOf(type), size, Math.floor(start / 2 ** 32), start);
        start += size;
      },
    );
  }
}

/** With zeros up to a multiple of 4 bytes. */
function writeValues(sink: ByteSink, type: TypeName, parts: Iterable<Hdf5Numbers>): void {
  const stored = TYPES[type === 'char' ? 'ubyte' : type];
  let size = 0;
  for (const part of parts) {
    encodeNumbers(part, stored, (_, piece) => sink(piece));
    size += part.length * stored.size;
  }
  if (size % 4 !== 0) sink(new Uint8Array(padded(size) - size));
}
