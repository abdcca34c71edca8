// Linux maps a new array in pages of 4 KiB, which takes several times as long as reading it from a cached file. Most
// distributions give huge pages only to programs that ask with `madvise`, which Node does not offer.
import { createRequire } from 'node:module';
import type * as koffi from 'koffi';

const HUGE_PAGE_BYTES = 2 ** 21;
const MADV_HUGEPAGE = 14;
/** For less memory in all, loading koffi takes longer than it saves. */
const LEAST_BYTES = 2 ** 24;

type Advise = (memory: ArrayBufferView) => void;

let advise: Advise | undefined;
let bytesSoFar = 0;

export function adviseHugePages(memory: ArrayBufferView): void {
  bytesSoFar += memory.byteLength;
  if (bytesSoFar >= LEAST_BYTES) (advise ??= bindMadvise())(memory);
}

/** Gives a function that does nothing where there are no huge pages to ask for, or no koffi. */
function bindMadvise(): Advise {
  if (process.platform !== 'linux' || process.env.MESHLOOM_HUGE_PAGES === '0') return () => {};
  try {
    const { address, load } = createRequire(import.meta.url)('koffi') as typeof koffi;
    const madvise = load(null).func('madvise', 'int', ['uintptr_t', 'size_t', 'int']);
    return (memory) => {
      const start = Number(address(memory));
      const first = Math.ceil(start / HUGE_PAGE_BYTES);
      const pages = Math.floor((start + memory.byteLength) / HUGE_PAGE_BYTES) - first;
      if (pages > 0) madvise(first * HUGE_PAGE_BYTES, pages * HUGE_PAGE_BYTES, MADV_HUGEPAGE);
    };
  } catch {
    return () => {};
  }
}
