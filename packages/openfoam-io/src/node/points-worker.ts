import { workerData } from 'node:worker_threads';
import { readPointsAndZones } from '../decode/decode.js';
import { CLAIMED, DONE, type Job, OPEN } from './job.js';
import { openFilesIn } from './open-files.js';

const { folder, port, state } = workerData as Job;
if (Atomics.compareExchange(state, 0, OPEN, CLAIMED) === OPEN) {
  try {
    const files = readPointsAndZones(openFilesIn(folder), folder);
    const arrays = [files.coordinates, ...files.cellZones.map(({ indices }) => indices)];
    port.postMessage(
      files,
      arrays.map(({ buffer }) => buffer as ArrayBuffer),
    );
  } finally {
    Atomics.store(state, 0, DONE);
    Atomics.notify(state, 0);
  }
}
