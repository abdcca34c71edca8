import { Worker } from 'node:worker_threads';
import { MeshloomError } from '@meshloom/mesh-core';
import { allocateSharedWork } from './shared-work.js';
import type { ThreadOptions } from './thread-options.js';
import type { WorkerMessage, WorkerSetup } from './protocol.js';

const LIMITS = {
  // The data is in typed arrays, so a larger nursery would only cost memory on every thread.
  maxYoungGenerationSizeMb: 12,
  // Our compiled code takes a few MB, and the default of 512 counts against `ulimit -v`.
  codeRangeSizeMb: 64,
};

interface StartedWorker {
  readonly worker: Worker;
  readonly result: Promise<unknown>;
}

/** The worker threads of one process, for one run. The first `early` start to load the program at once. */
export class Workers {
  private readonly started: StartedWorker[] = [];
  private onReport: ThreadOptions['onReport'];

  constructor(
    private readonly program: string,
    early = 1,
  ) {
    for (let thread = 0; thread < early; thread++) this.startWorker();
  }

  /** Gives the result of the first thread. An error on any stops all. When the promise settles, none runs any more. */
  async run(
    setups: readonly WorkerSetup[],
    { onReport, signal, ports = [] }: Partial<ThreadOptions>,
  ): Promise<unknown> {
    const finished = new AbortController();
    try {
      signal?.throwIfAborted();
      this.onReport = onReport;
      const sharedWork = setups.length > 1 ? allocateSharedWork(setups.length) : undefined;
      setups.forEach((setup, thread) => {
        const { worker } = this.started[thread] ?? this.startWorker();
        const { links } = setup;
        const own = 'peers' in links ? links.peers.filter((port) => !!port) : [links.relay];
        worker.postMessage({ ...setup, sharedWork }, setup.rank === 0 ? [...own, ...ports] : own);
      });
      const aborted = new Promise<never>((_, reject) => {
        signal?.addEventListener('abort', () => reject(signal.reason), { signal: finished.signal });
      });
      const results = this.started.slice(0, setups.length).map(({ result }) => result);
      const [output] = await Promise.race([Promise.all(results), aborted]);
      return output;
    } finally {
      finished.abort();
      await this.close();
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.started.map(({ worker }) => worker.terminate()));
  }

  private startWorker(): StartedWorker {
    // Flags such as --input-type belong to the caller's script, and would stop a worker from starting.
    const execArgv = process.execArgv.some((flag) => flag.startsWith('--input-type')) ? [] : undefined;
    const worker = new Worker(new URL('./worker.js', import.meta.url), {
      workerData: this.program,
      execArgv,
      resourceLimits: LIMITS,
    });
    const entry = { worker, result: resultOf(worker, (event) => this.onReport?.(event)) };
    // A failure before `run` waits there.
    entry.result.catch(() => undefined);
    this.started.push(entry);
    return entry;
  }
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
