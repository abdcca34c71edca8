import { on } from 'node:events';
import type { MessagePort } from 'node:worker_threads';
import type { Exchange } from '@meshloom/parallel';
import { type Job, type Kernel, openKernel } from './kernel.js';
import type { Domain } from './piece.js';

/** What comes through the port: the domain, then one job at a time, and nothing at the end. */
export type Order = Domain | Job | undefined;

/** What a thread runs that only remeshes. It answers each job with its outcome. */
export default async function remeshForCaller(exchange: Exchange, port: MessagePort): Promise<void> {
  exchange.report('started');
  let kernel: Kernel | undefined;
  for await (const [order] of on(port, 'message') as AsyncIterable<[Order]>) {
    if (!order) return;
    if ('patches' in order) kernel = await openKernel(order);
    else {
      const outcome = (kernel as Kernel).remesh(order);
      const arrays: ArrayBufferView[] = Object.values(outcome).flatMap(Object.values);
      port.postMessage(
        outcome,
        arrays.map(({ buffer }) => buffer as ArrayBuffer),
      );
    }
  }
}
