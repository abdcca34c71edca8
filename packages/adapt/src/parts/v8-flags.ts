import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';

const USUAL_FLAGS = '--heap-growing-percent=0 --interrupt-budget=67584 --turbo-loop-peeling';
const SPARING_FLAGS = '--heap-growing-percent=800 --interrupt-budget=250000 --no-turbo-loop-peeling';
/** That of Node 20. Later ones have other flags. */
const V8_VERSION = '11.3.';

/**
 * V8 compiles and collects garbage on threads of its own, which is free only while a core is idle. If `threads` take all
 * cores, it does less of both during `work`. Meanwhile it refuses cached code, so the threads must have `started` before.
 */
export async function withLessBackgroundWork<T>(
  threads: number,
  started: Promise<unknown>,
  work: () => Promise<T>,
): Promise<T> {
  if (threads < availableParallelism() || !process.versions.v8.startsWith(V8_VERSION)) return work();
  await started;
  setFlagsFromString(SPARING_FLAGS);
  try {
    return await work();
  } finally {
    setFlagsFromString(USUAL_FLAGS);
  }
}
