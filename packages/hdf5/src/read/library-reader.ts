import { type ByteSource, MeshloomError } from '@meshloom/mesh-core';
import { swapBytes } from '@meshloom/mesh-core/arrays';
import { findLibrary } from '../library/choice.js';
import { bandReader } from './bands.js';
import { numberTypeOf, partsOfType } from './datatype.js';
import { productOf, roundUp } from './medium.js';
import type { StoredObject } from './object.js';

/** Each request opens the file anew, so it should bring at least this many bytes. */
const SMALLEST_REQUEST = 2 ** 21;

/** Has h5wasm read a dataset, in multiples of `rowsInChunk`. The bytes are as a contiguous dataset would hold them. */
export function libraryReader(dataset: StoredObject, rowsInChunk: number): ByteSource['read'] {
  const { medium, path, type } = dataset;
  const { sizes } = dataset.space;
  const rowSize = productOf(sizes.slice(1)) * type.size;
  const rows = roundUp(Math.ceil(SMALLEST_REQUEST / rowSize), rowsInChunk);

  return bandReader(rows * rowSize, (band) => {
    // h5wasm gives little-endian numbers, and addresses of its own memory for values of variable length.
    const number = numberTypeOf(type);
    if (!number && partsOfType(type).some((part) => part.isBigEndian || part.class === 'sequence')) {
      throw medium.unsupported(`a filter or a layout that does not suit the type of ${path}`);
    }
    const library = findLibrary();
    if (!library) {
      throw new MeshloomError({
        file: medium.file,
        reason: `${path} can only be read by h5wasm, which is not loaded`,
        remedy: 'Call `await loadHdf5Library()` of @meshloom/hdf5/library first, or use Node 20.16 or later.',
      });
    }
    const start = sizes.map((_, axis) => (axis === 0 ? band * rows : 0));
    const count = sizes.map((size, axis) => (axis === 0 ? Math.min(rows, size - band * rows) : size));
    const answer = library(medium.source, { path, start, count, size: productOf(count) * type.size });
    if (typeof answer === 'string') {
      throw new MeshloomError({
        file: medium.file,
        reason: `h5wasm cannot read ${path}: ${answer}`,
        remedy: 'Copy the file again, or store it plainly with `h5repack -f NONE -l CONTI IN OUT`.',
      });
    }
    if (number?.isBigEndian) swapBytes(answer, number.size);
    return answer;
  });
}
