import { MessageChannel, type MessagePort, Worker } from 'node:worker_threads';
import { MeshloomError } from '@meshloom/mesh-core';
import type { WorkerMessage, WorkerSetup } from './protocol.js';

export interface ThreadOptions {
  readonly threads: number;
  /** Gets what ranks pass to `Exchange.report`. */
  readonly onReport?: (event: unknown) => void;
  readonly signal?: AbortSignal;
}

interface Member {
  readonly worker: Worker;
  readonly result: Promise<unknown>;
}

/**
 * Runs the default export of a module, a `Program`, once on worker threads. The first thread loads it at once, while
 * the caller prepares the input.
 */
export class ThreadTeam {
  private readonly members: Member[] = [];
  private onReport: ThreadOptions['onReport'];

  constructor(private readonly program: URL) {
    this.hire();
  }

  /** The first error on any thread stops all. When the promise settles, no thread runs any more. */
  async run<Output>(input: unknown, { threads, onReport, signal }: ThreadOptions): Promise<Output> {
    const finished = new AbortController();
    try {
      if (!Number.isInteger(threads) || threads < 1) throw new RangeError(`Cannot run on ${threads} threads.`);
      signal?.throwIfAborted();
      this.onReport = onReport;
      connectAll(threads).forEach((ports, rank) => {
        const { worker } = this.members[rank] ?? this.hire();
        worker.postMessage(
          { input, rank, ports } satisfies WorkerSetup,
          ports.filter((port) => !!port),
        );
      });
      const aborted = new Promise<never>((_, reject) => {
        signal?.addEventListener('abort', () => reject(signal.reason), { signal: finished.signal });
      });
      const [output] = await Promise.race([Promise.all(this.members.map(({ result }) => result)), aborted]);
      return output as Output;
    } finally {
      finished.abort();
      await this.close();
    }
  }

  /** Ends the threads. Only a team that is not run needs this. */
  async close(): Promise<void> {
    await Promise.all(this.members.map(({ worker }) => worker.terminate()));
  }

  private hire(): Member {
    // Flags such as --input-type belong to the caller's script, and would stop a worker from starting.
    const execArgv = process.execArgv.some((flag) => flag.startsWith('--input-type')) ? [] : undefined;
    const worker = new Worker(new URL('./worker.js', import.meta.url), { workerData: this.program.href, execArgv });
    const member = { worker, result: resultOf(worker, (event) => this.onReport?.(event)) };
    // A failure before `run` waits there.
    member.result.catch(() => undefined);
    this.members.push(member);
    return member;
  }
}

function connectAll(size: number): (MessagePort | undefined)[][] {
  const ports = Array.from({ length: size }, () => new Array<MessagePort | undefined>(size).fill(undefined));
  for (let a = 0; a < size; a++) {
    for (let b = 0; b < a; b++) ({ port1: ports[a][b], port2: ports[b][a] } = new MessageChannel());
  }
  return ports;
}

function resultOf(worker: Worker, onReport: (event: unknown) => void): Promise<unknown> {
  return new Promise((resolve, reject) => {
    worker.on('message', (message: WorkerMessage) => {
      if (message.kind === 'result') resolve(message.output);
      else if (message.kind === 'problem') reject(new MeshloomError(message.problem));
      else {
        try {
          onReport(message.event);
        } catch (error) {
          reject(error);
        }
      }
    });
    worker.on('error', reject);
    worker.on('exit', (code) => reject(new Error(`A worker thread ended early, with code ${code}.`)));
  });
}
