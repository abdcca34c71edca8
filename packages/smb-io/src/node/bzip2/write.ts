import type { ByteSink } from '@meshloom/mesh-core';
import type { KernelMemory } from '@meshloom/mesh-core/kernel';
import { FIRST_PAGES, openKernel } from '../../kernel.js';

/**
 * The bytes that one block takes. Small blocks stay in the processor's cache, and pack a mesh better than large ones.
 * Rows of 8, 12, 16, 20 and 24 bytes divide this size, so a table of equal rows gives equal blocks.
 */
export const BLOCK_CONTENT = 48_000;

/**
 * Opens a queue that has `compressBlock` called on each content, by any thread, and passes the blocks to `take` in
 * order. Both are shorter than 64 KiB.
 */
export type BlockQueue = (take: ByteSink) => { add(content: Uint8Array): void; finish(): void };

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

/** One block of a bzip2 stream, which starts and ends on whole bytes. It is overwritten by the next call. */
export function compressBlock(content: Uint8Array): Uint8Array {
  if (latest && Buffer.compare(latest.content, content) === 0) return latest.block;
  kernel ??= openKernel<Kernel>(FIRST_PAGES);
  const held = new Uint8Array(kernel.memory.buffer, kernel.CONTENT.value, content.length);
  held.set(content);
  const block = new Uint8Array(kernel.memory.buffer, kernel.OUTPUT.value, kernel.compressBlock(content.length));
  latest = { content: held, block };
  return block;
}

const onThisThread: BlockQueue = (take) => ({
  add: (content) => take(compressBlock(content)),
  finish: () => undefined,
});

/** Runs a writer, and passes what it writes to `sink` as one bzip2 stream. */
export function writeBzip2(sink: ByteSink, write: (sink: ByteSink) => void, openQueue = onThisThread): void {
  sink(Uint8Array.from(HEADER));
  let crc = 0;
  const queue = openQueue((block) => {
    crc = ((crc << 1) | (crc >>> 31)) ^ new DataView(block.buffer, block.byteOffset).getInt32(CRC_OFFSET);
    sink(block);
  });
  const content = new Uint8Array(BLOCK_CONTENT);
  let filled = 0;
  write((piece) => {
    for (let at = 0; at < piece.length;) {
      const taken = piece.subarray(at, at + BLOCK_CONTENT - filled);
      content.set(taken, filled);
      [at, filled] = [at + taken.length, (filled + taken.length) % BLOCK_CONTENT];
      if (filled === 0) queue.add(content);
    }
  });
  if (filled > 0) queue.add(content.subarray(0, filled));
  queue.finish();
  const trailer = Uint8Array.of(...END_MARK, 0, 0, 0, 0);
  new DataView(trailer.buffer).setInt32(CRC_OFFSET, crc);
  sink(trailer);
}
