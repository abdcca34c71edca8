import type { ThreadOptions } from './thread-options.js';

/** The processes that an MPI launcher has started. The first decides what to `run`, and the others `serve` it. */
export interface Cluster {
  /** From 0. */
  readonly rank: number;
  readonly size: number;
  /**
   * On the first process: runs the default export of a module, a `Program`, on `threads` threads of every process.
   * The first error anywhere stops all, and is thrown here only.
   */
  run<Output>(program: URL, input: unknown, options: ThreadOptions): Promise<Output>;
  /** On the first process, last of all: ends MPI, and has `serve` return `exitCode` on the others. */
  leave(exitCode: number): Promise<void>;
  /** On the others: works for the first until that leaves. `signal` makes the run fail. */
  serve(signal?: AbortSignal): Promise<number>;
}
