// Whole processes, ours beside Chef's (path in CHEF), each on 2 cores.
//   npm run bench -- chef [small] [large] [one-part]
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
  { size: 'small', rounds: 2, prefix: '', repeats: 7, speed: 70 },
  { size: 'small', rounds: 2, prefix: 'bz2:', repeats: 5, speed: 15 },
  { size: 'large', rounds: 3, prefix: '', repeats: 5, speed: 120, memory: 0.08 },
  { size: 'large', rounds: 3, prefix: 'bz2:', repeats: 3, speed: 15, reusesChef: true },
];
const ONE_PART = { rounds: 2, prefix: 'bz2:', repeats: 5, ratio: 1.15 };

// Settings such as NODE_EXTRA_CA_CERTS would add their own time to each start of Node.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')));

const verdict = (isMet) => (isMet ? 'met' : 'MISSED');
const spread = (values) =>
  `${median(values).toFixed(2)} (${Math.min(...values).toFixed(2)} to ${Math.max(...values).toFixed(2)})`;

export async function run(sizes) {
  if (!existsSync(source)) throw new Error(`The benchmark needs the corpus case ${source}.`);
  const checker = await import(new URL('tools/phasta-check.mjs', shared).href);
  const chef = process.env.CHEF && resolve(process.env.CHEF);
  if (!chef) console.log('CHEF is not set, so only meshloom is timed.');
  const folder = mkdtempSync(join(tmpdir(), 'meshloom-bench-'));
  const timeIn = (command, launcher) => {
    rmSync(join(folder, '0'), { recursive: true, force: true });
    return measure(command, { cwd: folder, launcher, env });
  };
  const timeOurs = () => timeIn([process.execPath, meshloom, 'chef', '--threads', '2']);
  const writeSettings = ({ rounds, prefix }, parts) => {
    const settings = readFileSync(join(source, 'adapt.inp'), 'utf8').replaceAll('../inputs/', '');
    const changes = `RecursiveUR ${rounds}\nsplitFactor ${parts}\noutMeshFileName ${prefix}out_mesh/\n`;
    writeFileSync(join(folder, 'adapt.inp'), `${settings}\n${changes}`);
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
      writeSettings(plan, 2);
      if (chef && !plan.reusesChef) theirs = { ...timeIn([chef], ['mpirun', '-np', '2']), ...fingerprint() };
      const samples = Array.from({ length: plan.repeats }, timeOurs);
      const ours = {
        seconds: median(samples.map(({ seconds }) => seconds)),
        times: spread(samples.map(({ seconds }) => seconds)),
        bytes: Math.max(...samples.map(({ bytes }) => bytes)),
        ...fingerprint(),
      };
      const differences = theirs ? checker.differences(ours.answer, theirs.answer) : [];
      if (differences.length > 0) throw new Error(`The cases differ: ${differences.join('; ')}`);
      report(plan, ours, theirs);
    }
    if (sizes.length > 0 && !sizes.includes('one-part')) return;
    const ratios = Array.from({ length: ONE_PART.repeats }, () => {
      const [one, two] = [1, 2].map((parts) => {
        writeSettings(ONE_PART, parts);
        return timeOurs().seconds;
      });
      return one / two;
    });
    console.log('One compressed part on two threads');
    console.log(
      `  time      ${spread(ratios)} of two parts'; target ${ONE_PART.ratio}: ${verdict(median(ratios) <= ONE_PART.ratio)}`,
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function report(plan, ours, theirs) {
  const describe = ({ seconds, times = seconds.toFixed(2), bytes, cut }) =>
    `${times} s, ${(bytes / 2 ** 20).toFixed(0)} MiB, ${cut} cut faces`;
  console.log(`${ours.answer.elements.tet} tets, ${plan.prefix || 'plain'} mesh`);
  console.log(`  meshloom  ${describe(ours)}`);
  if (!theirs) return;
  const [speed, memory] = [theirs.seconds / ours.seconds, ours.bytes / theirs.bytes];
  console.log(`  Chef      ${describe(theirs)}${plan.reusesChef ? ' (its plain run)' : ''}; the same answer`);
  console.log(`  speed     ${speed.toFixed(1)} times Chef's; target ${plan.speed}: ${verdict(speed >= plan.speed)}`);
  console.log(
    `  memory    ${memory.toFixed(3)} of Chef's${plan.memory ? `; target ${plan.memory}: ${verdict(memory <= plan.memory)}` : ''}`,
  );
}
