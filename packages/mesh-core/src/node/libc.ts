// Two calls of Linux that Node does not offer, made through koffi. Both only save time, so without koffi they do nothing.
import { createRequire } from 'node:module';
import type * as koffi from 'koffi';

const HUGE_PAGE_BYTES = 2 ** 21;
const ADVICE = { huge: 14, notHuge: 15, mapNow: 23 };
const KEEP_SIZE = 1;
/** For less memory in all, loading koffi takes longer than it saves. */
export const LEAST_BYTES = 2 ** 24;
/** A huge page takes 0.1 ms to map, and as many small ones take 1 ms. */
const SLOW_PAGE_MS = 2.5;
/** How long small pages are used, once huge ones have proved slow. */
const PAUSE_MS = 1000;

interface Libc {
  addressOf(memory: ArrayBufferView): number;
  madvise(address: number, length: number, advice: number): number;
  fallocate(handle: number, mode: number, offset: number, length: number): number;
}

let libc: Libc | null | undefined;
let [bytesSoFar, slowPages, pauseEnd] = [0, 0, 0];

/** Loads koffi, once this thread has asked for enough bytes. */
export function libcFor(bytes: number): Libc | undefined {
  if (libc === undefined && (bytesSoFar += bytes) >= LEAST_BYTES) libc = bind();
  return libc ?? undefined;
}

function bind(): Libc | null {
  if (process.platform !== 'linux' || !process.arch.endsWith('64')) return null;
  try {
    const { address, load } = createRequire(import.meta.url)('koffi') as typeof koffi;
    const library = load(null);
    return {
      addressOf: (memory) => Number(address(memory)),
      madvise: library.func('madvise', 'int', ['uintptr_t', 'size_t', 'int']),
      fallocate: library.func('fallocate', 'int', ['int', 'int', 'int64_t', 'int64_t']),
    };
  } catch {
    return null;
  }
}

/**
 * Maps one huge page after another, and leaves the rest to small pages if two in a row are slow. They are where Linux
 * must first compact its memory, or a virtual machine must get it back from its host.
 */
export function mapHugePages(memory: ArrayBufferView): void {
  const own = process.env.MESHLOOM_HUGE_PAGES !== '0' && Date.now() >= pauseEnd && libcFor(memory.byteLength);
  if (!own) return;
  const address = own.addressOf(memory);
  const start = Math.ceil(address / HUGE_PAGE_BYTES) * HUGE_PAGE_BYTES;
  const end = Math.floor((address + memory.byteLength) / HUGE_PAGE_BYTES) * HUGE_PAGE_BYTES;
  if (start >= end || own.madvise(start, end - start, ADVICE.huge) !== 0) return;
  for (let at = start; at < end; at += HUGE_PAGE_BYTES) {
    const before = Date.now();
    // Linux before 5.14 maps the pages as they are written.
    if (own.madvise(at, HUGE_PAGE_BYTES, ADVICE.mapNow) !== 0) return;
    slowPages = Date.now() - before > SLOW_PAGE_MS ? slowPages + 1 : 0;
    if (slowPages < 2) continue;
    pauseEnd = Date.now() + PAUSE_MS;
    return void own.madvise(at, end - at, ADVICE.notHuge);
  }
}

/** Has the file system set blocks aside for a stretch of a file, whose size stays. */
export function reserveBlocks(handle: number, offset: number, length: number): void {
  // A byte saves about half of what it saves in a huge page.
  libcFor(length / 2)?.fallocate(handle, KEEP_SIZE, offset, length);
}
