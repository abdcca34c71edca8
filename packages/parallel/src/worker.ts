import { on, once } from 'node:events';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { MeshloomError } from '@meshloom/mesh-core';
import type { Exchange, Program } from './exchange.js';
import type { WorkerMessage, WorkerSetup } from './protocol.js';

const port = parentPort as MessagePort;
const tell = (message: WorkerMessage): void => port.postMessage(message);

function connect({ rank, ports }: WorkerSetup): Exchange {
  const inboxes = ports.map((peer) => peer && on(peer, 'message'));
  return {
    rank,
    size: ports.length,
    allToAll<T>(outgoing: readonly T[]): Promise<T[]> {
      ports.forEach((peer, to) => peer?.postMessage(outgoing[to]));
      return Promise.all(
        inboxes.map(async (inbox) => (inbox ? ((await inbox.next()).value as [T])[0] : outgoing[rank])),
      );
    },
    report: (event) => tell({ kind: 'report', event }),
  };
}

try {
  const { default: run } = (await import(workerData as string)) as { default: Program<unknown, unknown> };
  const [setup] = (await once(port, 'message')) as [WorkerSetup];
  const output = await run(connect(setup), setup.input);
  tell({ kind: 'result', output: setup.rank === 0 ? output : undefined });
} catch (error) {
  // Cloning keeps an error's message and stack, but not its class.
  if (!(error instanceof MeshloomError)) throw error;
  tell({ kind: 'problem', problem: error.problem });
}
