import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { launcherFor } from './mpi.js';

/** Starts Node under an MPI launcher. A job that outlasts its test is told to end, which ends its ranks. */
export function launch(mpi, ranks, nodeArguments, { cwd = undefined, env = {} } = {}) {
  const job = launcherFor(mpi, ranks);
  const [program, ...args] = [...job.launcher, process.execPath, ...nodeArguments];
  // Open MPI gives its processes a terminal, on which Node would colour numbers.
  const child = spawn(program, args, {
    cwd,
    env: { ...job.env, NO_COLOR: '1', ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  onTestFinished(() => void child.kill());
  const ended = Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { child, result: ended.then(([stdout, stderr, [status]]) => ({ stdout, stderr, status })) };
}
