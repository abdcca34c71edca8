import type { MessagePort } from 'node:worker_threads';
import type { Problem } from '@meshloom/mesh-core';
import type { Frames } from './frames.js';

/** How a thread reaches the other ranks: by a port to each, or through the main thread, which speaks MPI. */
export type Links =
  { readonly peers: (MessagePort | undefined)[] } | { readonly relay: MessagePort; readonly size: number };

export interface WorkerSetup {
  readonly input: unknown;
  readonly rank: number;
  readonly links: Links;
  readonly sharedWork?: SharedArrayBuffer;
}

/** One thread's call of `allToAll`. */
export interface RelayRequest {
  /** For each rank; a hole for none. */
  readonly frames: Frames[];
  readonly neighbours?: readonly number[];
}

export interface RelayReply {
  /** From each rank. */
  readonly incoming: Frames[];
  readonly spent: Frames[];
}

export type WorkerMessage =
  | { readonly kind: 'report'; readonly event: unknown }
  | { readonly kind: 'result'; readonly output: unknown }
  | { readonly kind: 'problem'; readonly problem: Problem };
