import { type ByteSource, type MeshloomError, type Problem, sourceOfBytes } from '@meshloom/mesh-core';
import { readSlice } from '@meshloom/mesh-core/arrays';
import { BinaryDecoder } from './binary/decoder.js';
import { JoiningDecoder } from './joining-decoder.js';
import { ruleNamed } from './keyword-table.js';
import { damaged, type Encoding, type Keyword, type Lines, type UnknownKeyword, widthsOf } from './keyword.js';
import { TextFileDecoder } from './text/decoder.js';

export interface ReadOptions<I extends 32 | 64 = 32, R extends 32 | 64 = 64> {
  /** From 0. Default 0. */
  readonly first?: number;
  /** Default: all from `first` on. */
  readonly count?: number;
  /** Default 32. A value that does not fit is an error. */
  readonly integerBits?: I;
  /** Default 64. In 32 bits, values are rounded, and one that is too large is an error. */
  readonly realBits?: R;
}

export type LinesOf<I, R> = Lines<
  I extends 64 ? BigInt64Array : Int32Array,
  R extends 32 ? Float32Array : Float64Array
>;

/** Values in a chunk. It fits a processor's second cache. */
const CHUNK_VALUES = 2 ** 16;

/** A `.mesh`, `.meshb`, `.sol` or `.solb` file, keyword by keyword. The bytes tell text from binary. */
export class MeshbReader {
  readonly encoding: Encoding;
  /** In the file's order, without the version, `Dimension` and `End`. The blocks of a repeated keyword are joined. */
  readonly keywords: readonly Keyword[];
  readonly unknownKeywords: readonly UnknownKeyword[];
  /** Signs that the file is not whole, such as a missing `End`. */
  readonly warnings: readonly Problem[];
  private readonly decoder: JoiningDecoder;

  /** Finds the keywords, and loads none of their lines. Messages call the source `file`. */
  constructor(
    content: ByteSource | Uint8Array,
    readonly file = 'mesh',
  ) {
    const source = content instanceof Uint8Array ? sourceOfBytes(content) : content;
    const lead = readSlice(source, 0, Math.min(4, source.size));
    const isBinary = ['1,0,0,0', '0,0,0,1'].includes(lead.join());
    this.decoder = new JoiningDecoder(new (isBinary ? BinaryDecoder : TextFileDecoder)(source, file));
    this.warnings = this.decoder.warnings;
    this.encoding = this.decoder.encoding;
    this.keywords = this.decoder.blocks.filter((block) => 'lines' in block);
    this.unknownKeywords = this.decoder.blocks.filter((block): block is UnknownKeyword => !('lines' in block));
  }

  /** Of keywords that repeat and cannot be joined, such as solutions with different fields, gives the last. */
  find(name: string): Keyword | undefined {
    const spelling = ruleNamed(name)?.name;
    return this.keywords.findLast((keyword) => keyword.name === spelling);
  }

  /** The number of lines in each block that the file has of a keyword. */
  blockLengthsOf(keyword: Keyword): number[] {
    return this.decoder.piecesOf(keyword).map(({ lines }) => lines);
  }

  /** Reads a range of lines. */
  read<I extends 32 | 64 = 32, R extends 32 | 64 = 64>(
    which: Keyword | string,
    options: ReadOptions<I, R> = {},
  ): LinesOf<I, R> {
    const keyword = this.resolve(which);
    const [first, count] = rangeOf(keyword, options);
    return this.fill(keyword, first, count, allocate(keyword, count, options), options) as LinesOf<I, R>;
  }

  /** Reads `count` lines from `first` on into arrays that have just the room for their integers and their reals. */
  readInto(
    keyword: Keyword,
    first: number,
    count: number,
    integers: Int32Array,
    reals: Float64Array = new Float64Array(0),
  ): void {
    const widths = widthsOf(keyword.columns);
    rangeOf(keyword, { first, count });
    if (integers.length !== count * widths.integers || reals.length !== count * widths.reals)
      throw new RangeError(`The arrays do not fit ${count} lines of ${keyword.name}.`);
    this.decoder.read(this.resolve(keyword), first, count, integers, reals);
  }

