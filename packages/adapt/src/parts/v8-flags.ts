import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { compileKernel } from '@meshloom/mesh-core/kernel';
import { KERNEL_BASE64 } from '../generated/kernel-binary.js';

/** Each as usual, and as it makes V8 do less. */
const FLAGS = [
  ['--heap-growing-percent=0', '--heap-growing-percent=800'],
  ['--interrupt-budget=67584', '--interrupt-budget=250000'],
  ['--max-inlined-bytecode-size-cumulative=920', '--max-inlined-bytecode-size-cumulative=150'],
  ['--turbo-loop-peeling', '--no-turbo-loop-peeling'],
];
/** That is the V8 of Node 20. Later ones have other flags. */
const hasTheseFlags = (): boolean => process.versions.v8.startsWith('11.3.');

/** Has V8 optimise the whole kernel now, in the background, and not function by function once the threads need the cores. */
export function optimiseKernelEarly(): void {
  if (!hasTheseFlags()) return;
  setFlagsFromString('--no-wasm-lazy-compilation --no-wasm-dynamic-tiering');
  try {
    compileKernel(KERNEL_BASE64);
  } finally {
    setFlagsFromString('--wasm-lazy-compilation --wasm-dynamic-tiering');
  }
}

/**
 * V8 compiles and collects garbage on threads of its own, which is free only while a core is idle. If `threads` take all
 * cores, it does less of both during `work`. Meanwhile it refuses cached code, so the threads must have `started` before.
 */
export async function withLessBackgroundWork<T>(
  threads: number,
  started: Promise<unknown>,
  work: () => Promise<T>,
): Promise<T> {
  if (threads < availableParallelism() || !hasTheseFlags()) return work();
  await started;
  for (const [, sparing] of FLAGS) setFlagsFromString(sparing);
  try {
    return await work();
  } finally {
    for (const [usual] of FLAGS) setFlagsFromString(usual);
  }
}
