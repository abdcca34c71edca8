import type { LibraryHandle } from 'koffi';

/** glibc's codes, and our values. */
const OPTIONS = { trimThreshold: [-1, 2 ** 17], mmapThreshold: [-3, 2 ** 16], mostArenas: [-8, 1] } as const;

/**
 * Has glibc give freed arrays back to the system. By itself it keeps about 20 MB in each process, however small that
 * one's share of the work. Does nothing with another C library, or where the user has tuned the allocator.
 */
export function returnFreedMemory(load: (file: string) => LibraryHandle): void {
  if (Object.keys(process.env).some((name) => name.startsWith('MALLOC_'))) return;
  try {
    const mallopt = load('libc.so.6').func('int mallopt(int, int)');
    for (const [code, value] of Object.values(OPTIONS)) mallopt(code, value);
  } catch {
    // There is no glibc.
  }
}
