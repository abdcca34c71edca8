/** Shorter memory may hold no whole huge page. */
const LEAST_BYTES = 2 ** 22;

let map: ((memory: ArrayBufferView) => void) | undefined;

/** For a platform that can ask for huge pages. */
export function mapHugePagesWith(own: (memory: ArrayBufferView) => void): void {
  map = own;
}

/**
 * Has the system map `memory` at once, in huge pages where those are quick to get, and gives it back. It is for memory
 * that is about to be written in full: all of it counts as resident from now on. It acts on Linux, on threads that have
 * loaded `@meshloom/mesh-core/node`.
 */
export function preferHugePages<Memory extends ArrayBufferView | ArrayBufferLike>(memory: Memory): Memory {
  if (memory.byteLength >= LEAST_BYTES)
    map?.(ArrayBuffer.isView(memory) ? memory : new Int32Array(memory, 0, Math.floor(memory.byteLength / 4)));
  return memory;
}
