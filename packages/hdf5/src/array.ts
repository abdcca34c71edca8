import { type ByteSource, MeshloomError } from '@meshloom/mesh-core';
import { encodeNumbers } from '@meshloom/mesh-core/arrays';
import { counted } from '@meshloom/mesh-core/text';
import type { DatasetBytes } from './read/dataset.js';
import { type Hdf5Type, numberTypeOf } from './read/datatype.js';
import { openGlobalHeap } from './read/heaps.js';
import { Cursor, Medium, textOf } from './read/medium.js';
import { decodeHdf5Numbers, type Hdf5Numbers } from './read/numbers.js';
import { HDF5_TYPES } from './write/types.js';

/** Bytes that can be read and written in any order. */
export interface ByteStore extends ByteSource {
  write(offset: number, bytes: Uint8Array): void;
}

/** The values of a dataset or an attribute, row by row. They are read when asked for, and only as far as asked for. */
export interface Hdf5Array {
  /** `/group/dataset`, or `/group@attribute`. */
  readonly path: string;
  readonly type: Hdf5Type;
  /** The extent along each axis, with the slowest first. Empty for a single value. */
  readonly shape: readonly number[];
  /** The type of the integers or floats that the values consist of, if they do. */
  readonly numberType?: Hdf5Type;
  /** How many such numbers there are. */
  readonly length: number;
  /** The values as the file would hold them without compression. */
  readonly bytes: ByteStore;
  /** All numbers. Integers are exact up to 2^53. */
  numbers(): Float64Array;
  /**
   * Fills `target` with the numbers from the one at `first` on, converted as by an assignment. In an
   * `Int32Array`, a wider integer that does not fit becomes the nearest that does.
   */
  readInto<T extends Hdf5Numbers>(target: T, first?: number): T;
  /** Replaces numbers in a contiguous dataset of a file that was opened on a `ByteStore`. They must fit its type. */
  writeFrom(values: Hdf5Numbers, first?: number): void;
  /** Each value as UTF-8 text, up to its first zero byte. Empty unless the type is a string or a sequence. */
  texts(): string[];
  /** The same values, with each of their bytes as a number. */
  asBytes(): Hdf5Array;
}

/** The array whose values lie one after another in `bytes`. Messages name `file`. */
export function storedArray(
  bytes: ByteSource,
  form: Pick<Hdf5Array, 'path' | 'type' | 'shape'>,
  file?: string,
): Hdf5Array {
  return arrayOf(new Medium(bytes, file), form, bytes);
}

export function arrayOf(
  medium: Medium,
  form: Pick<Hdf5Array, 'path' | 'type' | 'shape'>,
  stored: DatasetBytes,
): Hdf5Array {
  const { path, type } = form;
  const fault = (predicate: string, remedy?: string): MeshloomError =>
    new MeshloomError({ file: medium.file, reason: `${path} ${predicate}`, remedy });
  const numberType = numberTypeOf(type);
  const length = numberType ? stored.size / numberType.size : 0;
  const bytes = guardedBytes(medium.source, stored, fault);

  const requireNumbers = (): Hdf5Type => {
    if (numberType) return numberType;
    throw fault(`holds values of the class ${type.class}, not numbers`, 'Export the file again.');
  };
  const allocate = <T>(ArrayType: new (length: number) => T, count: number): T => {
    try {
      return new ArrayType(count);
    } catch {
      throw fault(`has ${counted(count, 'value')}, which do not fit in one array`);
    }
  };
  const readInto: Hdf5Array['readInto'] = (target, first = 0) => {
    const number = requireNumbers();
    decodeHdf5Numbers((offset, piece) => bytes.read(first * number.size + offset, piece), number, target);
    return target;
  };

  return {
    ...form,
    numberType,
    length,
    bytes,
    readInto,
    numbers: () => readInto(allocate(Float64Array, length)),
    writeFrom(values, first = 0) {
      const number = requireNumbers();
      if (number.floatFields || number.bitOffset) throw fault('has a type that cannot be written in place', CONVERT);
      encodeNumbers(values, number, (offset, piece) => bytes.write(first * number.size + offset, piece));
    },
    texts() {
      if (type.class !== 'string' && type.class !== 'sequence') return [];
      const values = new Cursor(medium, allocate(Uint8Array, stored.size), 0);
      stored.read(0, values.bytes);
      const readSequence = openGlobalHeap(medium);
      return Array.from({ length: stored.size / type.size }, () =>
        textOf(type.base ? readSequence(values.part(type.size), 1) : values.take(type.size)),
      );
    },
    asBytes: () => arrayOf(medium, { path, type: HDF5_TYPES.uint8, shape: [stored.size] }, stored),
  };
}

const CONVERT = 'Run `meshloom convert` on the file first.';

function guardedBytes(
  source: ByteSource | ByteStore,
  { size, offset: start, read }: DatasetBytes,
  fault: (predicate: string, remedy?: string) => MeshloomError,
): ByteStore {
  const requireWithin = (offset: number, { length }: Uint8Array): void => {
    if (Number.isInteger(offset) && offset >= 0 && offset + length <= size) return;
    throw fault(`has ${counted(size, 'byte')}, and so not ${length} from byte ${offset} on`, 'Export the file again.');
  };
  return {
    size,
    read(offset, target) {
      requireWithin(offset, target);
      read(offset, target);
    },
    write(offset, bytes) {
      if (!('write' in source)) throw fault('cannot be written', 'Open the file for writing.');
      if (start === undefined) throw fault('is not stored contiguously, so it cannot be written in place', CONVERT);
      requireWithin(offset, bytes);
      source.write(start + offset, bytes);
    },
  };
}
