import { MessageChannel, type MessagePort, Worker } from 'node:worker_threads';
import { MeshloomError } from '@meshloom/mesh-core';
import type { WorkerMessage, WorkerSetup } from './protocol.js';

export interface ThreadOptions {
  readonly threads: number;
  /** Gets what ranks pass to `Exchange.report`. */
  readonly onReport?: (event: unknown) => void;
  readonly signal?: AbortSignal;
}

/**
 * Runs the default export of the module `program`, a `Program`, on worker threads. The first error on any of them
 * stops all. When the promise settles, no thread runs any more.
 */
export async function runOnThreads<Output>(program: URL, input: unknown, options: ThreadOptions): Promise<Output> {
  const { threads, onReport, signal } = options;
  if (!Number.isInteger(threads) || threads < 1) throw new RangeError(`Cannot run on ${threads} threads.`);
  signal?.throwIfAborted();
  const workers = connectAll(threads).map((ports, rank) => {
    const workerData: WorkerSetup = { program: program.href, input, rank, ports };
    // Flags such as --input-type belong to the caller's script, and would stop a worker from starting.
    const execArgv = process.execArgv.some((flag) => flag.startsWith('--input-type')) ? [] : undefined;
    return new Worker(new URL('./worker.js', import.meta.url), {
      workerData,
      execArgv,
      transferList: ports.filter((port) => !!port),
    });
  });
  const finished = new AbortController();
  try {
    const aborted = new Promise<never>((_, reject) => {
      signal?.addEventListener('abort', () => reject(signal.reason), { signal: finished.signal });
    });
    const [output] = await Promise.race([Promise.all(workers.map((worker) => resultOf(worker, onReport))), aborted]);
    return output as Output;
  } finally {
    finished.abort();
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}

function connectAll(size: number): (MessagePort | undefined)[][] {
  const ports = Array.from({ length: size }, () => new Array<MessagePort | undefined>(size).fill(undefined));
  for (let a = 0; a < size; a++) {
    for (let b = 0; b < a; b++) ({ port1: ports[a][b], port2: ports[b][a] } = new MessageChannel());
  }
  return ports;
}

function resultOf(worker: Worker, onReport: ThreadOptions['onReport']): Promise<unknown> {
  return new Promise((resolve, reject) => {
    worker.on('message', (message: WorkerMessage) => {
      if (message.kind === 'result') resolve(message.output);
      else if (message.kind === 'problem') reject(new MeshloomError(message.problem));
      else {
        try {
          onReport?.(message.event);
        } catch (error) {
          reject(error);
        }
      }
    });
    worker.on('error', reject);
    worker.on('exit', (code) => reject(new Error(`A worker thread ended early, with code ${code}.`)));
  });
}
