import { MeshloomError } from '@meshloom/mesh-core';
import { Kernel } from './kernel.js';
import { NODE_BYTES, SCRATCH_BYTES } from './layout.js';

const PAGE_BYTES = 2 ** 16;

/** The most threads that can search one memory. */
export const MOST_THREADS = 256;

/** The address 0 means "none". Then come the threads' scratch areas, which cost nothing until they are used. */
const FIRST_TREE = scratchOf(MOST_THREADS);

/** What one WebAssembly memory has room for. Its last page is left out, so that no end address wraps around. */
export const MOST_TREE_BYTES = 2 ** 32 - PAGE_BYTES - FIRST_TREE;

export function scratchOf(thread: number): number {
  return (thread + 1) * SCRATCH_BYTES;
}

export function alignedToNode(address: number): number {
  return Math.ceil(address / NODE_BYTES) * NODE_BYTES;
}

const pagesFor = (bytes: number): number => Math.ceil(bytes / PAGE_BYTES);

function withMemory<T>(allocate: () => T): T {
  try {
    return allocate();
  } catch (error) {
    throw new MeshloomError({
      reason: `there is no memory for the search trees (${(error as Error).message})`,
      remedy: 'WebAssembly reserves about 10 GiB of addresses, so lift any `ulimit -v`.',
    });
  }
}

/** A WebAssembly memory that is filled with trees from the bottom up, and freed as a whole. */
export class Arena {
  readonly kernel: Kernel;
  /** Where the next tree goes. */
  top = FIRST_TREE;
  readonly #end: number;

  constructor(treeBytes: number) {
    this.#end = FIRST_TREE + treeBytes;
    // Browsers make a shared memory even where they hide SharedArrayBuffer.
    const limits = { initial: pagesFor(FIRST_TREE), maximum: pagesFor(this.#end), shared: true };
    const memory = withMemory(() => new WebAssembly.Memory(limits));
    this.kernel = new Kernel(memory, scratchOf(0));
  }

  hasRoomFor(bytes: number): boolean {
    return this.top + bytes <= this.#end;
  }

  /** Gives the whole memory, grown to hold that much above `top`. */
  reserve(bytes: number): ArrayBufferLike {
    const { memory } = this.kernel;
    const missing = pagesFor(this.top + bytes) - memory.buffer.byteLength / PAGE_BYTES;
    if (missing > 0) withMemory(() => memory.grow(missing));
    return memory.buffer;
  }
}
