import fc from 'fast-check';

// SEED and RUNS explore further than the quick run that CI repeats.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20261), numRuns: Number(process.env.RUNS ?? 30) });
