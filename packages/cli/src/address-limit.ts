import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fstatSync, readFileSync } from 'node:fs';
import { availableParallelism, constants } from 'node:os';

const PAGE_BYTES = 2 ** 16;
const GIB = 2 ** 30;
/** By default a WebAssembly memory reserves 10 GiB of addresses, and a thread may have six, and some that await collection. */
const AMPLE_BYTES_PER_THREAD = 96 * GIB;
/** What Node takes before it does any work. */
const NODE_BYTES = GIB;
const NO_GUARD_PAGES = '--disable-wasm-trap-handler';
const MOST_PAGES = '--wasm-max-mem-pages';
const PASSED_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** V8 ends so when it cannot get addresses for its own heap. */
const CRASH_SIGNALS = ['SIGABRT', 'SIGTRAP', 'SIGILL'];

/** The bytes of `ulimit -v`. Infinity if there is no limit, or the system does not tell. */
function addressLimit(): number {
  try {
    return Number(/^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'latin1'))?.[1] ?? Infinity);
  } catch {
    return Infinity;
  }
}

export function describeLackOfMemory(): string {
  const limit = addressLimit();
  return limit === Infinity
    ? 'there is not enough memory.\nUse fewer threads or more parts; --dry-run predicts what a run needs.'
    : `there is not enough memory within the ${(limit / GIB).toFixed(1)} GiB that \`ulimit -v\` allows.\nRaise that limit, or use fewer threads or more parts.`;
}

/** A memory reserves all that it may grow to. A higher limit buys both larger memories and more threads. */
const kernelBytesWithin = (limit: number): number => Math.min(4 * GIB, Math.sqrt((limit * GIB) / 32));

/** Lowers a count of threads to what `ulimit -v` has room for. Each takes two kernels, and half as much again for its data. */
export function threadsWithinLimit(wanted = availableParallelism()): number {
  const limit = addressLimit();
  return Math.max(1, Math.min(wanted, Math.floor((limit - NODE_BYTES) / (3 * kernelBytesWithin(limit)))));
}

/**
 * Under a `ulimit -v` that WebAssembly would exceed, runs this process's script again in a Node that reserves less, and
 * gives its exit code. Gives undefined if this process can do the work itself.
 */
export async function rerunWithinAddressLimit(): Promise<number | undefined> {
  const limit = addressLimit();
  const isAmple = limit >= (availableParallelism() + 1) * AMPLE_BYTES_PER_THREAD;
  if (isAmple || process.execArgv.some((flag) => flag.startsWith(MOST_PAGES))) return undefined;
  // Node knows the flag from 20.15 on.
  if (!process.allowedNodeEnvironmentFlags.has(NO_GUARD_PAGES)) return undefined;
  const flags = [NO_GUARD_PAGES, `${MOST_PAGES}=${Math.floor(kernelBytesWithin(limit) / PAGE_BYTES)}`];
  const child = spawn(process.execPath, [...process.execArgv, ...flags, ...process.argv.slice(1)], {
    stdio: inheritedDescriptors(),
    // glibc reserves 64 MiB for each arena, and makes up to eight for each core.
    env: { GLIBC_TUNABLES: 'glibc.malloc.arena_max=2', ...process.env },
  });
  const pass = (signal: NodeJS.Signals): void => void child.kill(signal);
  for (const signal of PASSED_SIGNALS) process.on(signal, pass);
  const [code, signal] = (await once(child, 'exit')) as [number, NodeJS.Signals | null];
  for (const passed of PASSED_SIGNALS) process.off(passed, pass);
  if (!signal) return code;
  if (CRASH_SIGNALS.includes(signal)) {
    console.error(`error: Node ended with ${signal}. Most likely ${describeLackOfMemory()}`);
    return 1;
  }
  process.kill(process.pid, signal);
  return 128 + constants.signals[signal];
}

/** The standard streams, MPICH's socket to its launcher, and any that an argument such as /dev/fd/63 names. */
function inheritedDescriptors(): (number | 'ignore')[] {
  const named = process.argv.map((argument) => /\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(argument)?.[1]);
  const wanted = [0, 1, 2, ...[process.env.PMI_FD, ...named].map(Number).filter(isOpen)];
  return Array.from({ length: Math.max(...wanted) + 1 }, (_, fd) => (wanted.includes(fd) ? fd : 'ignore'));
}

function isOpen(fd: number): boolean {
  try {
    return Boolean(fstatSync(fd));
  } catch {
    return false;
  }
}
