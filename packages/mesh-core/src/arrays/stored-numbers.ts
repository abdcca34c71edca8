// Numbers between the form that a binary file has them in and typed arrays.
import { BATCH_BYTES } from './batch-size.js';
import { kernelHolding, type NumberKernel, numberKernel } from './number-kernel.js';
import { type ByteSource, bytesOf } from './bytes.js';

const WORD = 2 ** 32;
/** Numbers that need no conversion are moved this many at a time. */
const LARGEST_MOVE = 2 ** 26;

/** How a file stores a number: an integer of 1, 2, 4 or 8 bytes, or a float of 4 or 8. */
export interface StoredType {
  /** Any other than `float` is taken for an integer. */
  readonly class: string;
  readonly size: number;
  readonly isSigned?: boolean;
  readonly isBigEndian?: boolean;
}

export type Numbers = Float64Array | Float32Array | Int32Array | Uint8Array;

type View = new (
  buffer: ArrayBufferLike,
  offset: number,
  length: number,
) => ArrayLike<number> & { set(values: ArrayLike<number>): void };
const SIGNED: Readonly<Record<number, View>> = { 1: Int8Array, 2: Int16Array, 4: Int32Array };
const UNSIGNED: Readonly<Record<number, View>> = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array };
const FLOATS: Readonly<Record<number, View>> = { 4: Float32Array, 8: Float64Array };

/** None for integers of 64 bits, whose own arrays are slow. */
function viewOf({ class: kind, size, isSigned }: StoredType): View | undefined {
  return (kind === 'float' ? FLOATS : isSigned ? SIGNED : UNSIGNED)[size];
}

let plainBatch: Uint8Array | undefined;

/** Cuts `values` into parts, each with bytes for its stored form. Those are its own if it `isDirect`. */
function* batchesOf(
  values: Numbers,
  type: StoredType,
): Generator<{ part: Numbers; stored: Uint8Array; offset: number; isDirect: boolean; kernel?: NumberKernel }> {
  const isDirect = values.constructor === viewOf(type) && (!type.isBigEndian || type.size === 1);
  const kernel = isDirect ? undefined : numberKernel(values.length * type.size);
  const step = isDirect ? LARGEST_MOVE : BATCH_BYTES / type.size;
  for (let done = 0; done < values.length; done += step) {
    const part = values.subarray(done, done + step);
    const batch = isDirect ? bytesOf(part) : (kernel?.bytes ?? (plainBatch ??= new Uint8Array(BATCH_BYTES)));
    yield { part, stored: batch.subarray(0, part.length * type.size), offset: done * type.size, isDirect, kernel };
  }
}

/**
 * Fills `target` with the stored numbers that `read` gives, which it asks for in order. They are converted as by an
 * assignment, and integers are exact up to 2^53. But in an `Int32Array`, an integer of 64 bits that does not fit becomes
 * the nearest that does, and the result is false.
 */
export function decodeNumbers(read: ByteSource['read'], type: StoredType, target: Numbers): boolean {
  const Stored = viewOf(type);
  const holder = target.constructor === Stored && kernelHolding(target);
  if (holder) {
    read(0, bytesOf(target));
    if (type.isBigEndian) holder.swapBytes(target.byteOffset, target.length, type.size);
    return true;
  }
  let allFit = true;
  for (const { part, stored, offset, isDirect, kernel } of batchesOf(target, type)) {
    read(offset, stored);
    if (isDirect) continue;
    if (type.isBigEndian) swapBatch(stored, type.size, kernel);
    if (Stored) part.set(new Stored(stored.buffer, stored.byteOffset, part.length));
    else if (part instanceof Int32Array) {
      const words = wordsOf(stored);
      if (!(kernel ? kernel.narrow(part.length) : narrow(words))) allFit = false;
      part.set(words.subarray(0, part.length));
    } else joinWords(wordsOf(stored), part, type.isSigned === true);
  }
  return allFit;
}

/** Gives `write` the stored form of `values`, in pieces that last until it returns. */
export function encodeNumbers(
  values: Numbers,
  type: StoredType,
  write: (offset: number, bytes: Uint8Array) => void,
): void {
  const Stored = viewOf(type);
  // What lies in the kernel is a copy, and may be spoilt.
  const holder = values.constructor === Stored && type.isBigEndian && kernelHolding(values);
  if (holder) holder.swapBytes(values.byteOffset, values.length, type.size);
  if (holder) return write(0, bytesOf(values));
  for (const { part, stored, offset, isDirect, kernel } of batchesOf(values, type)) {
    if (!isDirect) {
      if (Stored) new Stored(stored.buffer, stored.byteOffset, part.length).set(part);
      else if (kernel && part instanceof Int32Array) {
        kernel.integers.set(part);
        kernel.widen(part.length);
      } else splitWords(part, wordsOf(stored));
      if (type.isBigEndian) swapBatch(stored, type.size, kernel);
    }
    write(offset, stored);
  }
}

const wordsOf = ({ buffer, byteOffset, length }: Uint8Array): Int32Array =>
  new Int32Array(buffer, byteOffset, length / 4);

function swapBatch(batch: Uint8Array, size: number, kernel?: NumberKernel): void {
  if (kernel) kernel.swapBytes(batch.byteOffset, batch.length / size, size);
  else swapBytes(batch, size);
}

/** Reverses the bytes of each number of 2, 4 or 8 bytes. */
export function swapBytes(bytes: Uint8Array, size: number): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (size === 2) for (let at = 0; at < bytes.length; at += 2) view.setInt16(at, view.getInt16(at), true);
  if (size === 4) for (let at = 0; at < bytes.length; at += 4) view.setInt32(at, view.getInt32(at), true);
  if (size === 8) for (let at = 0; at < bytes.length; at += 8) view.setBigInt64(at, view.getBigInt64(at), true);
}

function narrow(words: Int32Array): boolean {
  let allFit = true;
  for (let k = 0; 2 * k < words.length; k++) {
    const low = words[2 * k];
    const high = words[2 * k + 1];
    if (high !== low >> 31) allFit = false;
    words[k] = high === low >> 31 ? low : (high >> 31) ^ 0x7fffffff;
  }
  return allFit;
}

function joinWords(words: Int32Array, target: Numbers, isSigned: boolean): void {
  for (let k = 0; k < target.length; k++)
    target[k] = (isSigned ? words[2 * k + 1] : words[2 * k + 1] >>> 0) * WORD + (words[2 * k] >>> 0);
}

function splitWords(values: Numbers, words: Int32Array): void {
  for (let k = 0; k < values.length; k++) {
    words[2 * k] = values[k];
    words[2 * k + 1] = Math.floor(values[k] / WORD);
  }
}
