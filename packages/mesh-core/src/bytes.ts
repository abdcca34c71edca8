/** Takes a file's bytes piece by piece. The piece may be overwritten once the call returns. */
export type ByteSink = (piece: Uint8Array) => void;

/** Runs a writer and returns all that it wrote. */
export function collectBytes(write: (sink: ByteSink) => void): Uint8Array {
  const pieces: Uint8Array[] = [];
  write((piece) => pieces.push(new Uint8Array(piece)));
  const bytes = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}

export function bytesOf(array: ArrayBufferView): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}
