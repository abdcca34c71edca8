import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { afterEach } from 'vitest';

// SEED and RUNS explore further than the quick run that CI repeats.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20261), numRuns: Number(process.env.RUNS ?? 30) });

// Vitest fails a run whose worker does not answer for a minute, as in a long row of synchronous tests.
afterEach(() => setImmediate());
