import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from './folders.ts';

/** The cut that gpmetis finds at an imbalance of 1.03. Edges weigh 1. */
export function metisCut({ offsets, neighbours, nodeWeights }, parts) {
  const rows = Array.from(nodeWeights, (weight, node) =>
    [weight, ...neighbours.subarray(offsets[node], offsets[node + 1]).map((other) => other + 1)].join(' '),
  );
  const path = join(scratchFolder(), 'dual.graph');
  writeFileSync(path, `${rows.length} ${neighbours.length / 2} 010\n${rows.join('\n')}\n`);
  return Number(/Edgecut: (\d+)/.exec(execFileSync('gpmetis', ['-ufactor=30', path, `${parts}`]).toString())[1]);
}
