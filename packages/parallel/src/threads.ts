import { MessageChannel, type MessagePort } from 'node:worker_threads';
import { Workers } from './workers.js';
import { checkThreadCount, type ThreadOptions } from './thread-options.js';

/**
 * Runs the default export of a module, a `Program`, once on worker threads. The first `early` threads load it at once,
 * while the caller prepares the input.
 */
export class ThreadTeam {
  private readonly workers: Workers;

  constructor(program: URL, early = 1) {
    this.workers = new Workers(program.href, early);
  }

  /** The first error on any thread stops all. When the promise settles, no thread runs any more. */
  async run<Output>(input: unknown, options: ThreadOptions): Promise<Output> {
    const { threads, inputOfOthers = input } = options;
    try {
      checkThreadCount(threads);
      const setups = connectAll(threads).map((peers, rank) => ({
        input: rank === 0 ? input : inputOfOthers,
        rank,
        links: { peers },
      }));
      return (await this.workers.run(setups, options)) as Output;
    } finally {
      await this.close();
    }
  }

  /** Ends the threads. Only a team that is not run needs this. */
  close(): Promise<void> {
    return this.workers.close();
  }
}

function connectAll(size: number): (MessagePort | undefined)[][] {
  const ports = Array.from({ length: size }, () => new Array<MessagePort | undefined>(size).fill(undefined));
  for (let a = 0; a < size; a++) {
    for (let b = 0; b < a; b++) ({ port1: ports[a][b], port2: ports[b][a] } = new MessageChannel());
  }
  return ports;
}
