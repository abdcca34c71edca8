import type { ByteSource } from '@meshloom/mesh-core';
import { groupBy } from '@meshloom/mesh-core/arrays';
import { bandReader } from './bands.js';
import { type Chunk, listChunks } from './chunk-index.js';
import { BEST_COMPRESSION, chunkReader } from './filters.js';
import { MESSAGE } from './header.js';
import { type ChunkedLayout, readLayout } from './layout.js';
import { libraryReader } from './library-reader.js';
import { NOWHERE, productOf } from './medium.js';
import type { StoredObject } from './object.js';

/** The values of a dataset as one run of bytes, row by row. */
export interface DatasetBytes extends ByteSource {
  /** Where the run begins in the file, if it may be written there. */
  readonly offset?: number;
}

export function openDataset(dataset: StoredObject): DatasetBytes {
  const { medium, path } = dataset;
  const size = productOf(dataset.space.sizes) * dataset.type.size;
  const layout = readLayout(dataset);
  if ('size' in layout && layout.address !== NOWHERE) {
    const offset = medium.base + layout.address;
    if (size > layout.size || offset + size > medium.source.size) {
      throw medium.damaged(`${path} is larger than its place in the file`, dataset.address);
    }
    const read: ByteSource['read'] = (at, target) => medium.source.read(offset + at, target);
    // Writing into a header would spoil its checksum.
    return layout.kind === 'compact' ? { size, read } : { size, offset, read };
  }
  if (size > medium.source.size * BEST_COMPRESSION) {
    throw medium.damaged(`${path} is larger than the file could hold`, dataset.address);
  }
  if (layout.kind === 'chunked') return { size, read: chunkedReader(dataset, layout) };
  if (layout.kind === 'virtual') return { size, read: libraryReader(dataset, 1) };
  return { size, read: (at, target) => fillUnwritten(dataset, target, at) };
}

function fillUnwritten(dataset: StoredObject, target: Uint8Array, offset: number): void {
  const value = readFillValue(dataset);
  if (value.every((byte) => byte === 0)) target.fill(0);
  else for (let k = 0; k < target.length; k++) target[k] = value[(offset + k) % value.length];
}

/** What unwritten places hold. Empty for zeros. */
export function readFillValue(dataset: StoredObject): Uint8Array {
  const body = dataset.message(MESSAGE.fillValue);
  const isGiven = body && (body.uint(1) < 3 ? body.skip(2).uint(1) : body.uint(1) & 0x20);
  return isGiven && body.remaining >= 4 ? body.take(body.uint(4)) : new Uint8Array(0);
}

/** A band is the chunks that hold the same rows. */
function chunkedReader(dataset: StoredObject, layout: ChunkedLayout): ByteSource['read'] {
  const { sizes } = dataset.space;
  const { shape } = layout;
  const valueSize = dataset.type.size;
  const rowSize = productOf(sizes.slice(1)) * valueSize;
  const readChunk = chunkReader(dataset, productOf(shape) * valueSize);
  const readByLibrary = libraryReader(dataset, shape[0]);
  let bandToChunks: Map<number, Chunk[]> | undefined;

  return bandReader(Math.max(shape[0], 1) * rowSize, (band) => {
    bandToChunks ??= groupBy(listChunks(dataset, layout), ({ corner }) => corner[0] / shape[0]);
    const extent = [Math.min(shape[0], sizes[0] - band * shape[0]), ...sizes.slice(1)];
    const bytes = new Uint8Array(extent[0] * rowSize);
    fillUnwritten(dataset, bytes, 0);
    for (const chunk of bandToChunks.get(band) ?? []) {
      const values = readChunk(chunk);
      if (!values) {
        readByLibrary(band * shape[0] * rowSize, bytes);
        break;
      }
      paste({ bytes: values, extent: shape }, { bytes, extent }, [0, ...chunk.corner.slice(1)], valueSize);
    }
    return bytes;
  });
}

interface Box {
  readonly bytes: Uint8Array;
  readonly extent: readonly number[];
}

/** Copies as much of `source` as fits into `target` at `corner`. */
function paste(source: Box, target: Box, corner: readonly number[], valueSize: number): void {
  const copy = (axis: number, from: number, to: number): void => {
    const count = Math.min(source.extent[axis], target.extent[axis] - corner[axis]);
    const [fromStep, toStep] = [source, target].map(({ extent }) => productOf(extent.slice(axis + 1)) * valueSize);
    const start = to + corner[axis] * toStep;
    const isOneRun = source.extent.every((extent, k) => k <= axis || (extent === target.extent[k] && corner[k] === 0));
    if (isOneRun) {
      target.bytes.set(source.bytes.subarray(from, from + count * fromStep), start);
    } else if (axis === corner.length - 2) {
      const run = Math.min(source.extent[axis + 1], target.extent[axis + 1] - corner[axis + 1]) * valueSize;
      for (let k = 0, at = start + corner[axis + 1] * valueSize; k < count; k++, at += toStep, from += fromStep) {
        for (let byte = 0; byte < run; byte++) target.bytes[at + byte] = source.bytes[from + byte];
      }
    } else {
      for (let k = 0; k < count; k++) copy(axis + 1, from + k * fromStep, start + k * toStep);
    }
  };
  copy(0, 0, 0);
}
