import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

type Collector = (options?: { type: 'minor' }) => void;

/** A job that never reaches the first is spared the cost of getting at the collector. */
const LEAST_GARBAGE_BYTES = { first: 3 * 2 ** 24, later: 2 ** 23 };
/** Of what is alive. It keeps the time spent on collecting in proportion to the work. */
const GARBAGE_SHARE = 1 / 4;

let collect: Collector | undefined;
let liveBytes = 0;

/**
 * Frees this thread's dead typed arrays, if there may be many. V8 by itself lets about 100 MB pile up on each thread,
 * however small the thread's share of the work.
 */
export function reclaimMemory(): void {
  if (!hasGrown()) return;
  collect ??= exposeCollector();
  // The second run waits for the first to free its arrays.
  for (let run = 0; run < 2; run++) collect({ type: 'minor' });
  if (hasGrown()) collectGarbage();
}

/** Frees all that is dead on this thread, as after it has let go of large arrays. */
export function collectGarbage(): void {
  collect ??= exposeCollector();
  collect();
  collect({ type: 'minor' });
  liveBytes = getHeapStatistics().external_memory;
}

/** Like `map`, for work that leaves much garbage. */
export function mapReclaiming<Item, Result>(items: readonly Item[], work: (item: Item, k: number) => Result): Result[] {
  return items.map((item, k) => {
    reclaimMemory();
    return work(item, k);
  });
}

function hasGrown(): boolean {
  const { external_memory: arrayBytes, used_heap_size: heapBytes } = getHeapStatistics();
  liveBytes = Math.min(liveBytes, arrayBytes);
  const least = LEAST_GARBAGE_BYTES[collect ? 'later' : 'first'];
  return arrayBytes - liveBytes > Math.max(least, GARBAGE_SHARE * (liveBytes + heapBytes));
}

function exposeCollector(): Collector {
  if (globalThis.gc) return globalThis.gc as Collector;
  setFlagsFromString('--expose-gc');
  const collector = runInNewContext('globalThis.gc') as Collector | undefined;
  // V8 refuses cached code that was made under other flags. They are the process's, so threads may undo each other's.
  setFlagsFromString('--no-expose-gc');
  return collector ?? exposeCollector();
}
