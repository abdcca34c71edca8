import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';

const GNU_TIME = '/usr/bin/time';

/**
 * Runs a command to its end. Gives its output, the wall time and, where GNU time is installed, the peak resident memory, summed
 * over the processes that `launcher` starts.
 */
export function measure(command, { cwd, launcher = [] }) {
  const log = join(cwd, 'peak-memory.txt');
  rmSync(log, { force: true });
  const meter = process.platform === 'linux' && existsSync(GNU_TIME) ? [GNU_TIME, '-f', '%M', '-a', '-o', log] : [];
  const [program, ...args] = [...launcher, ...meter, ...command];
  const start = performance.now();
  const { status, error, stdout, stderr } = spawnSync(program, args, {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe'],
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${command.join(' ')} failed: ${error?.message ?? stderr}`);
  const peaks = meter.length > 0 ? readFileSync(log, 'utf8').trim().split('\n') : [NaN];
  return { stdout, seconds, bytes: peaks.reduce((sum, kibibytes) => sum + 1024 * Number(kibibytes), 0) };
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
