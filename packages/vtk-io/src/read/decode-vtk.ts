import { type ByteSource, MeshloomError } from '@meshloom/mesh-core';
import { unzlibSync } from 'fflate';
import { type DecodedVtk, decodePieces, meshOfPieces } from './decode-pieces.js';

/** Reads a `.vtu`, a `.vtp` or a legacy `.vtk` file. Messages call it `file`. */
export function decodeVtk(content: Uint8Array | ByteSource, file = 'VTK data'): DecodedVtk {
  // A byte more than is due shows a block that is too long.
  const pieces = decodePieces(content, file, (block, size) => unzlibSync(block, { out: new Uint8Array(size + 1) }));
  const grids = pieces.map((piece) => {
    if (typeof piece !== 'string') return piece;
    throw new MeshloomError({
      file,
      reason: 'its pieces are in other files',
      remedy: 'Read it by its path, with `readMesh`.',
    });
  });
  return meshOfPieces(grids, file);
}
