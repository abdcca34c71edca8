import type { ByteStore, Hdf5Layout } from '@meshloom/hdf5';
import { MeshloomError, sourceOfBytes } from '@meshloom/mesh-core';
import { counted } from '@meshloom/mesh-core/text';

/** Makes the place of a new file, full of zeros. */
export type Allocate = (size: number) => ByteStore;

export function storeOfBytes(bytes: Uint8Array): ByteStore {
  return { ...sourceOfBytes(bytes), write: (offset, piece) => bytes.set(piece, offset) };
}

export function writeLayout(layout: Hdf5Layout, allocate: Allocate): ByteStore {
  const store = allocate(layout.size);
  layout.writePieces((offset, piece) => store.write(offset, piece));
  return store;
}

/** Runs a writer in memory. */
export function writeToBytes<T>(write: (allocate: Allocate) => T): { bytes: Uint8Array; result: T } {
  let bytes = new Uint8Array(0);
  const result = write((size) => storeOfBytes((bytes = allocateArray(Uint8Array, size))));
  return { bytes, result };
}

export function allocateArray<T>(ArrayType: new (length: number) => T, length: number, file?: string): T {
  try {
    return new ArrayType(length);
  } catch {
    const reason = `${counted(length, 'value')} do not fit in one array`;
    throw new MeshloomError({ file, reason, remedy: 'Work on a file, and on a part of it at a time.' });
  }
}
