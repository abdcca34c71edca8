import { createRequire } from 'node:module';
import type * as zlib from 'node:zlib';
import { type ByteSource, sourceOfBytes } from '../arrays/bytes.js';
import { MeshloomError } from '../errors/errors.js';
import { readBytes, withSource } from './files.js';

/** `withSource`, for a file that is unpacked in memory if its name ends in `.gz`. */
export function withUnpackedSource<T>(path: string, use: (source: ByteSource) => T): T {
  return /\.gz$/i.test(path) ? use(sourceOfBytes(unpack(path))) : withSource(path, use);
}

function unpack(file: string): Uint8Array {
  const bytes = readBytes(file);
  try {
    // It loads only now, as every command and thread would feel it.
    return (createRequire(import.meta.url)('node:zlib') as typeof zlib).gunzipSync(bytes);
  } catch (error) {
    const remedy = 'Copy it again, or unpack it with gunzip.';
    throw new MeshloomError({ file, reason: `the file cannot be unpacked: ${(error as Error).message}`, remedy });
  }
}
