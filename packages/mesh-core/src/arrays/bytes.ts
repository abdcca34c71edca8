import { concatenate } from './index-arrays.js';

/** Takes a file's bytes piece by piece. The piece may be overwritten once the call returns. */
export type ByteSink = (piece: Uint8Array) => void;

/** Bytes that can be read in any order, without holding them all. */
export interface ByteSource {
  readonly size: number;
  /** Fills `target` with the bytes from `offset` on, which must all exist. */
  read(offset: number, target: Uint8Array): void;
}

export function sourceOfBytes(bytes: Uint8Array): ByteSource {
  return { size: bytes.length, read: (offset, target) => target.set(bytes.subarray(offset, offset + target.length)) };
}

/** A copy of `length` bytes from `offset` on, as far as the source has them. */
export function readSlice(source: ByteSource, offset: number, length: number): Uint8Array {
  const bytes = new Uint8Array(Math.max(Math.min(length, source.size - offset), 0));
  source.read(offset, bytes);
  return bytes;
}

/** Runs a writer and returns all that it wrote. */
export function collectBytes(write: (sink: ByteSink) => void): Uint8Array {
  const pieces = [new Uint8Array(0)];
  write((piece) => pieces.push(new Uint8Array(piece)));
  return concatenate(pieces);
}

export function bytesOf(array: ArrayBufferView): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}
