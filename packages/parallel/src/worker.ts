import { once } from 'node:events';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { MeshloomError } from '@meshloom/mesh-core';
import type { Program } from './exchange.js';
import { connect } from './links.js';
import type { WorkerMessage, WorkerSetup } from './protocol.js';

const port = parentPort as MessagePort;
const tell = (message: WorkerMessage): void => port.postMessage(message);
const report = (event: unknown): void => tell({ kind: 'report', event });

async function runRank(): Promise<void> {
  const { default: run } = (await import(workerData as string)) as { default: Program<unknown, unknown> };
  const [{ rank, links, input, sharedWork }] = (await once(port, 'message')) as [WorkerSetup];
  const output = await run({ rank, ...connect(rank, links), report, sharedWork }, input);
  tell({ kind: 'result', output: rank === 0 ? output : undefined });
}

// The command's bundle cannot hold a module that awaits.
runRank().catch((error: unknown) => {
  // Cloning keeps an error's message and stack, but not its class.
  if (error instanceof MeshloomError) return tell({ kind: 'problem', problem: error.problem });
  // Unlike a rejection, this ends the worker under any flags of Node.
  process.nextTick(() => {
    throw error;
  });
});
