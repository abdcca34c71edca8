import { existsSync, writeSync } from 'node:fs';
import { type ByteSink, collectBytes, MeshloomError } from '@meshloom/mesh-core';
import { readSlice } from '@meshloom/mesh-core/arrays';
import { counted, subfolderOfPart } from '@meshloom/mesh-core/text';
import {
  type FileContent,
  readBytes,
  reserveBlocks,
  withSource,
  writeFile,
  writeStagedFile,
} from '@meshloom/mesh-core/node';
import { BigEndianReader } from '../big-endian.js';
import { readHeader } from '../decode-tables.js';
import { type DecodedSmbPart, type DecodeOptions, decodeSmb } from '../decode.js';
import { encodeWithShortcuts } from '../encode.js';
import type { SmbHeader, SmbPart } from '../layout.js';
import type { Families, SideCounts } from '../list-sides.js';
import { type BlockQueue, isBzip2, readBzip2, writeBzip2 } from './bzip2/index.js';

/** More than any header has. */
const PEEK_BYTES = 1024;
/** For a smaller file, getting at the system call takes longer than it saves. */
const LEAST_RESERVED_BYTES = 2 ** 27;

/** Reads one `.smb` file, compressed or not. */
export function readSmb(path: string, options: DecodeOptions = {}): DecodedSmbPart {
  const { file = path } = options;
  const bytes = readBytes(path, file);
  if (!isBzip2(bytes)) return decodeSmb(bytes, { ...options, file });
  const content = collectBytes((sink) => {
    for (const block of readBzip2(bytes, file)) sink(block);
  });
  return decodeSmb(content, { ...options, file: `${file} (decompressed)` });
}

export interface WriteSmbOptions {
  readonly compress?: boolean;
  /** Whether the folder is put in place later, so that the file need not be written beside its path first. */
  readonly isStaged?: boolean;
  /** Lets other threads compress. */
  readonly openQueue?: BlockQueue;
  /** Asked for a large mesh only, by a caller that knows the answer sooner than `countSides`. */
  readonly countSides?: () => SideCounts;
  /** Of a refined mesh. With them, its edges and faces are numbered several times as fast, in another order. */
  readonly families?: Families;
}

/** Writes one `.smb` file. */
export function writeSmb(path: string, part: SmbPart, options: WriteSmbOptions = {}): void {
  (options.isStaged ? writeStagedFile : writeFile)(path, contentOfSmb(part, options));
}

/** What `writeFile` takes. */
export function contentOfSmb(
  part: SmbPart,
  { compress, isStaged, openQueue, countSides, families }: WriteSmbOptions = {},
): FileContent {
  return (sink, handle) => {
    if (compress)
      return writeBzip2(sink, (plain) => encodeWithShortcuts(part, plain, { countSides, families }), openQueue);
    // A file that replaces another must not have its blocks before its content, or a crash could lose both.
    const reserve = (size: number): void =>
      void (isStaged && size >= LEAST_RESERVED_BYTES && reserveBlocks(handle, 0, size));
    const sinkAt =
      (offset: number): ByteSink =>
      (piece) => {
        for (let at = 0; at < piece.length;) at += writeSync(handle, piece, at, piece.length - at, offset + at);
        offset += piece.length;
      };
    encodeWithShortcuts(part, sink, { countSides, families, sinkAt, reserve });
  };
}

/** The file of a part (from 0), for a mesh that is named as PUMI names it: `folder/` or `name.smb`. */
export function smbPartPath(meshName: string, part: number, partCount: number): string {
  if (/\.smb$/i.test(meshName)) return `${meshName.slice(0, -4)}${part}${meshName.slice(-4)}`;
  return `${meshName.replace(/\/?$/, '/')}${subfolderOfPart(part, partCount)}${part}.smb`;
}

/** The files of all parts of a mesh named `folder/` or `name.smb`. It is an error if one is missing. A mesh of one part may also be named by its file. */
export function listSmbParts(meshName: string): string[] {
  const first = [1, Infinity].map((count) => smbPartPath(meshName, 0, count)).find((path) => existsSync(path));
  if (!first && /\.smb$/i.test(meshName) && existsSync(meshName) && peekHeader(meshName).partCount <= 1)
    return [meshName];
  if (!first) {
    const remedy =
      'Name a mesh as "folder/" for folder/0.smb, folder/1.smb, …, or as "name.smb" for name0.smb, name1.smb, ….';
    throw new MeshloomError({ file: smbPartPath(meshName, 0, 1), reason: "the mesh's first part is missing", remedy });
  }
  const header = peekHeader(first);
  let { partCount } = header;
  if (header.version === 0) for (partCount = 1; existsSync(smbPartPath(meshName, partCount, 1));) partCount++;
  const paths: string[] = [];
  for (let part = 0; part < partCount; part++) {
    paths.push(smbPartPath(meshName, part, partCount));
    if (existsSync(paths[part])) continue;
    const reason = `this part is missing: ${first} says that the mesh has ${counted(partCount, 'part')}`;
    throw new MeshloomError({ file: paths[part], reason, remedy: 'Copy all parts of the mesh.' });
  }
  return paths;
}

function peekHeader(path: string): SmbHeader {
  const head = withSource(path, (source) => readSlice(source, 0, PEEK_BYTES));
  const [start = new Uint8Array(0)] = isBzip2(head) ? readBzip2(readBytes(path), path) : [head];
  return readHeader(new BigEndianReader(start, path));
}
