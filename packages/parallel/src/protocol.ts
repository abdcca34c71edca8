import type { MessagePort } from 'node:worker_threads';
import type { Problem } from '@meshloom/mesh-core';

export interface WorkerSetup {
  readonly input: unknown;
  readonly rank: number;
  /** To each other rank. */
  readonly ports: (MessagePort | undefined)[];
}

export type WorkerMessage =
  | { readonly kind: 'report'; readonly event: unknown }
  | { readonly kind: 'result'; readonly output: unknown }
  | { readonly kind: 'problem'; readonly problem: Problem };
