import { type Context, createContext, runInContext } from 'node:vm';
import { isMainThread } from 'node:worker_threads';

let context: Context | undefined;

/**
 * Runs `work`, and `cleanUp` if Ctrl-C ends the process meanwhile. A signal listener would have to wait for `work` to
 * return, but a script can be stopped. A program that listens for the signal itself is left to do so.
 */
export function cleanUpOnInterrupt(work: () => void, cleanUp: () => void): void {
  if (!isMainThread || process.listenerCount('SIGINT') > 0) return work();
  try {
    runInContext('work()', Object.assign((context ??= createContext()), { work }), {
      breakOnSigint: true,
      displayErrors: false,
    });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') {
      cleanUp();
      process.kill(process.pid, 'SIGINT');
    }
    throw error;
  } finally {
    // It would keep all that it wrote alive.
    delete context?.work;
  }
}
