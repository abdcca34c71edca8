import type { ByteSource, Problem } from '@meshloom/mesh-core';
import { readSlice } from '@meshloom/mesh-core/arrays';
import { counted, recognizeContent } from '@meshloom/mesh-core/text';
import { DIMENSION_CODE, END_CODE, type KeywordRule, ruleWithCode } from '../keyword-table.js';
import {
  columnsOf,
  damaged,
  type Encoding,
  isSolution,
  type Keyword,
  keywordsAfterEnd,
  MOST_COLUMNS,
  type UnknownKeyword,
} from '../keyword.js';
import { layOut, type Sizes, sizesOf, STRING_BYTES } from './sizes.js';

export interface BinaryIndex {
  readonly encoding: Encoding;
  readonly sizes: Sizes;
  readonly warnings: readonly Problem[];
  /** Each block, with the offset of its lines. */
  readonly starts: Map<Keyword | UnknownKeyword, number>;
}

interface Span {
  readonly code: number;
  readonly start: number;
  readonly end: number;
}

const PRECISION_CODE = 155;

const nameOf = (code: number): string =>
  ruleWithCode(code)?.name ?? (code === DIMENSION_CODE ? 'Dimension' : `code ${code}`);

class HeaderCursor {
  at = 0;
  /** For messages. */
  keyword = 'the header';
  isLittleEndian = true;
  private readonly bytes = new Uint8Array(8);

  constructor(
    readonly source: ByteSource,
    readonly file: string,
  ) {}

  fault(reason: string, offset = this.at): Error {
    return damaged({ file: this.file, offset }, this.keyword, reason, 'Copy or write the file again.');
  }

  integer(size = 4): number {
    if (this.at + size > this.source.size) throw this.fault('the file is cut short');
    this.source.read(this.at, this.bytes.subarray(0, size));
    this.at += size;
    const view = new DataView(this.bytes.buffer);
    return size === 4 ? view.getInt32(0, this.isLittleEndian) : Number(view.getBigInt64(0, this.isLittleEndian));
  }
}

/** Follows the chain of offsets, reading only the blocks' headers. */
export function indexBinary(source: ByteSource, file: string): BinaryIndex {
  const cursor = new HeaderCursor(source, file);
  cursor.isLittleEndian = cursor.integer() === 1;
  const version = cursor.integer();
  if (version < 1 || version > 4) throw cursor.fault(`version ${version} is unknown; 1 to 4 can be read`, 4);
  const [first, ...spans] = followOffsets(cursor, sizesOf(version));
  const warnings = checkEnd(cursor, sizesOf(version));
  const open = ({ code, start }: Span): void => void ([cursor.keyword, cursor.at] = [nameOf(code), start]);
  if (first?.code !== DIMENSION_CODE) throw cursor.fault('the first block must be Dimension', 8);
  open(first);
  const dimension = cursor.integer();
  if (dimension !== 2 && dimension !== 3) throw cursor.fault(`it must be 2 or 3, not ${dimension}`, first.start);

  let sizes = sizesOf(version);
  for (const span of spans.filter(({ code }) => code === PRECISION_CODE)) {
    open(span);
    const precision = cursor.integer(sizes.integer);
    if (precision !== 32 && precision !== 64) throw cursor.fault(`it must be 32 or 64, not ${precision}`, span.start);
    sizes = sizesOf(version, precision);
  }
  const starts: BinaryIndex['starts'] = new Map();
  for (const span of spans) {
    open(span);
    const rule = ruleWithCode(span.code);
    const keyword = rule && rule.format !== '?' ? describe(cursor, rule, span, sizes, dimension) : undefined;
    if (keyword) starts.set(keyword, cursor.at);
    else starts.set({ name: nameOf(span.code), code: span.code, byteLength: span.end - span.start }, span.start);
  }
  return {
    encoding: { isBinary: true, version, dimension, isBigEndian: !cursor.isLittleEndian },
    sizes,
    warnings,
    starts,
  };
}

function followOffsets(cursor: HeaderCursor, sizes: Sizes): Span[] {
  const { size } = cursor.source;
  const spans: Span[] = [];
  for (let code = cursor.integer(); code !== END_CODE; code = cursor.integer()) {
    cursor.keyword = nameOf(code);
    const offset = cursor.at;
    const next = cursor.integer(sizes.offset);
    if (next !== 0 && next < cursor.at)
      throw cursor.fault(`the offset of the next block, ${next}, goes backwards`, offset);
    if (next > size)
      throw cursor.fault(`the file is cut short: the next block is at byte ${next}, and there are ${size}`, offset);
    spans.push({ code, start: cursor.at, end: next || size });
    cursor.at = next || size;
    if (next === 0) break;
  }
  return spans;
}

/** The cursor stands after the code of `End`, or at the end of the file. */
function checkEnd({ source, file, at }: HeaderCursor, sizes: Sizes): Problem[] {
  const offset = at + sizes.offset;
  if (offset >= source.size) return [];
  const rest = readSlice(source, offset, 16);
  if (recognizeContent(rest)?.extension === '.meshb') throw keywordsAfterEnd({ file, offset });
  const reason = `the ${counted(source.size - offset, 'byte')} after End are left out`;
  return rest.some(Boolean) ? [{ file, offset, reason }] : [];
}

/** Leaves the cursor at the first line. */
function describe(
  cursor: HeaderCursor,
  rule: KeywordRule,
  span: Span,
  sizes: Sizes,
  dimension: number,
): Keyword | undefined {
  const { name } = rule;
  const lines = rule.hasCount ? cursor.integer(sizes.integer) : 1;
  let solution: Keyword['solution'];
  if (isSolution(rule)) {
    const fields = cursor.integer();
    if (fields < 0 || fields > Math.min(MOST_COLUMNS, (span.end - cursor.at) / 4))
      throw cursor.fault(`the block cannot hold ${fields} fields`);
    const types = Array.from({ length: fields }, () => cursor.integer());
    solution = rule.format === 'sol' ? { types } : { types, degree: cursor.integer(), nodes: cursor.integer() };
  }
  const columns = columnsOf(rule, dimension, solution);
  if (columns === undefined) throw cursor.fault('the solution header is not valid', span.start);
  const [room, needed] = [span.end - cursor.at, lines * layOut(columns, sizes).lineBytes];
  if (name === 'ByteFlow' && lines > 0 && room === lines) return { name, lines, columns: 'b' };
  if (name === 'ByteFlow' && lines >= 0 && room === needed + sizes.integer)
    return { name, lines, columns, byteLength: cursor.integer(sizes.integer) };
  // A last block without an offset has End within its room.
  const spare = room - needed - (span.end === cursor.source.size ? 4 + sizes.offset : 0);
  if (lines >= 0 && rule.hasCount && spare >= layOut(columns, sizes).lineBytes && spare > 0)
    throw cursor.fault(`more lines follow its ${counted(lines, 'line')}`, span.start);
  if (lines >= 0 && needed <= room) return { name, lines, columns, ...(solution && { solution }) };
  // libMeshb leaves out the integers of the one, and its old versions had a single real under the code of the other.
  if (name === 'IRefGroups' && room === STRING_BYTES * lines) return undefined;
  if (name === 'RequiredTetrahedra' && span.end - span.start === sizes.real) return undefined;
  throw cursor.fault(`${counted(lines, 'line')} cannot fit in the ${room} bytes that the block has`, span.start);
}
