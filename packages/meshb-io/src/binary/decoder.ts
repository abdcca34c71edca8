import type { ByteSource, Place, Problem } from '@meshloom/mesh-core';
import { bytesOf, readLabelledRows } from '@meshloom/mesh-core/arrays';
import { decodeText } from '@meshloom/mesh-core/text';
import { damaged, type Decoder, type Encoding, type Keyword, type UnknownKeyword, widthsOf } from '../keyword.js';
import { type BinaryIndex, indexBinary } from './index-blocks.js';
import { CHUNK_BYTES, type Column, isVerbatim, layOut, STRING_BYTES } from './sizes.js';

export class BinaryDecoder implements Decoder {
  readonly encoding: Encoding;
  readonly warnings: readonly Problem[];
  readonly blocks: (Keyword | UnknownKeyword)[];
  private readonly index: BinaryIndex;
  private readonly layouts = new Map<Keyword, ReturnType<typeof layOut>>();
  private chunk = new Uint8Array(CHUNK_BYTES);

  constructor(
    readonly source: ByteSource,
    private readonly file: string,
  ) {
    this.index = indexBinary(source, file);
    ({ encoding: this.encoding, warnings: this.warnings } = this.index);
    this.blocks = [...this.index.starts.keys()];
  }

  startOf(block: Keyword | UnknownKeyword): number {
    return this.index.starts.get(block) as number;
  }

  placeOf(keyword: Keyword, line: number): Place {
    return {
      file: this.file,
      offset: this.startOf(keyword) + line * layOut(keyword.columns, this.index.sizes).lineBytes,
    };
  }

  read(
    keyword: Keyword,
    first: number,
    total: number,
    integers: Int32Array | BigInt64Array,
    reals: Float64Array,
  ): string[] {
    const { slots, lineBytes } = this.layouts.get(keyword) ?? layOut(keyword.columns, this.index.sizes);
    this.layouts.set(keyword, { slots, lineBytes });
    const [start, isLittleEndian] = [this.startOf(keyword) + first * lineBytes, !this.encoding.isBigEndian];
    const verbatim = isVerbatim(slots, 'i', integers, isLittleEndian)
      ? integers
      : isVerbatim(slots, 'r', reals, isLittleEndian) && reals;
    if (verbatim) {
      this.source.read(start, bytesOf(verbatim));
      return [];
    }
    const label = slots.slice(-1);
    if (
      isVerbatim(slots.slice(0, -1), 'r', reals, isLittleEndian) &&
      isVerbatim(label, 'i', integers, isLittleEndian)
    ) {
      const words = new Int32Array(reals.buffer, reals.byteOffset, 2 * reals.length);
      const read = (rows: Int32Array, row: number): void => this.source.read(start + row * lineBytes, bytesOf(rows));
      if (integers instanceof Int32Array && readLabelledRows(words, integers, read)) return [];
    }
    if (this.chunk.length < lineBytes) this.chunk = new Uint8Array(lineBytes);
    const [widths, view, step] = [
      widthsOf(keyword.columns),
      new DataView(this.chunk.buffer),
      Math.floor(this.chunk.length / lineBytes),
    ];
    const strings: string[] = [];
    for (let done = 0; done < total; done += step) {
      const count = Math.min(step, total - done);
      this.source.read(start + done * lineBytes, this.chunk.subarray(0, count * lineBytes));
      for (const { letter, size, at, index } of slots) {
        const width = letter === 'r' ? widths.reals : widths.integers;
        const column = { view, at, stride: lineBytes, index: done * width + index, width, count, isLittleEndian };
        if (letter === 'r') (size === 8 ? getDoubles : getFloats)(column, reals);
        else if (letter === 'c')
          for (let k = 0; k < count; k++) strings.push(textOf(this.chunk.subarray(at + k * lineBytes)));
        else if (integers instanceof BigInt64Array) getWideIntegers(column, size, integers);
        else if (size === 4) getIntegers(column, integers);
        else {
          const misfit = getNarrowed(column, size, integers);
          if (misfit < 0) continue;
          const value = view.getBigInt64(at + misfit * lineBytes, isLittleEndian);
          throw damaged(
            this.placeOf(keyword, first + done + misfit),
            keyword.name,
            `${value} does not fit a 32-bit integer`,
            'Read it with 64-bit integers.',
          );
        }
      }
    }
    return strings;
  }
}

function textOf(bytes: Uint8Array): string {
  const end = bytes.subarray(0, STRING_BYTES).indexOf(0);
  return decodeText(bytes.subarray(0, end < 0 ? STRING_BYTES : end));
}

function getDoubles({ view, at, stride, index, width, count, isLittleEndian }: Column, reals: Float64Array): void {
  for (let k = 0; k < count; k++) reals[index + k * width] = view.getFloat64(at + k * stride, isLittleEndian);
}

function getFloats({ view, at, stride, index, width, count, isLittleEndian }: Column, reals: Float64Array): void {
  for (let k = 0; k < count; k++) reals[index + k * width] = view.getFloat32(at + k * stride, isLittleEndian);
}

function getIntegers({ view, at, stride, index, width, count, isLittleEndian }: Column, integers: Int32Array): void {
  for (let k = 0; k < count; k++) integers[index + k * width] = view.getInt32(at + k * stride, isLittleEndian);
}

/** Reads bytes or 64-bit integers. Gives the first line whose value does not fit, or -1. */
function getNarrowed(
  { view, at, stride, index, width, count, isLittleEndian }: Column,
  size: number,
  integers: Int32Array,
): number {
  const [low, high] = isLittleEndian ? [0, 4] : [4, 0];
  for (let k = 0, from = at; k < count; k++, from += stride) {
    const value = (integers[index + k * width] =
      size === 1 ? view.getUint8(from) : view.getInt32(from + low, isLittleEndian));
    if (size === 8 && view.getInt32(from + high, isLittleEndian) !== value >> 31) return k;
  }
  return -1;
}

function getWideIntegers(
  { view, at, stride, index, width, count, isLittleEndian }: Column,
  size: number,
  integers: BigInt64Array,
): void {
  for (let k = 0, from = at; k < count; k++, from += stride) {
    integers[index + k * width] =
      size === 8
        ? view.getBigInt64(from, isLittleEndian)
        : BigInt(size === 1 ? view.getUint8(from) : view.getInt32(from, isLittleEndian));
  }
}
