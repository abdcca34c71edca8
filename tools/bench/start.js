// How long the command takes to start, beside Node's own start.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { median } from './processes.js';

const BIN = fileURLToPath(new URL('../../packages/meshloom/bin/meshloom.js', import.meta.url));
const RUNS = 41;
// Settings such as NODE_EXTRA_CA_CERTS slow both starts alike, and so would flatter the ratio.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')));

function millisecondsOf(args) {
  const start = performance.now();
  if (spawnSync(process.execPath, args, { env }).status !== 0) throw new Error(`node ${args.join(' ')} failed.`);
  return performance.now() - start;
}

export function run() {
  const pairs = Array.from({ length: RUNS }, () =>
    [
      ['-e', '0'],
      [BIN, '--help'],
    ].map(millisecondsOf),
  );
  const [node, ours] = [0, 1].map((k) => median(pairs.map((pair) => pair[k])));
  console.log(
    `node -e 0: ${node.toFixed(0)} ms; meshloom --help: ${ours.toFixed(0)} ms; ${(ours / node).toFixed(2)} times (target: under 3)`,
  );
}
