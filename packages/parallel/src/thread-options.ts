import type { MessagePort } from 'node:worker_threads';

export interface ThreadOptions {
  /** Of each process. */
  readonly threads: number;
  /** What all ranks but the first get as their input. Default: the same. */
  readonly inputOfOthers?: unknown;
  /** The ports in the first rank's input, which move to its thread. */
  readonly ports?: readonly MessagePort[];
  /** Gets what ranks pass to `Exchange.report`. */
  readonly onReport?: (event: unknown) => void;
  readonly signal?: AbortSignal;
}

export function checkThreadCount(threads: number): void {
  if (!Number.isInteger(threads) || threads < 1) throw new RangeError(`Cannot run on ${threads} threads.`);
}
