import { once } from 'node:events';
import type { MessagePort } from 'node:worker_threads';
import type { Exchange } from '@meshloom/parallel';
import { type Job, openKernel } from './kernel.js';
import type { Domain } from './piece.js';

export interface KernelInput {
  readonly domain: Domain;
  /** Brings one job at a time, and nothing at the end. It takes the outcomes. */
  readonly port: MessagePort;
}

/** What a thread runs that only remeshes. */
export default async function remeshForCaller(_: Exchange, { domain, port }: KernelInput): Promise<void> {
  const kernel = await openKernel(domain);
  for (let job: Job | undefined; ([job] = await once(port, 'message')), job;) {
    const outcome = kernel.remesh(job);
    const arrays: ArrayBufferView[] = Object.values(outcome).flatMap(Object.values);
    port.postMessage(
      outcome,
      arrays.map(({ buffer }) => buffer as ArrayBuffer),
    );
  }
}
