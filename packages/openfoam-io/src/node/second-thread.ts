import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import type * as os from 'node:os';
import { join } from 'node:path';
import type * as threads from 'node:worker_threads';
import { withSource } from '@meshloom/mesh-core/node';
import type { PointsAndZones, FilesReadAside } from '../decode/decode.js';
import { FoamFile } from '../decode/foam-file.js';
import { CLAIMED, DONE, type Job, OPEN } from './job.js';

/** A thread takes as long to start as this much text takes to read. */
const LEAST_BYTES = 2 ** 24;

/**
 * Lets a second thread read the points and cell zones of a large text mesh while `use` reads its faces. Whatever goes
 * wrong there, the caller reads those files itself, and so gives the error.
 */
export function withSecondThread<T>(folder: string, use: (aside?: FilesReadAside) => T): T {
  const started = start(folder);
  try {
    return use(started);
  } finally {
    void started?.worker.terminate();
  }
}

function start(folder: string): (FilesReadAside & { worker: threads.Worker }) | undefined {
  try {
    const path = join(folder, 'points');
    if (statSync(path).size < LEAST_BYTES) return undefined;
    // These load only now, as every command would feel them.
    const load = createRequire(import.meta.url);
    const points = withSource(path, (source) => {
      const file = new FoamFile(source, path);
      return { isText: !file.holdsBinary, count: file.count('points', 3) };
    });
    if (!points.isText || (load('node:os') as typeof os).availableParallelism() < 2) return undefined;

    const { MessageChannel, receiveMessageOnPort, Worker } = load('node:worker_threads') as typeof threads;
    const [{ port1, port2 }, state, startTime] = [
      new MessageChannel(),
      new Int32Array(new SharedArrayBuffer(4)),
      performance.now(),
    ];
    const workerData: Job = { folder, port: port2, state };
    const worker = new Worker(new URL('./points-worker.js', import.meta.url), {
      workerData,
      transferList: [port2],
      execArgv: [],
    });
    worker.on('error', () => {}).unref();
    const take = (): PointsAndZones | undefined => {
      // The faces are the larger job, so a thread that takes much longer is stuck.
      if (Atomics.compareExchange(state, 0, OPEN, DONE) === CLAIMED)
        Atomics.wait(state, 0, CLAIMED, 2 * (performance.now() - startTime));
      return receiveMessageOnPort(port1)?.message as PointsAndZones | undefined;
    };
    return { worker, pointCount: points.count, take };
  } catch {
    return undefined;
  }
}
