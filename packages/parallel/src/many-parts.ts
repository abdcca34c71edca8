import { setFlagsFromString } from 'node:v8';

/** With fewer, the code that runs once for each part does not get hot. */
const LEAST_PARTS = 128;

/**
 * Does work that passes through much code for each of this thread's parts. V8 would optimise all of that code with its
 * callees inlined, which takes seconds on each thread and saves nothing, as the loops are functions of their own. The
 * flag that prevents it holds for the whole process meanwhile.
 */
export async function forManyParts<T>(partCount: number, work: () => Promise<T>): Promise<T> {
  if (partCount < LEAST_PARTS) return work();
  setFlagsFromString('--no-turbo-inlining');
  try {
    return await work();
  } finally {
    setFlagsFromString('--turbo-inlining');
  }
}
