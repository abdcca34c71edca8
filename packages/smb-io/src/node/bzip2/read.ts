import { MeshloomError } from '@meshloom/mesh-core';
import { type KernelMemory, PAGE_BYTES, withKernelMemory } from '@meshloom/mesh-core/kernel';
import { openKernel } from '../../kernel.js';

interface Kernel {
  readonly memory: KernelMemory;
  readonly position: { readonly value: number };
  readonly columnLength: { readonly value: number };
  startBlock(input: number, startBit: number, endBit: number, column: number): number;
  readGroups(count: number): number;
  linkRows(start: number, end: number): void;
  writeContent(start: number, end: number, target: number): number;
  checksum(bytes: number, length: number): number;
}

const SIGNATURE = [0x42, 0x5a, 0x68];
const HEADER_BITS = 32;
const BLOCK_MARK = 0x314159265359;
const END_MARK = 0x177245385090;
const MARK_BITS = 48;
const CRC_BITS = 32;

const [UNFINISHED, FINISHED] = [0, 1];
/** 900,000 codes of 20 bits, and their tables. */
const LONGEST_BLOCK = 2_400_000;
/** What the kernel has of the file at a time, and its column of a block. Both have room to be overrun. */
const WINDOW_BYTES = 2 ** 22;
const COLUMN_BYTES = 2 ** 22;
/** They also hold the content of a block, which is 47 MB at most. */
const MOST_PAGES = 1024;
const STRETCH = 2 ** 13;
const MOST_CONTENT_OF_STRETCH = 53 * STRETCH;

function readBits(bytes: Uint8Array, start: number, count: number): number {
  let value = 0;
  for (let bit = start; bit < start + count; bit++)
    value = 2 * value + ((bytes[Math.floor(bit / 8)] >> (7 - (bit % 8))) & 1);
  return value;
}

export function isBzip2(bytes: Uint8Array): boolean {
  return SIGNATURE.every((byte, at) => bytes[at] === byte);
}

class BlockDecoder {
  private readonly kernel = openKernel<Kernel>(MOST_PAGES);
  private readonly window = this.kernel.memory.buffer.byteLength;
  private readonly column = this.window + WINDOW_BYTES + PAGE_BYTES;
  private readonly content = this.column + COLUMN_BYTES;
  /** The part of a file that is in the window. */
  private held = { start: 0, end: 0 };

  /** Another file follows. */
  forget(): void {
    this.held = { start: 0, end: 0 };
  }

  /** Takes the bit after a block's checksum. There is no content if the block is damaged, or ends too late. */
  decode(file: Uint8Array, startBit: number, crc: number): { content?: Uint8Array; endBit: number } {
    const { kernel } = this;
    const { start, end } = this.hold(file, Math.floor(startBit / 8));
    let status = kernel.startBlock(this.window, startBit - 8 * start, 8 * (end - start), this.column);
    while (status === UNFINISHED) status = kernel.readGroups(STRETCH / 64);
    const endBit = 8 * start + kernel.position.value;
    if (status !== FINISHED) return { endBit };
    const length = kernel.columnLength.value;
    for (let row = 0; row < length; row += STRETCH) kernel.linkRows(row, Math.min(row + STRETCH, length));
    let filled = this.content;
    for (let at = 0; at < length; at += STRETCH) {
      this.reach(filled + MOST_CONTENT_OF_STRETCH);
      filled = kernel.writeContent(at, Math.min(at + STRETCH, length), filled);
    }
    const content = new Uint8Array(kernel.memory.buffer, this.content, filled - this.content);
    return { content: kernel.checksum(this.content, content.length) >>> 0 === crc ? content : undefined, endBit };
  }

  private hold(file: Uint8Array, start: number): { start: number; end: number } {
    const { held } = this;
    if (held.end >= Math.min(start + LONGEST_BLOCK, file.length)) return held;
    this.reach(this.content);
    const piece = file.subarray(start, start + WINDOW_BYTES);
    new Uint8Array(this.kernel.memory.buffer).set(piece, this.window);
    return (this.held = { start, end: start + piece.length });
  }

  private reach(end: number): void {
    const { memory } = this.kernel;
    const missing = end - memory.buffer.byteLength;
    if (missing > 0) withKernelMemory(() => memory.grow(Math.ceil(missing / PAGE_BYTES) + 16));
  }
}

let decoder: BlockDecoder | undefined;

/**
 * Yields the content block by block, also of the joined streams that parallel compressors write. A block is overwritten
 * by the next.
 */
export function* readBzip2(bytes: Uint8Array, file: string): Generator<Uint8Array, void> {
  const fault = (reason: string, bit: number): MeshloomError =>
    new MeshloomError({ file, offset: Math.floor(bit / 8), reason, remedy: 'Copy or write the file again.' });
  const requireBits = (end: number): void => {
    if (end > 8 * bytes.length) throw fault('the compressed file is cut short', 8 * bytes.length);
  };
  decoder ??= new BlockDecoder();
  decoder.forget();
  for (let start = HEADER_BITS; ;) {
    const body = start + MARK_BITS + CRC_BITS;
    requireBits(body);
    const mark = readBits(bytes, start, MARK_BITS);
    if (mark === END_MARK) {
      const next = Math.ceil(body / 8);
      if (!isBzip2(bytes.subarray(next))) return;
      start = 8 * next + HEADER_BITS;
      continue;
    }
    if (mark !== BLOCK_MARK) throw fault('a compressed block is damaged', start);
    const { content, endBit } = decoder.decode(bytes, body, readBits(bytes, start + MARK_BITS, CRC_BITS));
    requireBits(endBit);
    if (!content) throw fault('a compressed block is damaged', start);
    yield content;
    start = endBit;
  }
}
