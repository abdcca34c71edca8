import type { Hdf5Array, Hdf5Type } from '@meshloom/hdf5';
import { MeshloomError, type TagValues } from '@meshloom/mesh-core';
import { findOutside, preferHugePages } from '@meshloom/mesh-core/arrays';
import { counted } from '@meshloom/mesh-core/text';
import { rangeOf } from './layout-facts.js';
import { allocateArray } from './store.js';

/** Values are converted this many at a time, so that they stay in the processor's cache. */
export const BATCH = 2 ** 15;

export interface H5mRows {
  /** From 0. Default 0. */
  readonly first?: number;
  /** Default: all from `first` on. */
  readonly count?: number;
}

export interface H5mRange extends H5mRows {
  /** Only this value of each row, such as one axis. */
  readonly column?: number;
}

/** `rows` rows of `width` values. Ids and positions come as doubles, which are exact up to 2^53. */
export interface H5mTable<T extends TagValues = Float64Array> {
  readonly path: string;
  readonly rows: number;
  readonly width: number;
  read(range?: H5mRange): T;
  /** Fills as many rows as `values` has. The file must be open for writing. */
  write(values: ArrayLike<number>, range?: Omit<H5mRange, 'count'>): void;
}

interface TableForm<T> {
  readonly width: number;
  readonly ArrayType: new (length: number) => T;
  readonly file?: string;
}

/** The numbers of a dataset, in rows. */
export class Table<T extends TagValues = Float64Array> implements H5mTable<T> {
  readonly path: string;
  readonly rows: number;
  readonly width: number;
  readonly #form: TableForm<T>;
  readonly #array: Hdf5Array;
  readonly #type: Hdf5Type;

  constructor(array: Hdf5Array, form: TableForm<T>) {
    [this.path, this.rows, this.width] = [array.path, array.length / form.width, form.width];
    this.#form = form;
    this.#array = array;
    this.#type = array.numberType as Hdf5Type;
  }

  read({ first = 0, count = this.rows - first, column }: H5mRange = {}): T {
    this.#requireRange(first, count, column);
    if (column === undefined) return this.readValues(first * this.width, count * this.width);
    const values = this.allocate(count);
    this.#inBatches(first, count, (rows, done) => {
      for (let at = column; at < rows.length; at += this.width) values[done++] = rows[at];
    });
    return values;
  }

  write(values: ArrayLike<number>, { first = 0, column }: Omit<H5mRange, 'count'> = {}): void {
    const count = column === undefined ? values.length / this.width : values.length;
    this.#requireRange(first, count, column);
    this.#requireFit(values);
    if (column === undefined)
      return this.writeFrom(isTagValues(values) ? values : Float64Array.from(values), first * this.width);
    this.#inBatches(first, count, (rows, done) => {
      for (let at = column, k = done; at < rows.length; at += this.width) rows[at] = values[k++];
      this.writeFrom(rows, (first + done) * this.width);
    });
  }

  allocate(length: number): T {
    return allocateArray(this.#form.ArrayType, length, this.#form.file);
  }

  /** So many values, from the one at `position` on. */
  readValues(position: number, length: number): T {
    return this.#array.readInto(preferHugePages(this.allocate(length)), position);
  }

  /** Whether `areSmall` can tell if its values have survived being read into an `Int32Array`. */
  get narrowsSafely(): boolean {
    const { class: kind, size, precision = 8 * size } = this.#type;
    return kind === 'integer' && precision === 8 * size;
  }

  /** `readValues` for ids, in 32 bits if all fit, which is faster. */
  readIds(position: number, length: number): Int32Array | T {
    if (!this.narrowsSafely) return this.readValues(position, length);
    const ids = this.#array.readInto(preferHugePages(allocateArray(Int32Array, length, this.#form.file)), position);
    return areSmall(ids) ? ids : this.readValues(position, length);
  }

  /** Fills `target` from the value at `position` on. */
  readInto(target: TagValues, position: number): void {
    this.#array.readInto(target, position);
  }

  /** Stores `values`, which must fit the table's type, from the value at `position` on. */
  writeFrom(values: TagValues, position: number): void {
    this.#array.writeFrom(values, position);
  }

  fault(predicate: string, remedy = 'Export the file again.'): MeshloomError {
    return new MeshloomError({ file: this.#form.file, reason: `${this.path} ${predicate}`, remedy });
  }

  #inBatches(first: number, count: number, use: (rows: T, done: number) => void): void {
    const step = Math.ceil(BATCH / this.width);
    for (let done = 0; done < count; done += step) {
      use(this.read({ first: first + done, count: Math.min(step, count - done) }), done);
    }
  }

  #requireRange(first: number, count: number, column = 0): void {
    const isWithin = first + count <= this.rows && column < this.width;
    if (isWithin && [first, count, column].every((number) => Number.isInteger(number) && number >= 0)) return;
    const extent = `${counted(this.rows, 'row')} of ${counted(this.width, 'value')}`;
    const asked = `${count} rows from row ${first}${column === 0 ? '' : ` in column ${column}`}`;
    throw this.fault(`has ${extent}, and so not ${asked}`, 'Rows and columns count from 0, and rows must be whole.');
  }

  #requireFit(values: ArrayLike<number>): void {
    if (this.#type.class === 'float') return;
    const [least, greatest] = rangeOf(this.#type);
    for (let at = 0; at < values.length; at++) {
      const value = values[at];
      if (Number.isInteger(value) && value >= least && value <= greatest) continue;
      throw this.fault(`cannot hold the value ${value}`, `It takes whole numbers from ${least} to ${greatest}.`);
    }
  }
}

/** An integer that does not fit 32 bits is read as the largest that does, or as a negative one. */
export const areSmall = (ids: Int32Array): boolean => findOutside(ids, 0, 2 ** 31 - 2) < 0;

function isTagValues(values: ArrayLike<number>): values is TagValues {
  return values instanceof Float64Array || values instanceof Int32Array || values instanceof Uint8Array;
}
