// The WebAssembly libbzip2 only converts whole buffers, within 2 GiB. Blocks are independent, so files of any size
// are built, and taken apart, one block at a time. Blocks are not aligned to bytes.
import { type ByteSink, collectBytes, MeshloomError } from '@meshloom/mesh-core';
import { compressStream, decompressStream } from './libbzip2.js';

const SIGNATURE = [0x42, 0x5a, 0x68];
const HEADER_BITS = 32;
const BLOCK_MARK = 0x314159265359;
const END_MARK = 0x177245385090;
const MARK_BITS = 48;
const CRC_BITS = 32;

/** Small blocks stay in the processor's cache: on meshes they are faster than large ones, and no larger. */
const LEVEL = 1;
/** The first coding step can grow the content by a quarter, and that must still fit one block. */
const BLOCK_CONTENT = LEVEL * 80_000 - 100;

function readBits(bytes: Uint8Array, start: number, count: number): number {
  let value = 0;
  for (let bit = start; bit < start + count; bit++)
    value = 2 * value + ((bytes[Math.floor(bit / 8)] >> (7 - (bit % 8))) & 1);
  return value;
}

class StreamBuilder {
  private pending = 0;
  private pendingBits = 0;
  private crc = 0;

  constructor(
    private readonly sink: ByteSink,
    level: number,
  ) {
    sink(Uint8Array.from([...SIGNATURE, 0x30 + level]));
  }

  addBlock(source: Uint8Array, startBit: number, endBit: number): void {
    this.crc = ((this.crc << 1) | (this.crc >>> 31)) ^ readBits(source, startBit + MARK_BITS, CRC_BITS);
    this.addBits(source.subarray(Math.floor(startBit / 8)), startBit % 8, endBit - startBit);
  }

  end(): void {
    const trailer = new DataView(new ArrayBuffer(10));
    trailer.setBigUint64(0, BigInt(END_MARK) << 16n);
    trailer.setInt32(6, this.crc);
    this.addBits(new Uint8Array(trailer.buffer), 0, MARK_BITS + CRC_BITS);
    if (this.pendingBits > 0) this.sink(Uint8Array.of(this.pending << (8 - this.pendingBits)));
  }

  private addBits(source: Uint8Array, skip: number, count: number): void {
    const bytes = new Uint8Array(Math.floor((this.pendingBits + count) / 8));
    let { pending, pendingBits } = this;
    for (let from = 0, to = 0, left = count; left > 0; from++, skip = 0) {
      const taken = Math.min(8 - skip, left);
      pending = (pending << taken) | ((source[from] & (0xff >> skip)) >> (8 - skip - taken));
      pendingBits += taken;
      left -= taken;
      if (pendingBits >= 8) bytes[to++] = pending >> (pendingBits -= 8);
      pending &= 0xff;
    }
    [this.pending, this.pendingBits] = [pending, pendingBits];
    this.sink(bytes);
  }
}

export function isBzip2(bytes: Uint8Array): boolean {
  return SIGNATURE.every((byte, at) => bytes[at] === byte);
}

/** Runs a writer, and passes what it writes to `sink` as one bzip2 stream. */
export function writeBzip2(sink: ByteSink, write: (sink: ByteSink) => void): void {
  const builder = new StreamBuilder(sink, LEVEL);
  const content = new Uint8Array(BLOCK_CONTENT);
  let filled = 0;
  const flush = (): void => {
    const stream = compressStream(content.subarray(0, filled), LEVEL);
    let end = 8 * stream.length - MARK_BITS - CRC_BITS;
    while (readBits(stream, end, MARK_BITS) !== END_MARK) end--;
    builder.addBlock(stream, HEADER_BITS, end);
    filled = 0;
  };
  write((piece) => {
    for (let at = 0; at < piece.length;) {
      const taken = piece.subarray(at, at + BLOCK_CONTENT - filled);
      content.set(taken, filled);
      [at, filled] = [at + taken.length, filled + taken.length];
      if (filled === BLOCK_CONTENT) flush();
    }
  });
  if (filled > 0) flush();
  builder.end();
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
    decompressStream(
      collectBytes((sink) => {
        const builder = new StreamBuilder(sink, 9);
        builder.addBlock(bytes, start, end);
        builder.end();
      }),
    );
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
