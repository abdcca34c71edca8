import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';

const GNU_TIME = '/usr/bin/time';

/**
 * Runs a command to its end. Gives its output, the wall time and, where GNU time is installed, the peak resident memory
 * and processor time of each of the `processes` that `launcher` starts. `bytes` is the sum of their peaks.
 */
export function measure(command, { cwd, launcher = [], env = process.env }) {
  const log = join(cwd, 'peak-memory.txt');
  rmSync(log, { force: true });
  const meter =
    process.platform === 'linux' && existsSync(GNU_TIME) ? [GNU_TIME, '-f', '%M %U %S', '-a', '-o', log] : [];
  const [program, ...args] = [...launcher, ...meter, ...command];
  const start = performance.now();
  const { status, error, stdout, stderr } = spawnSync(program, args, {
    cwd,
    env,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe'],
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${command.join(' ')} failed: ${error?.message ?? stderr}`);
  const lines = meter.length > 0 ? readFileSync(log, 'utf8').trim().split('\n') : ['NaN'];
  const processes = lines.map((line) => {
    const [kibibytes, user, system] = line.split(' ').map(Number);
    return { bytes: 1024 * kibibytes, cpuSeconds: user + system };
  });
  return { stdout, seconds, processes, bytes: processes.reduce((sum, { bytes }) => sum + bytes, 0) };
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** `0.25 s (0.21–0.30)`: the median of some times, and their range. */
export function withRange(seconds, digits = 2) {
  const [middle, least, most] = [median(seconds), Math.min(...seconds), Math.max(...seconds)].map((own) =>
    own.toFixed(digits),
  );
  return `${middle} s (${least}–${most})`;
}
