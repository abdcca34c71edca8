import { type ByteSink, MeshloomError } from '@meshloom/mesh-core';
import { BinaryEncoder } from './binary/encoder.js';
import { ruleNamed } from './keyword-table.js';
import {
  columnsOf,
  type Encoder,
  type Encoding,
  isSolution,
  type Keyword,
  type KeywordHeader,
  type Lines,
  type UnknownKeyword,
  widthsOf,
} from './keyword.js';
import { TextFileEncoder } from './text/encoder.js';

/** Keywords whose number of lines follows from another's. */
const UNCOUNTED_LISTS = ['hVertices', 'ParallelCommunicatorTriangles'];
const [NO_INTEGERS, NO_REALS] = [new Int32Array(0), new Float64Array(0)];

/** Writes a file keyword by keyword, and each in any number of chunks. It holds none of them. */
export class MeshbWriter {
  private readonly encoder: Encoder;
  private current?: { keyword: Keyword; left: number };

  constructor(
    sink: ByteSink,
    readonly encoding: Encoding,
  ) {
    const { isBinary, version, dimension } = encoding;
    if (![1, 2, 3, 4].includes(version) && (isBinary || version !== 0))
      throw new RangeError(`There is no version ${version}; choose 1 to 4.`);
    if (dimension !== 2 && dimension !== 3) throw new RangeError(`The dimension must be 2 or 3, not ${dimension}.`);
    this.encoder = new (isBinary ? BinaryEncoder : TextFileEncoder)(sink, encoding);
  }

  /** How many reals have lost digits, because the file holds them in 32 bits. */
  get roundedReals(): number {
    return this.encoder instanceof BinaryEncoder ? this.encoder.roundedReals : 0;
  }

  /** False for a name that is no keyword, and in a binary file for the dialects that exist only as text. */
  canWrite({ name, columns, solution }: KeywordHeader): boolean {
    const rule = ruleNamed(name);
    if (!rule || rule.format === '?') return false;
    const isUsual =
      columns === undefined ||
      columns === columnsOf(rule, this.encoding.dimension, solution) ||
      (rule.name === 'ByteFlow' && columns === 'b');
    return this.encoding.isBinary
      ? isUsual && rule.code !== undefined
      : isUsual || (rule.name === 'SubDomainFromGeom' && columns === 'iiii');
  }

  /** Starts a keyword. All of its lines must follow before the next. */
  begin(header: KeywordHeader): void {
    this.closeKeyword();
    const { name, lines } = header;
    const rule = ruleNamed(name);
    if (!rule || !this.canWrite(header)) {
      throw new MeshloomError({
        reason: `a ${this.encoding.isBinary ? 'binary' : 'text'} file cannot hold this ${name}`,
        remedy: 'Check the name and its columns. Some dialects exist only as text.',
      });
    }
    const solution = isSolution(rule) ? header.solution : undefined;
    const columns = header.columns ?? columnsOf(rule, this.encoding.dimension, solution);
    if (columns === undefined) throw new RangeError(`${name} needs a valid solution header.`);
    const mayHaveAny = rule.hasCount || UNCOUNTED_LISTS.includes(rule.name);
    if (!Number.isSafeInteger(lines) || (mayHaveAny ? lines < 0 : lines !== 1))
      throw new RangeError(`${name} cannot have ${lines} lines.`);
    this.current = { keyword: { ...header, name: rule.name, columns, solution }, left: lines };
    this.encoder.begin(rule, this.current.keyword);
  }

  /** Adds whole lines to the current keyword. */
  write({ integers = NO_INTEGERS, reals = NO_REALS, strings = [] }: Partial<Lines>): void {
    if (!this.current) throw new RangeError('Call begin before write.');
    const { keyword, left } = this.current;
    const lines = { integers, reals, strings };
    const widths = widthsOf(keyword.columns);
    const count = (integers.length + reals.length + strings.length) / keyword.columns.length;
    const isWhole =
      Number.isInteger(count) &&
      (['integers', 'reals', 'strings'] as const).every((kind) => lines[kind].length === count * widths[kind]);
    if (!isWhole)
      throw new RangeError(
        `A line of ${keyword.name} has ${widths.integers} integers, ${widths.reals} reals and ${widths.strings} strings.`,
      );
    if (count > left) throw new RangeError(`${keyword.name} was begun with ${keyword.lines} lines, and is given more.`);
    if (!(integers instanceof Int32Array || integers instanceof BigInt64Array))
      throw new TypeError('Integers come as an Int32Array or a BigInt64Array.');
    if (!(reals instanceof Float64Array || reals instanceof Float32Array))
      throw new TypeError('Reals come as a Float64Array or a Float32Array.');
    this.current.left -= count;
    if (count > 0) this.encoder.write(keyword, count, lines);
  }

  /** Copies an unknown block of a file with the same encoding. */
  writeUnknown(block: UnknownKeyword, pieces: Iterable<Uint8Array>): void {
    this.closeKeyword();
    if (this.encoding.isBinary !== (block.code !== undefined))
      throw new RangeError(`${block.name} comes from a file of another encoding.`);
    this.encoder.writeUnknown(block, pieces);
  }

  end(): void {
    this.closeKeyword();
    this.encoder.end();
  }

  private closeKeyword(): void {
    if (this.current?.left)
      throw new RangeError(`${this.current.keyword.name} still lacks ${this.current.left} of its lines.`);
    this.current = undefined;
  }
}
