// By the package's name, so that Node gets its own zlib, and never loads fflate.
import { inflate } from '@meshloom/hdf5/inflate';
import type { Chunk } from './chunk-index.js';
import { MESSAGE } from './header.js';
import { CHECKSUM_SIZE, type Cursor } from './medium.js';
import type { StoredObject } from './object.js';

/** No filter that we read shrinks data by more than this. */
export const BEST_COMPRESSION = 1100;

interface Filter {
  readonly id: number;
  readonly name: string;
  readonly parameters: readonly number[];
}

/** Gives the bytes as they were before the filter, which are at most `room`; or nothing, if they are damaged. */
type Undo = (bytes: Uint8Array, room: number, filter: Filter) => Uint8Array | undefined;

const UNDO: Readonly<Partial<Record<number, Undo>>> = { 1: inflate, 2: unshuffle, 3: checkFletcher, 32000: expandLzf };

/** szip, n-bit and scale-offset. */
const LEFT_TO_LIBRARY = [4, 5, 6];

/** Reads chunks, each of which has `size` bytes once its filters are undone. Gives nothing for one that only h5wasm can read. */
export function chunkReader(dataset: StoredObject, size: number): (chunk: Chunk) => Uint8Array | undefined {
  const { medium, path } = dataset;
  const pipeline = dataset.message(MESSAGE.filters);
  const filters = pipeline ? readFilters(pipeline) : [];
  return (chunk) => {
    const applied = filters.filter((_, k) => !((chunk.skippedFilters >>> k) & 1)).reverse();
    const unknown = applied.find(({ id }) => !UNDO[id] && !LEFT_TO_LIBRARY.includes(id));
    if (unknown) throw medium.unsupported(`the compression filter ${unknown.name || unknown.id} for ${path}`);
    if (applied.some(({ id }) => !UNDO[id])) return undefined;
    let bytes: Uint8Array | undefined = medium.bytesAt(chunk.address, chunk.size);
    for (const filter of applied) {
      bytes &&= UNDO[filter.id]?.(bytes, Math.min(size + CHECKSUM_SIZE, bytes.length * BEST_COMPRESSION), filter);
    }
    if (bytes?.length !== size) throw medium.damaged(`a chunk of ${path} cannot be unpacked`, chunk.address);
    return bytes;
  };
}

function readFilters(body: Cursor): Filter[] {
  const [version, count] = body.uints(2, 1);
  const isOld = version === 1;
  body.skip(isOld ? 6 : 0);
  return Array.from({ length: count }, () => {
    const id = body.uint(2);
    const nameSize = isOld || id >= 256 ? body.uint(2) : 0;
    const parameterCount = body.skip(2).uint(2);
    const filter = { id, name: body.text(nameSize), parameters: body.uints(parameterCount, 4) };
    body.skip(isOld ? 4 * (parameterCount % 2) : 0);
    return filter;
  });
}

function checksumAtEnd(bytes: Uint8Array): number {
  if (bytes.length < CHECKSUM_SIZE) return NaN;
  return new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - CHECKSUM_SIZE, true);
}

function unshuffle(bytes: Uint8Array, _room: number, { parameters: [width] }: Filter): Uint8Array {
  const count = Math.floor(bytes.length / width);
  const plain = new Uint8Array(bytes);
  for (let byte = 0, from = 0; count > 1 && byte < width; byte++) {
    for (let k = 0; k < count; k++) plain[k * width + byte] = bytes[from++];
  }
  return plain;
}

function checkFletcher(bytes: Uint8Array): Uint8Array | undefined {
  const plain = bytes.subarray(0, -CHECKSUM_SIZE);
  let [low, high] = [0, 0];
  for (let at = 0; at < plain.length; at += 2) {
    low = (low + plain[at] * 256 + (at + 1 < plain.length ? plain[at + 1] : 0)) % 65535;
    high = (high + low) % 65535;
  }
  const stored = checksumAtEnd(bytes);
  return (stored % 65536) % 65535 === low && Math.floor(stored / 65536) % 65535 === high ? plain : undefined;
}

/** The quick compression that h5py offers. */
function expandLzf(bytes: Uint8Array, room: number): Uint8Array | undefined {
  const plain = new Uint8Array(room);
  let [from, to] = [0, 0];
  while (from < bytes.length) {
    const control = bytes[from++];
    if (control < 32) {
      for (let k = 0; k <= control; k++) plain[to++] = bytes[from++];
      continue;
    }
    const length = 2 + (control >> 5) + (control >> 5 === 7 ? bytes[from++] : 0);
    const distance = 1 + ((control & 31) << 8) + bytes[from++];
    if (distance > to) return undefined;
    for (let k = 0; k < length; k++, to++) plain[to] = plain[to - distance];
  }
  return from === bytes.length && to <= room ? plain.subarray(0, to) : undefined;
}
