/** Shorter memory may hold no whole huge page. */
const LEAST_BYTES = 2 ** 22;

let advise: ((memory: ArrayBufferView) => void) | undefined;

/** For a platform that can ask for huge pages. */
export function adviseHugePagesWith(own: (memory: ArrayBufferView) => void): void {
  advise = own;
}

/**
 * Asks the system to map `memory` in huge pages, and gives it back. Call it before the first write, and again after a
 * WebAssembly memory has grown. A page of 2 MiB counts in full once a byte of it is written, so the memory should be
 * filled densely. It acts on Linux, on threads that have loaded `@meshloom/mesh-core/node`.
 */
export function preferHugePages<Memory extends ArrayBufferView | ArrayBufferLike>(memory: Memory): Memory {
  if (memory.byteLength >= LEAST_BYTES)
    advise?.(ArrayBuffer.isView(memory) ? memory : new Int32Array(memory, 0, Math.floor(memory.byteLength / 4)));
  return memory;
}
