// Node's thread pool is the only way to have another thread write to an ordinary array, and it reports to the event
// loop, which a synchronous reader never reaches. So each read from /dev/zero ends by clearing a flag.
import { openSync, readv } from 'node:fs';
import { createRequire } from 'node:module';
import type * as os from 'node:os';
import { type WriteZeros, writeZerosWith } from '../arrays/fresh-array.js';

const POLL_MS = 0.05;

let isTried = false;
/** A wait was in vain, so the pool gets no more work until it has reported. */
let isStalled = false;

/** Lets the pool prepare long arrays from now on, where that is safe and pays. */
export function usePoolForZeros(): void {
  // Other processors may show the flag before the zeros.
  if (isTried || process.platform !== 'linux' || process.arch !== 'x64') return;
  isTried = true;
  try {
    const cores = (createRequire(import.meta.url)('node:os') as typeof os).availableParallelism();
    if (cores > 1) writeZerosWith(zerosFrom(openSync('/dev/zero', 'r')));
  } catch {
    // Without /dev/zero, reading is merely slower.
  }
}

function zerosFrom(handle: number): WriteZeros {
  return (bytes) => {
    if (isStalled) return () => true;
    const flag = new Int32Array(new SharedArrayBuffer(4)).fill(-1);
    const targets = [bytes, flag];
    readv(handle, targets, () => (isStalled = false));
    return (milliseconds) => {
      for (let seen, deadline; (seen = Atomics.load(flag, 0)) !== 0; Atomics.wait(flag, 0, seen, POLL_MS)) {
        if (milliseconds === 0) return false;
        isStalled = Date.now() > (deadline ??= Date.now() + milliseconds);
        if (isStalled) return false;
      }
      // Node holds this list until the event loop turns, and would keep the array from being freed.
      targets.length = 0;
      return true;
    };
  };
}
