import type { MessagePort } from 'node:worker_threads';

/** The states of a job. The thread that first comes to an open one does it. */
export const [OPEN, CLAIMED, DONE] = [0, 1, 2];

/** What `withSecondThread` gives its worker. */
export interface Job {
  readonly folder: string;
  readonly port: MessagePort;
  readonly state: Int32Array;
}
