import { createRequire } from 'node:module';
import type * as zlib from 'node:zlib';

const SMALLEST_CHUNK = 64;

let own: typeof zlib | undefined;

/** `inflate` for Node, whose zlib is faster than fflate. It loads only for a file that needs it. */
export function inflate(bytes: Uint8Array, room: number): Uint8Array | undefined {
  own ??= createRequire(import.meta.url)('node:zlib') as typeof zlib;
  try {
    return own.inflateSync(bytes, { maxOutputLength: room, chunkSize: Math.max(room, SMALLEST_CHUNK) });
  } catch {
    return undefined;
  }
}
