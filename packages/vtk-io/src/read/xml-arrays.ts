import type { MeshloomError } from '@meshloom/mesh-core';
import { fillArray, maxOf, sumOf } from '@meshloom/mesh-core/arrays';
import type { TextScanner } from '@meshloom/mesh-core/text';
import type { CellEnds } from '../grid/cell-ends.js';
import type { DataArray } from '../grid/grid.js';
import {
  binaryNumbers,
  type ByteStream,
  isNumberType,
  type Numbers,
  type NumberType,
  type NumberStream,
  readEnds,
  readField,
  sizeOf,
  textNumbers,
} from './numbers.js';
import { base64Stream, type Inflate, rawStream, streamOfPieces } from './streams.js';
import { childrenOf, type XmlElement } from './xml-tree.js';

/** No zlib block unpacks to more than this many times its size. */
const MOST_INFLATION = 1032;

/** Reads the `<DataArray>` elements of one file. */
export class XmlArrays {
  private readonly isBigEndian: boolean;
  /** What arrays may still take from the file. Without it, many could name the same bytes. */
  private allowance: number;

  constructor(
    private readonly scanner: TextScanner,
    private readonly root: XmlElement,
    private readonly inflate: Inflate,
  ) {
    this.isBigEndian = root.attributes.get('byte_order') === 'BigEndian';
    this.allowance = 4 * scanner.source.size;
  }

  /** An error at an element. */
  fault(element: XmlElement, reason: string, remedy?: string): MeshloomError {
    this.scanner.offset = element.offset;
    return this.scanner.fault(reason, remedy);
  }

  /** An attribute that is a whole number. */
  count(element: XmlElement, name: string, fallback?: number): number {
    const text = element.attributes.get(name.toLowerCase())?.trim();
    if (!text && fallback !== undefined) return fallback;
    if (text && /^\d{1,15}$/.test(text)) return Number(text);
    throw this.fault(element, `${name} must be a whole number`);
  }

  /** Nothing for an array of texts or bits. */
  field(element: XmlElement, tuples: number): DataArray | undefined {
    const type = typeOf(element);
    if (!isNumberType(type)) return undefined;
    const components = this.count(element, 'NumberOfComponents', 1);
    if (components === 0 || components > this.scanner.source.size)
      throw this.fault(element, `an array cannot have ${components} components`);
    const values = readField(type, tuples * components, this.open(element, type, tuples * components));
    const componentNames = element.attributes.has('componentname0')
      ? Array.from({ length: components }, (_, k) => element.attributes.get(`componentname${k}`) ?? '')
      : undefined;
    return { name: element.attributes.get('name') ?? '', components, values, componentNames };
  }

  /** The array of a name, or else the first, among the children of `parent`. */
  numbers<T extends Numbers>(
    parent: XmlElement,
    name: string | undefined,
    count: number,
    Target: new (length: number) => T,
  ): T {
    return count === 0 ? new Target(0) : fillArray(Target, count, this.openNamed(parent, name, count));
  }

  /** The same for the offsets of one or more cells. */
  ends(parent: XmlElement, name: string, count: number): CellEnds {
    return readEnds(count, this.openNamed(parent, name, count), (from, to) => {
      throw this.fault(parent, `"${name}" falls from ${from} to ${to}`);
    });
  }

  find(parent: XmlElement, name?: string): XmlElement | undefined {
    return childrenOf(parent, 'DataArray').find(({ attributes }) => !name || attributes.get('name') === name);
  }

  private openNamed(parent: XmlElement, name: string | undefined, count: number): NumberStream {
    const element = this.find(parent, name);
    const type = element && typeOf(element);
    if (!element || !type || !isNumberType(type))
      throw this.fault(parent, `<${parent.name}> has no array of numbers${name ? ` "${name}"` : ''}`);
    return this.open(element, type, count);
  }

  /** Checks that the file can hold the array, and gives the function that reads it. */
  private open(element: XmlElement, type: NumberType, count: number): NumberStream {
    const { scanner } = this;
    if (count === 0) return () => {};
    if (count < 0 || count >= 2 ** 31) throw this.fault(element, `an array cannot have ${count} values`);
    const format = element.attributes.get('format')?.toLowerCase() ?? 'ascii';
    const [appended] = childrenOf(this.root, 'AppendedData');
    const base = format === 'appended' ? appended?.textOffset : element.textOffset;
    if (base === undefined) throw this.fault(element, 'the data of this array is missing');
    if (format === 'ascii') {
      this.spend(element, 2 * count - 1);
      scanner.offset = base;
      let left = count;
      return (part) => {
        textNumbers(scanner)(part);
        if ((left -= part.length) === 0 && !scanner.skipIfNext('<'))
          throw scanner.fault(`an array has more than the ${count} values that are due`);
      };
    }
    const start = base + (format === 'appended' ? this.count(element, 'offset') : 0);
    const isRaw = format === 'appended' && appended.attributes.get('encoding') === 'raw';
    scanner.offset = element.offset;
    const stream = this.unpack(element, (isRaw ? rawStream : base64Stream)(scanner, start), count * sizeOf(type));
    return binaryNumbers(stream, type, this.isBigEndian);
  }

  /** Binary data starts with its size. Compressed data starts with the number and the sizes of its blocks. */
  private unpack(element: XmlElement, stream: ByteStream, size: number): ByteStream {
    const { attributes } = this.root;
    const readSizes = (count: number): Float64Array => {
      this.spend(element, 4 * count);
      const type = attributes.get('header_type') === 'UInt64' ? 'uint64' : 'uint32';
      return fillArray(Float64Array, count, binaryNumbers(stream, type, this.isBigEndian));
    };
    const requireSize = (stated: number): void => {
      if (stated !== size) throw this.fault(element, `an array has ${stated} bytes, where ${size} are due`);
    };
    const compressor = attributes.get('compressor');
    if (!compressor) {
      requireSize(readSizes(1)[0]);
      this.spend(element, size);
      return stream;
    }
    if (compressor !== 'vtkZLibDataCompressor')
      throw this.fault(
        this.root,
        `data packed by ${compressor} cannot be read`,
        'Save the file with the compressor ZLib, or with none.',
      );
    const [blocks, fullSize, lastSize] = readSizes(3);
    requireSize((blocks - 1) * fullSize + (lastSize || fullSize));
    const packedSizes = readSizes(blocks);
    this.spend(element, Math.max(sumOf(packedSizes), size / MOST_INFLATION));
    const buffer = new Uint8Array(Math.max(maxOf(packedSizes), 0));
    let block = 0;
    return streamOfPieces(() => {
      const packed = buffer.subarray(0, packedSizes[block++] ?? 0);
      const due = block === blocks ? lastSize || fullSize : fullSize;
      stream(packed);
      try {
        const bytes = this.inflate(packed, due);
        if (bytes.length === due && block <= blocks) return bytes;
      } catch {
        // Each library words it in its own way.
      }
      throw this.fault(element, 'the compressed data of this array is damaged');
    });
  }

  private spend(element: XmlElement, bytes: number): void {
    this.allowance -= bytes;
    if (this.allowance >= 0 && bytes <= this.scanner.source.size) return;
    throw this.fault(element, 'the file is too small for this array', 'A count is wrong, or the file is cut short.');
  }
}

const typeOf = ({ attributes }: XmlElement): string => attributes.get('type')?.toLowerCase() ?? '';
