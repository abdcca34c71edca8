// The WebAssembly libbzip2 only converts whole buffers, within 2 GiB. Blocks are independent, so files of any size
// are taken apart one block at a time. Blocks are not aligned to bytes.
import { MeshloomError } from '@meshloom/mesh-core';
import { decompressStream } from './libbzip2.js';

const SIGNATURE = [0x42, 0x5a, 0x68];
/** The digit 9. */
const LARGEST_LEVEL = 0x39;
const HEADER_BITS = 32;
const BLOCK_MARK = 0x314159265359;
const END_MARK = 0x177245385090;
const MARK_BITS = 48;
const CRC_BITS = 32;

function readBits(bytes: Uint8Array, start: number, count: number): number {
  let value = 0;
  for (let bit = start; bit < start + count; bit++)
    value = 2 * value + ((bytes[Math.floor(bit / 8)] >> (7 - (bit % 8))) & 1);
  return value;
}

/** A stream of the one block between two bits. Its checksum is that of the block. */
function isolateBlock(bytes: Uint8Array, start: number, end: number): Uint8Array {
  const trailerStart = HEADER_BITS + end - start;
  const stream = new Uint8Array(Math.ceil((trailerStart + MARK_BITS + CRC_BITS) / 8));
  stream.set([...SIGNATURE, LARGEST_LEVEL]);
  const skip = start % 8;
  for (let from = Math.floor(start / 8), to = HEADER_BITS / 8; 8 * to < trailerStart; from++, to++)
    stream[to] = (bytes[from] << skip) | (bytes[from + 1] >> (8 - skip));
  stream[Math.floor(trailerStart / 8)] &= 0xff00 >> (trailerStart % 8);
  writeBits(stream, trailerStart, MARK_BITS, END_MARK);
  writeBits(stream, trailerStart + MARK_BITS, CRC_BITS, readBits(bytes, start + MARK_BITS, CRC_BITS));
  return stream;
}

function writeBits(zeros: Uint8Array, start: number, count: number, value: number): void {
  for (let bit = start + count - 1; bit >= start; bit--, value = Math.floor(value / 2))
    zeros[Math.floor(bit / 8)] |= (value % 2) << (7 - (bit % 8));
}

export function isBzip2(bytes: Uint8Array): boolean {
  return SIGNATURE.every((byte, at) => bytes[at] === byte);
}

/** The bit position of the first block mark or end mark at or after `startBit`, or -1. */
function findMark(bytes: Uint8Array, startBit: number): number {
  for (let at = Math.floor(startBit / 8); at + 6 <= bytes.length; at++) {
    const word = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
    for (let shift = 0; shift < 8; shift++) {
      const lead = (word << shift) >>> 8;
      if ((lead !== 0x314159 && lead !== 0x177245) || 8 * at + shift < startBit) continue;
      const mark = readBits(bytes, 8 * at + shift, MARK_BITS);
      if (mark === BLOCK_MARK || mark === END_MARK) return 8 * at + shift;
    }
  }
  return -1;
}

/** Yields the content block by block, also of the joined streams that parallel compressors write. */
export function* readBzip2(bytes: Uint8Array, file: string): Generator<Uint8Array, void> {
  const fault = (reason: string, bit: number): MeshloomError =>
    new MeshloomError({ file, offset: Math.floor(bit / 8), reason, remedy: 'Copy or write the file again.' });
  const decompress = (start: number, end: number): Uint8Array | undefined =>
    decompressStream(isolateBlock(bytes, start, end));
  for (let start = HEADER_BITS; ;) {
    const mark = readBits(bytes, start, MARK_BITS);
    if (mark === END_MARK) {
      const next = Math.ceil((start + MARK_BITS + CRC_BITS) / 8);
      if (next > bytes.length) throw fault('the compressed file is cut short', start);
      if (!isBzip2(bytes.subarray(next))) return;
      start = 8 * next + HEADER_BITS;
      continue;
    }
    let end = findMark(bytes, start + MARK_BITS);
    if (end < 0) throw fault('the compressed file is cut short', 8 * bytes.length);
    let content = decompress(start, end);
    // A block's own bits can look like a mark.
    if (!content && (end = findMark(bytes, end + 1)) >= 0) content = decompress(start, end);
    if (!content) throw fault('a compressed block is damaged', start);
    yield content;
    start = end;
  }
}
