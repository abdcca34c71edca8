import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { instantiateKernel, type KernelMemory, PAGE_BYTES } from '@meshloom/mesh-core/kernel';

interface Exports {
  memory: KernelMemory;
  emscripten_stack_init(): void;
  __wasm_call_ctors(): void;
  malloc(size: number): number;
  free(pointer: number): void;
  BZ2_bzBuffToBuffDecompress(
    to: number,
    length: number,
    from: number,
    size: number,
    small: number,
    verbosity: number,
  ): number;
}

const OK = 0;
const OUTPUT_FULL = -8;
/** A block of 900 kB is all runs of 255 bytes, stored in 5 each, at most. */
const LARGEST_BLOCK_CONTENT = 46_000_000;
const USUAL_BLOCK_CONTENT = 4_000_000;

let library: Exports | undefined;

// The package's own loader is asynchronous, and sets `require` and `__dirname` as globals.
function load(): Exports {
  const path = createRequire(import.meta.url).resolve('bzip2-wasm/bzip2-1.0.8/bzip2.wasm');
  const fail = (): never => {
    throw new Error('libbzip2 failed an internal check.');
  };
  const env = {
    exit: fail,
    emscripten_memcpy_big(to: number, from: number, size: number): void {
      new Uint8Array(loaded.memory.buffer).copyWithin(to, from, from + size);
    },
    emscripten_resize_heap(size: number): number {
      loaded.memory.grow(Math.ceil((size - loaded.memory.buffer.byteLength) / PAGE_BYTES));
      return 1;
    },
  };
  const imports = { env, wasi_snapshot_preview1: { fd_close: fail, fd_seek: fail, fd_write: fail } };
  const loaded: Exports = instantiateKernel(readFileSync(path), imports);
  loaded.emscripten_stack_init();
  loaded.__wasm_call_ctors();
  return loaded;
}

/** The content of a stream of one block, or undefined if it is damaged. */
export function decompressStream(stream: Uint8Array, room: number = USUAL_BLOCK_CONTENT): Uint8Array | undefined {
  const bz = (library ??= load());
  const [length, from, to] = [4, stream.length, room].map((size) => bz.malloc(size));
  new Uint8Array(bz.memory.buffer).set(stream, from);
  new DataView(bz.memory.buffer).setUint32(length, room, true);
  const status = bz.BZ2_bzBuffToBuffDecompress(to, length, from, stream.length, 0, 0);
  const { buffer } = bz.memory;
  const content =
    status === OK ? new Uint8Array(buffer, to, new DataView(buffer).getUint32(length, true)).slice() : undefined;
  for (const pointer of [length, from, to]) bz.free(pointer);
  const needsRoom = status === OUTPUT_FULL && room < LARGEST_BLOCK_CONTENT;
  return needsRoom ? decompressStream(stream, LARGEST_BLOCK_CONTENT) : content;
}
