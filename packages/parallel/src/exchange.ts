/** All that a program knows of the others that run it. Each of them, a *rank*, must make the same calls in turn. */
export interface Exchange {
  /** From 0. */
  readonly rank: number;
  readonly size: number;
  /**
   * Sends `outgoing[r]` to rank `r`, and resolves to what each rank sent here. Values are plain data and typed arrays.
   * With `neighbours`, it sends to those ranks and waits for those ranks only; each of them must name this rank too.
   * Other entries of both lists then mean nothing.
   */
  allToAll<T>(outgoing: readonly T[], neighbours?: readonly number[]): Promise<T[]>;
  /** Tells whoever started the program something, at once. It takes no part of other ranks. */
  report(event: unknown): void;
  /** For `SharedWork`. Absent if this rank is the only thread of its process. */
  readonly sharedWork?: SharedArrayBuffer;
}

/** What runs on each rank. The caller gets the result of rank 0. */
export type Program<Input, Output> = (exchange: Exchange, input: Input) => Promise<Output>;
