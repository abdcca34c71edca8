import { statSync } from 'node:fs';
import { type ByteSource, MeshloomError } from '@meshloom/mesh-core';
import { addTo, readSlice } from '@meshloom/mesh-core/arrays';
import { withSource } from '@meshloom/mesh-core/node';
import { type Block, BlockReader, byteOrderOf, parseHeader } from '../block-reader.js';
import {
  BLOCK_HEADER_BYTES,
  BYTE_ORDER_TEST,
  LINE_BYTES,
  MASTER_HEADER_UNIT,
  MOST_FIELDS,
  PER_TYPE_BLOCKS,
  SIGNATURE,
  TABLE_START,
} from '../sync/layout.js';

interface SyncIndex {
  /** For each part of the file in turn, where its blocks start. */
  readonly offsets: number[][];
  /** Undefined without a master header. */
  readonly isLittleEndian?: boolean;
}

interface SyncHeader {
  readonly name: string;
  /** From 0. */
  readonly part: number;
  readonly parameters: number[];
  readonly bytes: number;
}

const PER_TYPE = new RegExp(`^(${Object.values(PER_TYPE_BLOCKS).flat().join('|')}) ?\\d$`, 'i');
/** Parts are read in turn from a geombc and a restart file, so the last two indices are kept. */
const recent: { key: string; index: SyncIndex }[] = [];

/** The blocks of a part (from 0). Those that stand for a type of element that the part lacks are left out. */
export function readSyncBlocks(path: string, part: number): BlockReader {
  return withSource(path, (source) => {
    const { offsets, isLittleEndian } = indexOf(path, source);
    const blocks = offsets[part % offsets.length].map((offset): Block => {
      const header = readHeader(source, offset);
      if (header?.part !== part) {
        throw new MeshloomError({
          file: path,
          offset,
          reason: header
            ? `a block of part ${header.part + 1} stands where one of part ${part + 1} is due`
            : 'the file is cut short or damaged: no block starts here',
          remedy: 'Copy all SyncIO files of the case again, and check numpe.in.',
        });
      }
      const { name, parameters, bytes } = header;
      const start = offset + BLOCK_HEADER_BYTES;
      return {
        name,
        parameters,
        offset,
        payload: start + bytes <= source.size ? readSlice(source, start, bytes) : undefined,
      };
    });
    const filled = blocks.filter(({ name, parameters }) => parameters[0] !== 0 || !PER_TYPE.test(name));
    return new BlockReader(filled, isLittleEndian ?? byteOrderOf(blocks) ?? true, path);
  });
}

export function countPartsInSyncFile(path: string): number {
  return withSource(path, (source) => indexOf(path, source).offsets.length);
}

export function hasMasterHeader(path: string): boolean {
  return withSource(path, (source) => readText(source, 0, SIGNATURE.length) === SIGNATURE);
}

function indexOf(path: string, source: ByteSource): SyncIndex {
  const { ino, ctimeMs } = statSync(path);
  const key = [path, ino, ctimeMs, source.size].join();
  const index =
    recent.find((entry) => entry.key === key)?.index ?? readMasterHeader(source, path) ?? walkBlocks(source, path);
  recent.splice(0, 2, { key, index }, ...recent.filter((entry) => entry.key !== key).slice(0, 1));
  return index;
}

function readMasterHeader(source: ByteSource, file: string): SyncIndex | undefined {
  if (source.size < TABLE_START || readText(source, 0, SIGNATURE.length) !== SIGNATURE) return undefined;
  const numberOnLine = (line: number): number =>
    Number(/: *(\d+)/.exec(readText(source, line * LINE_BYTES, LINE_BYTES))?.[1]);
  const fields = numberOnLine(1);
  const parts = fields > 0 && fields <= MOST_FIELDS ? numberOnLine(2 + fields) : 0;
  const test = new DataView(readSlice(source, SIGNATURE.length, 4).buffer);
  const isLittleEndian = [true, false].find((order) => test.getInt32(0, order) === BYTE_ORDER_TEST);
  if (isLittleEndian === undefined || !(parts > 0 && TABLE_START + 8 * fields * parts <= source.size))
    throw new MeshloomError({
      file,
      reason: 'its SyncIO master header is damaged',
      remedy: 'Copy or write the file again.',
    });
  const table = new DataView(readSlice(source, TABLE_START, 8 * fields * parts).buffer);
  const offsets = Array.from({ length: parts }, (_, part) =>
    Array.from({ length: fields }, (_, k) => Number(table.getBigUint64(8 * (k * parts + part), isLittleEndian))),
  );
  return { offsets: offsets.map((own) => own.filter((offset) => offset > 0)), isLittleEndian };
}

/**
 * The solver writes the master header only after as many fields as it has announced, and often it announces more than it
 * writes. Its blocks still follow one another.
 */
function walkBlocks(source: ByteSource, file: string): SyncIndex {
  let offset = MASTER_HEADER_UNIT;
  while (offset < source.size && !readHeader(source, offset)) offset += MASTER_HEADER_UNIT;
  const byPart = new Map<number, number[]>();
  for (let header; (header = readHeader(source, offset)); offset += BLOCK_HEADER_BYTES + header.bytes)
    addTo(byPart, header.part, offset);
  if (byPart.size > 0) return { offsets: [...byPart.values()] };
  throw new MeshloomError({
    file,
    reason: 'this is not a SyncIO file: it has neither a master header nor a block',
    remedy: 'Copy or write the file again. If it is stale, remove it.',
  });
}

function readHeader(source: ByteSource, offset: number): SyncHeader | undefined {
  const header = parseHeader(readText(source, offset, BLOCK_HEADER_BYTES).split('\n')[1] ?? '');
  const match = header && header.size >= 0 && /^(.*?) *@(\d+)$/.exec(header.name);
  if (!match) return undefined;
  return {
    name: match[1],
    part: Number(match[2]) - 1,
    parameters: header.parameters,
    bytes: Math.max(0, header.size - 1),
  };
}

/** Empty if the file ends before. */
function readText(source: ByteSource, offset: number, length: number): string {
  return offset + length <= source.size ? Buffer.from(readSlice(source, offset, length)).toString('latin1') : '';
}