  /** Reads a range of lines in chunks, each with the number of its first line. A chunk's arrays are reused for the next. */
  *chunks<I extends 32 | 64 = 32, R extends 32 | 64 = 64>(
    which: Keyword | string,
    options: ReadOptions<I, R> = {},
  ): Generator<LinesOf<I, R> & { first: number; count: number }, void> {
    const keyword = this.resolve(which);
    const [start, total] = rangeOf(keyword, options);
    const step = Math.min(total, Math.floor(CHUNK_VALUES / keyword.columns.length) || 1);
    let arrays = allocate(keyword, step, options);
    // Even no lines are read once, which checks what follows them.
    for (let first = start, count = step; first === start || first < start + total; first += step || 1) {
      if (first + count > start + total) arrays = allocate(keyword, (count = start + total - first), options);
      yield { ...(this.fill(keyword, first, count, arrays, options) as LinesOf<I, R>), first, count };
    }
  }

  /** The content of an unknown block, in pieces. */
  *readUnknown(block: UnknownKeyword): Generator<Uint8Array, void> {
    const step = 8 * CHUNK_VALUES;
    for (let done = 0; done < block.byteLength; done += step) {
      yield readSlice(this.decoder.source, this.decoder.startOf(block) + done, Math.min(step, block.byteLength - done));
    }
  }

  /** An error that names where a keyword's line (from 0) stands in the file. */
  faultAt(keyword: Keyword, line: number, reason: string, remedy?: string): MeshloomError {
    return damaged(this.decoder.placeOf(keyword, line), keyword.name, reason, remedy);
  }

  private resolve(which: Keyword | string): Keyword {
    const keyword = typeof which === 'string' ? this.find(which) : this.keywords.find((own) => own === which);
    if (keyword) return keyword;
    const remedy = `It has ${this.keywords.map(({ name }) => name).join(', ') || 'none'}.`;
    throw damaged(
      { file: this.file },
      typeof which === 'string' ? which : which.name,
      'the file has no such keyword',
      remedy,
    );
  }

  private fill(
    keyword: Keyword,
    first: number,
    count: number,
    { integers, reals }: Arrays,
    { realBits }: ReadOptions<32 | 64, 32 | 64>,
  ): Lines {
    const strings = this.decoder.read(keyword, first, count, integers, reals);
    if (realBits !== 32) return { integers, reals, strings };
    const floats = new Float32Array(reals);
    const misfit = floats.findIndex((value, at) => !Number.isFinite(value) && Number.isFinite(reals[at]));
    if (misfit < 0) return { integers, reals: floats, strings };
    const line = first + Math.floor((misfit * count) / reals.length);
    throw this.faultAt(keyword, line, `${reals[misfit]} does not fit a 32-bit real`, 'Read it with 64-bit reals.');
  }
}

type Arrays = Omit<Lines<Int32Array | BigInt64Array, Float64Array>, 'strings'>;

function allocate({ columns }: Keyword, count: number, { integerBits }: ReadOptions<32 | 64, 32 | 64>): Arrays {
  const widths = widthsOf(columns);
  return {
    integers: new (integerBits === 64 ? BigInt64Array : Int32Array)(count * widths.integers),
    reals: new Float64Array(count * widths.reals),
  };
}

function rangeOf(
  { name, lines }: Keyword,
  { first = 0, count = lines - first }: ReadOptions<32 | 64, 32 | 64>,
): [number, number] {
  if (Number.isInteger(first) && Number.isInteger(count) && first >= 0 && count >= 0 && first + count <= lines)
    return [first, count];
  throw new RangeError(`${name} has ${lines} lines, so ${count} from line ${first} on cannot be read.`);
}
