// Stands in for the worker of `parallel`, which imports the program at the URL in `workerData`.
import { workerData } from 'node:worker_threads';
import type { Program } from '@meshloom/parallel';
import { loadBundle } from './load-bundle.js';

const url = workerData as string;
const name = url.replace(/.*\/([^/]+\/dist\/)/, '$1');
const { entries, saveCache } = loadBundle(name.replace(/\W+/g, '-'));
const { default: run } = entries[name]() as { default: Program<unknown, unknown> };

// A worker is stopped as soon as it has given its result.
const runAndSave: typeof run = async (exchange, input) => {
  const output = await run(exchange, input);
  saveCache();
  return output;
};
entries[url] = () => ({ __esModule: true, default: runAndSave });
entries.worker();
