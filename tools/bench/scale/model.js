// Fits what a rank takes to runs on this machine, and projects that to a cluster.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { measure } from '../processes.js';
import { fit } from './fit.js';

/** Each input has enough cells to be partitioned before it is refined. */
const JOBS = [
  { inputRounds: 1, rounds: 0, parts: 48, ranks: 2 },
  { inputRounds: 1, rounds: 0, parts: 48, ranks: 8 },
  { inputRounds: 1, rounds: 2, parts: 32, ranks: 2 },
  { inputRounds: 1, rounds: 1, parts: 1024, ranks: 2 },
  { inputRounds: 1, rounds: 1, parts: 256, ranks: 4 },
  { inputRounds: 2, rounds: 0, parts: 64, ranks: 4 },
];

const PARTS_OF_CLUSTERS = 8192;

const PROJECTIONS = [
  { N: 1e10, C: 1e10 / 8 ** 3, P: 1e5, R: 1024 },
  { N: 1e10, C: 1e10, P: 1e5, R: 4096 },
];

// N: cells written. C: cells read and partitioned. P: parts written. R: ranks.
const TERMS = {
  1: () => 1,
  'C/R': ({ C, R }) => C / R,
  'N/R': ({ N, R }) => N / R,
  'P/R': ({ P, R }) => P / R,
  'N/P': ({ N, P }) => N / P,
  R: ({ R }) => R - 1,
  C: ({ C, R }) => (C * (R - 1)) / R,
};

const most = (processes, key) => Math.max(...processes.map((process) => process[key]));

/** Waiting ranks sleep. */
const QUANTITIES = [
  { name: 'seconds', terms: ['1', 'C/R', 'N/R', 'P/R'], of: (run) => most(run.processes, 'cpuSeconds') },
  { name: 'bytes of memory', terms: ['1', 'C/R', 'N/P', 'P/R'], of: (run) => most(run.processes, 'bytes') },
  { name: 'messages sent', terms: ['R', 'C', 'P/R'], of: ({ traffic }) => traffic.messages },
  { name: 'bytes sent', terms: ['C/R', 'P/R'], of: ({ traffic }) => traffic.bytes },
];

export function fitModel(workshop) {
  console.log('A model of one rank. N: cells written, C: cells partitioned, P: parts, R: ranks');
  const runs = JOBS.map((job) => measureJob(workshop, job));
  for (const { name, terms, of } of QUANTITIES) {
    const termsOf = (size) => terms.map((term) => TERMS[term](size));
    const { coefficients, worstError } = fit(runs.map(termsOf), runs.map(of));
    const formula = coefficients.map((value, k) => `${value.toPrecision(2)} ${terms[k]}`.replace(/ 1$/, ''));
    console.log(`  ${name} = ${formula.join(' + ')}, within ${(100 * worstError).toFixed(0)}% of the runs`);
    for (const size of PROJECTIONS) {
      const value = termsOf(size).reduce((sum, term, k) => sum + term * coefficients[k], 0);
      console.log(`    projected for ${describe(size)}: ${value.toPrecision(2)}`);
    }
  }
  measureFirstRank(workshop);
}

/** Runs with many parts that are also large do not fit one machine, so the first rank's cut is measured alone. */
function measureFirstRank({ folder }) {
  const script = fileURLToPath(new URL('./cut-clusters.js', import.meta.url));
  const [few, many] = [2, PARTS_OF_CLUSTERS].map((parts) =>
    measure([process.execPath, script, `${parts}`], { cwd: folder }),
  );
  const [seconds, bytes] = [many.stdout - few.stdout, many.bytes - few.bytes].map((value) =>
    (value / PARTS_OF_CLUSTERS).toPrecision(2),
  );
  console.log(`  more on the first rank, for large parts: ${seconds} P seconds and ${bytes} P bytes`);
}

const describe = ({ N, C, P, R }) => `N ${N.toPrecision(2)}, C ${C.toPrecision(2)}, P ${P}, R ${R}`;

function measureJob(workshop, { inputRounds, ...job }) {
  const input = workshop.prepareInput(inputRounds);
  const log = join(workshop.folder, 'traffic');
  const environment = {
    OMPI_MCA_pml: 'ob1,monitoring',
    OMPI_MCA_pml_monitoring_enable: '1',
    OMPI_MCA_pml_monitoring_enable_output: '3',
    OMPI_MCA_pml_monitoring_filename: log,
  };
  const { cells, processes } = workshop.runJob({ ...job, input, isGlobal: true, environment });
  const run = { N: cells, C: input.cells, P: job.parts, R: job.ranks, processes };
  run.traffic = readTraffic(`${log}.${job.ranks - 1}.prof`);
  console.log(`  ${describe(run)}: ${QUANTITIES.map(({ of }) => of(run).toPrecision(3)).join(', ')}`);
  return run;
}

/** Open MPI's own count of what a rank sent, the messages of collective calls included. */
function readTraffic(file) {
  const rows = [...readFileSync(file, 'utf8').matchAll(/^E\t\d+\t\d+\t(\d+) bytes\t(\d+) msgs/gm)];
  const [bytes, messages] = [1, 2].map((column) => rows.reduce((sum, row) => sum + Number(row[column]), 0));
  return { bytes, messages };
}
