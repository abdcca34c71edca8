import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';

/** Each as usual, and as it makes V8 do less. */
const FLAGS = [
  ['--heap-growing-percent=0', '--heap-growing-percent=800'],
  ['--interrupt-budget=67584', '--interrupt-budget=250000'],
  ['--max-inlined-bytecode-size-cumulative=920', '--max-inlined-bytecode-size-cumulative=150'],
  ['--turbo-loop-peeling', '--no-turbo-loop-peeling'],
];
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
  for (const [, sparing] of FLAGS) setFlagsFromString(sparing);
  try {
    return await work();
  } finally {
    for (const [usual] of FLAGS) setFlagsFromString(usual);
  }
}
