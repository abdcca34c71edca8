// Whole processes, ours beside Chef's (path in CHEF), each on 2 cores.
//   npm run bench -- chef [small] [large]
import { existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { measure, median } from './processes.js';

const shared = new URL('../../../shared/', import.meta.url);
const source = fileURLToPath(new URL('corpus/chef/refine-tetrahedronize-8', shared));
const meshloom = fileURLToPath(new URL('../../packages/meshloom/bin/meshloom.js', import.meta.url));

// Chef takes a quarter of an hour for the large size. Its plain run there is a lower bound for a compressed one.
const RUNS = [
  { size: 'small', rounds: 2, prefix: '', repeats: 5, speed: 30 },
  { size: 'small', rounds: 2, prefix: 'bz2:', repeats: 3, speed: 5 },
  { size: 'large', rounds: 3, prefix: '', repeats: 3, speed: 30, memory: 0.25 },
  { size: 'large', rounds: 3, prefix: 'bz2:', repeats: 1, speed: 5, memory: 0.25, reusesChef: true },
];

export async function run(sizes) {
  if (!existsSync(source)) throw new Error(`The benchmark needs the corpus case ${source}.`);
  const checker = await import(new URL('tools/phasta-check.mjs', shared).href);
  const chef = process.env.CHEF && resolve(process.env.CHEF);
  if (!chef) console.log('CHEF is not set, so only meshloom is timed.');
  const folder = mkdtempSync(join(tmpdir(), 'meshloom-bench-'));
  const timeIn = (command, launcher) => {
    rmSync(join(folder, '0'), { recursive: true, force: true });
    return measure(command, { cwd: folder, launcher });
  };
  const fingerprint = () => {
    const { faults, partition, ...answer } = checker.checkCase(join(folder, '0/2-procs_case'));
    if (faults.length > 0) throw new Error(`The case is not valid: ${faults.join('; ')}`);
    return { answer, cut: partition.cutFaces };
  };
  try {
    symlinkSync(join(source, '../inputs/diaphragm'), join(folder, 'diaphragm'));
    let theirs;
    for (const plan of RUNS.filter(({ size }) => sizes.length === 0 || sizes.includes(size))) {
      const settings = readFileSync(join(source, 'adapt.inp'), 'utf8').replaceAll('../inputs/', '');
      const changes = `RecursiveUR ${plan.rounds}\nsplitFactor 2\noutMeshFileName ${plan.prefix}out_mesh/\n`;
      writeFileSync(join(folder, 'adapt.inp'), `${settings}\n${changes}`);
      if (chef && !plan.reusesChef) theirs = { ...timeIn([chef], ['mpirun', '-np', '2']), ...fingerprint() };
      const samples = Array.from({ length: plan.repeats }, () =>
        timeIn([process.execPath, meshloom, 'chef', '--threads', '2']),
      );
      const ours = {
        seconds: median(samples.map(({ seconds }) => seconds)),
        bytes: Math.max(...samples.map(({ bytes }) => bytes)),
        ...fingerprint(),
      };
      const differences = theirs ? checker.differences(ours.answer, theirs.answer) : [];
      if (differences.length > 0) throw new Error(`The cases differ: ${differences.join('; ')}`);
      report(plan, ours, theirs);
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function report(plan, ours, theirs) {
  const describe = ({ seconds, bytes, cut }) =>
    `${seconds.toFixed(2)} s, ${(bytes / 2 ** 20).toFixed(0)} MiB, ${cut} cut faces`;
  const verdict = (isMet) => (isMet ? 'met' : 'MISSED');
  console.log(`${ours.answer.elements.tet} tets, ${plan.prefix || 'plain'} mesh`);
  console.log(`  meshloom  ${describe(ours)}`);
  if (!theirs) return;
  const [speed, memory] = [theirs.seconds / ours.seconds, ours.bytes / theirs.bytes];
  console.log(`  Chef      ${describe(theirs)}${plan.reusesChef ? ' (its plain run)' : ''}; the same answer`);
  console.log(`  speed     ${speed.toFixed(1)} times Chef's; target ${plan.speed}: ${verdict(speed >= plan.speed)}`);
  console.log(
    `  memory    ${memory.toFixed(2)} of Chef's${plan.memory ? `; target ${plan.memory}: ${verdict(memory <= plan.memory)}` : ''}`,
  );
}
