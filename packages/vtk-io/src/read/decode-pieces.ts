import { type ByteSource, type Mesh, MeshloomError } from '@meshloom/mesh-core';
import { TextScanner } from '@meshloom/mesh-core/text';
import type { Grid } from '../grid/grid.js';
import { decodeLegacy } from './decode-legacy.js';
import { decodeXml } from './decode-xml.js';
import { checkPiece, joinPieces } from './join-pieces.js';
import { meshOfGrid } from './mesh-of-grid.js';
import type { Inflate } from './streams.js';

export interface DecodedVtk {
  readonly mesh: Mesh;
  /** What the file holds beside the mesh. */
  readonly extras: readonly string[];
}

const REMEDY = 'Export the file again.';

/** The pieces of a file, or the names of the files that hold them. */
export function decodePieces(content: Uint8Array | ByteSource, file: string, inflate: Inflate): (Grid | string)[] {
  const scanner = new TextScanner(content, file, { remedy: REMEDY });
  if (!scanner.skipToWord()) throw new MeshloomError({ file, reason: 'the file is empty', remedy: REMEDY });
  const first = String.fromCharCode(scanner.peek());
  if (!'<#'.includes(first))
    throw scanner.fault('this is no VTK file: it starts with neither "# vtk" nor XML', 'Check the path.');
  const pieces =
    first === '#'
      ? [decodeLegacy(scanner)]
      : decodeXml(new TextScanner(scanner.source, file, { punctuation: '<', remedy: REMEDY }), inflate);
  return pieces.map((piece) => (typeof piece === 'string' ? piece : checkPiece(piece, file)));
}

export function meshOfPieces(pieces: readonly Grid[], file: string): DecodedVtk {
  if (pieces.length === 0) throw new MeshloomError({ file, reason: 'the file has no <Piece>', remedy: REMEDY });
  const { mesh, extras = [] } = meshOfGrid(joinPieces(pieces), file);
  return { mesh, extras };
}
