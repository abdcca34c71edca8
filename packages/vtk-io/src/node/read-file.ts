import { dirname, resolve } from 'node:path';
import { constants, inflateSync } from 'node:zlib';
import { MeshloomError } from '@meshloom/mesh-core';
import { withSource } from '@meshloom/mesh-core/node';
import type { Grid } from '../grid/grid.js';
import { type DecodedVtk, decodePieces, meshOfPieces } from '../read/decode-pieces.js';
import type { Inflate } from '../read/streams.js';

// Node's zlib is several times as fast as the one in JavaScript.
const inflate: Inflate = (block, size) =>
  inflateSync(block, { chunkSize: Math.max(size + 1, constants.Z_MIN_CHUNK), maxOutputLength: size + 1 });

const piecesOf = (path: string): (Grid | string)[] => withSource(path, (source) => decodePieces(source, path, inflate));

/** Reads any VTK file. The pieces of a `.pvtu` or `.pvtp` are joined. */
export function readVtk(path: string): DecodedVtk & { readonly parts: number } {
  const seen = new Set<string>();
  const grids = piecesOf(path).flatMap((piece) => {
    if (typeof piece !== 'string') return piece;
    if (piece === '') return [];
    const file = resolve(dirname(path), piece.replaceAll('\\', '/').replaceAll('\0', ''));
    const own = seen.has(file) ? [piece] : piecesOf(file);
    seen.add(file);
    if (own.every((grid) => typeof grid !== 'string')) return own;
    throw new MeshloomError({
      file: path,
      reason: `the piece ${piece} is listed twice, or is itself a list`,
      remedy: 'Export it again.',
    });
  });
  return { ...meshOfPieces(grids, path), parts: grids.length };
}
