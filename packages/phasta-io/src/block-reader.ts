import { MeshloomError } from '@meshloom/mesh-core';
import { BYTE_ORDER_MAGIC } from './block-writer.js';

export interface Block {
  readonly name: string;
  readonly parameters: readonly number[];
  /** Of the header line. */
  readonly offset: number;
  /** Without the closing newline. Undefined if the size in the header does not lead to the next one. */
  readonly payload?: Uint8Array;
}

const NEWLINE = 10;
const LONGEST_HEADER = 1024;
const HEADER = /^([ -;=?-~]+?)\s*:\s*<\s*(-?\d+)\s*>([-\d\s]*)$/;
const latin1 = new TextDecoder('latin1');

/** PHASTA compares names without regard to case and spaces. */
const keyOf = (name: string): string => name.replaceAll(' ', '').toLowerCase();

/**
 * The blocks of a geombc or restart file, in either byte order. Solvers write some blocks with a wrong size, so a
 * broken block is an error only when it is read.
 */
export class BlockReader {
  readonly blocks: Block[] = [];
  private readonly isLittleEndian: boolean;

  constructor(
    private readonly bytes: Uint8Array,
    readonly file: string,
  ) {
    for (let at = 0; at < bytes.length;) at = this.scan(at);
    const magic = this.find('byteorder magic number')?.payload;
    const view = magic?.length === 4 ? new DataView(magic.buffer, magic.byteOffset) : undefined;
    const order = [true, false].find((isLittleEndian) => view?.getInt32(0, isLittleEndian) === BYTE_ORDER_MAGIC);
    if (order === undefined) {
      const remedy =
        'Give a binary file with one part in it, as Chef or the solver with "Number of SyncIO Files: 0" writes it.';
      throw new MeshloomError({
        file,
        reason: 'this is not a PHASTA file: it lacks the byte order magic number',
        remedy,
      });
    }
    this.isLittleEndian = order;
  }

  find(name: string): Block | undefined {
    return this.blocks.find((block) => keyOf(block.name) === keyOf(name));
  }

  require(name: string): Block {
    const block = this.find(name);
    if (block) return block;
    throw new MeshloomError({
      file: this.file,
      reason: `the block "${name}" is missing`,
      remedy: 'The file may be cut short. Copy or write it again.',
    });
  }

  startingWith(prefix: string): Block[] {
    return this.blocks.filter((block) => keyOf(block.name).startsWith(keyOf(prefix)));
  }

  fault(block: Block, reason: string): MeshloomError {
    return new MeshloomError({
      file: this.file,
      offset: block.offset,
      reason: `the block "${block.name}" ${reason}`,
      remedy: 'Copy or write the file again.',
    });
  }

  /** Gives a table of integers row by row, each less `shift`. */
  integers(block: Block, rows: number, width = 1, shift = 0): Int32Array {
    const view = this.viewOf(block, rows, width, 4);
    const values = new Int32Array(rows * width);
    for (let column = 0, from = 0; column < width && rows > 0; column++) {
      for (let at = column; at < values.length; at += width, from += 4)
        values[at] = view.getInt32(from, this.isLittleEndian) - shift;
    }
    return values;
  }

  /** Gives a table of doubles row by row. */
  reals(block: Block, rows: number, width = 1): Float64Array {
    const view = this.viewOf(block, rows, width, 8);
    const values = new Float64Array(rows * width);
    for (let column = 0, from = 0; column < width && rows > 0; column++) {
      for (let at = column; at < values.length; at += width, from += 8)
        values[at] = view.getFloat64(from, this.isLittleEndian);
    }
    return values;
  }

  private viewOf(block: Block, rows: number, width: number, itemSize: number): DataView {
    const { payload } = block;
    if (!payload) throw this.fault(block, 'is cut short, or has a wrong size in its header');
    if (!(rows >= 0 && width >= 0) || payload.length !== rows * width * itemSize) {
      throw this.fault(
        block,
        `has ${payload.length} bytes, which do not make ${rows} × ${width} numbers of ${itemSize} bytes`,
      );
    }
    return new DataView(payload.buffer, payload.byteOffset, payload.length);
  }

  /** Reads the line at `at`, with its payload if it is a header. Gives the position after it. */
  private scan(at: number): number {
    const [header, start] = this.lineAt(at);
    const match = HEADER.exec(header);
    if (!match || header.startsWith('#')) return start;
    const parameters = (match[3].match(/-?\d+/g) ?? []).map(Number);
    const [stated, items] = [Number(match[2]), parameters[0] * parameters[1]];
    // Like the solver, trust a field's rows and columns over its size.
    const size = parameters.length === 3 && stated !== 0 && stated !== 4 * items + 1 ? 8 * items + 1 : stated;
    const end = start + size;
    const isWhole = size === 0 || (size > 0 && this.bytes[end - 1] === NEWLINE);
    const payload = isWhole ? this.bytes.subarray(start, Math.max(start, end - 1)) : undefined;
    this.blocks.push({ name: match[1].trim(), parameters, offset: at, payload });
    // After a doubtful block, look for the next header line by line.
    return isWhole && size === stated ? end : start;
  }

  private lineAt(at: number): [text: string, next: number] {
    const end = this.bytes.indexOf(NEWLINE, at);
    if (end < 0) return ['', this.bytes.length];
    return [end - at > LONGEST_HEADER ? '' : latin1.decode(this.bytes.subarray(at, end)), end + 1];
  }
}
