import type { ByteSink } from '@meshloom/mesh-core';
import { instantiateKernel, type KernelMemory } from '@meshloom/mesh-core/kernel';
import { KERNEL_BASE64 } from '../../generated/kernel-binary.js';

/**
 * The bytes that one block takes. Small blocks stay in the processor's cache, and pack a mesh better than large ones.
 * Rows of 8, 12, 16, 20 and 24 bytes divide this size, so a table of equal rows gives equal blocks.
 */
export const BLOCK_CONTENT = 48_000;

/** Compressed blocks that follow each other in a stream. They start and end on whole bytes. */
export interface Bzip2Blocks {
  readonly bytes: Uint8Array;
  readonly count: number;
  /** The checksum of a stream of these blocks alone. */
  readonly crc: number;
}

interface Kernel {
  readonly memory: KernelMemory;
  readonly CONTENT: { readonly value: number };
  readonly OUTPUT: { readonly value: number };
  compressBlock(contentLength: number): number;
}

/** "BZh1": no block is longer than 100 kB. */
const HEADER = [0x42, 0x5a, 0x68, 0x31];
const END_MARK = [0x17, 0x72, 0x45, 0x38, 0x50, 0x90];
/** A checksum follows the mark of a block, and that of the end. */
const CRC_OFFSET = END_MARK.length;

let kernel: Kernel | undefined;
/** The block whose content the kernel still holds. Tables of equal rows repeat it. */
let latest: { readonly content: Uint8Array; readonly block: Uint8Array } | undefined;

function compressBlock(content: Uint8Array): Uint8Array {
  if (latest && Buffer.compare(latest.content, content) === 0) return latest.block;
  kernel ??= instantiateKernel<Kernel>(KERNEL_BASE64);
  const held = new Uint8Array(kernel.memory.buffer, kernel.CONTENT.value, content.length);
  held.set(content);
  const block = new Uint8Array(kernel.memory.buffer, kernel.OUTPUT.value, kernel.compressBlock(content.length));
  latest = { content: held, block: block.slice() };
  return latest.block;
}

/** A stream's checksum is turned left by one bit for each block. */
function joinChecksums(earlier: number, later: number, laterBlocks: number): number {
  return ((earlier << laterBlocks) | (earlier >>> -laterBlocks)) ^ later;
}

/** Compresses one piece of a file, on any thread. `Bzip2Stream` joins the pieces. */
export function compressBzip2(content: Uint8Array): Bzip2Blocks {
  const blocks: Uint8Array[] = [];
  for (let at = 0; at < content.length; at += BLOCK_CONTENT)
    blocks.push(compressBlock(content.subarray(at, at + BLOCK_CONTENT)));
  const bytes = new Uint8Array(blocks.reduce((sum, { length }) => sum + length, 0));
  let [filled, crc] = [0, 0];
  for (const block of blocks) {
    bytes.set(block, filled);
    filled += block.length;
    crc = joinChecksums(crc, new DataView(block.buffer).getInt32(CRC_OFFSET), 1);
  }
  return { bytes, count: blocks.length, crc };
}

/** Passes one bzip2 stream to a sink. */
export class Bzip2Stream {
  private crc = 0;

  constructor(private readonly sink: ByteSink) {
    sink(Uint8Array.from(HEADER));
  }

  /** Adds the next piece of the file. */
  add({ bytes, count, crc }: Bzip2Blocks): void {
    this.crc = joinChecksums(this.crc, crc, count);
    this.sink(bytes);
  }

  end(): void {
    const trailer = Uint8Array.of(...END_MARK, 0, 0, 0, 0);
    new DataView(trailer.buffer).setInt32(CRC_OFFSET, this.crc);
    this.sink(trailer);
  }
}

/** Runs a writer, and passes what it writes to `sink` as one bzip2 stream. */
export function writeBzip2(sink: ByteSink, write: (sink: ByteSink) => void): void {
  const stream = new Bzip2Stream(sink);
  const content = new Uint8Array(BLOCK_CONTENT);
  let filled = 0;
  write((piece) => {
    for (let at = 0; at < piece.length;) {
      const taken = piece.subarray(at, at + BLOCK_CONTENT - filled);
      content.set(taken, filled);
      [at, filled] = [at + taken.length, (filled + taken.length) % BLOCK_CONTENT];
      if (filled === 0) stream.add(compressBzip2(content));
    }
  });
  stream.add(compressBzip2(content.subarray(0, filled)));
  stream.end();
}
