import { on } from 'node:events';
import { parentPort, workerData } from 'node:worker_threads';
import { MeshloomError } from '@meshloom/mesh-core';
import type { Exchange, Program } from './exchange.js';
import type { WorkerMessage, WorkerSetup } from './protocol.js';

const { program, input, rank, ports } = workerData as WorkerSetup;
const tell = (message: WorkerMessage): void => parentPort?.postMessage(message);
const inboxes = ports.map((port) => port && on(port, 'message'));

const exchange: Exchange = {
  rank,
  size: ports.length,
  allToAll<T>(outgoing: readonly T[]): Promise<T[]> {
    ports.forEach((port, to) => port?.postMessage(outgoing[to]));
    return Promise.all(inboxes.map(async (inbox) => (inbox ? ((await inbox.next()).value as [T])[0] : outgoing[rank])));
  },
  report: (event) => tell({ kind: 'report', event }),
};

try {
  const { default: run } = (await import(program)) as { default: Program<unknown, unknown> };
  const output = await run(exchange, input);
  tell({ kind: 'result', output: rank === 0 ? output : undefined });
} catch (error) {
  // Cloning keeps an error's message and stack, but not its class.
  if (!(error instanceof MeshloomError)) throw error;
  tell({ kind: 'problem', problem: error.problem });
}
