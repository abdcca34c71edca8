// `meshloom adapt` beside Mmg, as whole processes. MMG is the path of mmg3d_O3, from conda-forge's mmgsuite.
//   npm run bench -- adapt            one call to about 600,000 tets
//   npm run bench -- adapt threads [PAIRS]    only its runs on one thread and on two, without Mmg
//   npm run bench -- adapt scale      the same, and ten times the tets
//   npm run bench -- adapt quality    the loops of six calls
//   npm run bench -- adapt ranks [TETS] [OUTPUT…]    the memory of 4 MPI ranks beside that of 1
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CaseFolder, createBoxModel, generateBox, writeDmg, writeSmb } from '../../packages/meshloom/dist/index.js';
import { judge, LOOP_CASES, LOOP_SCALES, startMeshOf, writeMetric } from '../test/adapt-cases.js';
import { launcherFor } from '../test/mpi.js';
import { measure, median, withRange } from './processes.js';

const BIN = fileURLToPath(new URL('../../packages/meshloom/bin/meshloom.js', import.meta.url));
const TIMED = { mesh: 'timing/cube-linear-fine', metric: 'linear' };
const SCALE = 0.43;
const QUICK_EFFORT = '0.1';
const PAIRS = 5;

export function run([mode = 'speed', ...rest]) {
  const modes = {
    speed: compareWithMmg,
    threads: compareThreads,
    scale: compareSizes,
    quality: runLoops,
    ranks: compareRanks,
  };
  if (!Object.hasOwn(modes, mode)) throw new Error(`The modes are ${Object.keys(modes).join(', ')}.`);
  if (!existsSync(startMeshOf(TIMED.mesh))) throw new Error('This benchmark needs the corpus in ../shared.');
  const folder = mkdtempSync(join(tmpdir(), 'meshloom-bench-'));
  try {
    modes[mode](folder, rest);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const ours = (input, ...flags) => [
  process.execPath,
  BIN,
  'adapt',
  input,
  '-o',
  'out.meshb',
  '--metric',
  'metric.solb',
  ...flags,
];

function printRow(name, { seconds, bytes, processes }, { valid, tets, length, quality }) {
  if (!valid) throw new Error(`${name} gave an invalid mesh.`);
  const fit = `${(100 * length.unitShare).toFixed(2)}% unit, quality ${quality.min.toFixed(3)} to ${quality.mean.toFixed(3)} (mean)`;
  const cost = `${seconds.toFixed(1)} s (CPU ${processes[0].cpuSeconds.toFixed(1)}), ${(bytes / 1e6).toFixed(0)} MB`;
  console.log(`${name.padEnd(26)} ${String(tets).padStart(8)} tets, ${fit}, ${cost}`);
}

function printVerdict(name, value, target, isMet = value >= target) {
  console.log(`${name}: ${value.toFixed(2)} (target ${target}): ${isMet ? 'met' : 'MISSED'}`);
}

/** Times one thread and two in turns, as a machine's speed drifts. Gives the median costs, and leaves the result. */
function compareThreads(folder, [pairs = PAIRS]) {
  const input = startMeshOf(TIMED.mesh);
  writeMetric(input, join(folder, 'metric.solb'), TIMED.metric, SCALE);
  // The first run after a build fills the cache of compiled code.
  measure(ours(input, '--threads', '2', '--effort', '0'), { cwd: folder });
  const hashes = new Set();
  const runs = Array.from({ length: Number(pairs) }, () =>
    ['1', '2'].map((threads) => {
      const cost = measure(ours(input, '--threads', threads), { cwd: folder });
      hashes.add(
        createHash('sha256')
          .update(readFileSync(join(folder, 'out.meshb')))
          .digest('hex'),
      );
      return cost;
    }),
  );
  if (hashes.size > 1) throw new Error('The runs gave different files.');
  const costs = [0, 1].map((k) => {
    const seconds = runs.map((pair) => pair[k].seconds);
    console.log(`${k + 1} thread(s): ${withRange(seconds)}`);
    return runs[seconds.indexOf(median(seconds))][k];
  });
  const ratios = runs.map(([one, two]) => one.seconds / two.seconds);
  const range = [Math.min(...ratios), Math.max(...ratios)].map((ratio) => ratio.toFixed(2)).join('–');
  printVerdict(`two threads over one, median of ${pairs} pairs (${range})`, median(ratios), 1.7);
  return costs;
}

function compareWithMmg(folder, rest) {
  if (!process.env.MMG) throw new Error('Set MMG to the path of mmg3d_O3.');
  const input = startMeshOf(TIMED.mesh);
  const judgeResult = () => judge(join(folder, 'out.meshb'), TIMED, SCALE);
  const [[one, two], ownFit] = [compareThreads(folder, rest), judgeResult()];
  printRow('meshloom, 1 thread', one, ownFit);
  printRow('meshloom, 2 threads', two, ownFit);
  const time = (name, command) => {
    const [cost, fit] = [measure(command, { cwd: folder }), judgeResult()];
    printRow(name, cost, fit);
    return { ...cost, figures: [fit.length.unitShare, fit.quality.min, fit.quality.mean] };
  };
  const quick = time(`meshloom, effort ${QUICK_EFFORT}`, ours(input, '--threads', '1', '--effort', QUICK_EFFORT));
  const mmg = time('Mmg', [process.env.MMG, '-in', input, '-met', 'metric.solb', '-out', 'out.meshb', '-hgrad', '-1']);
  printVerdict('times as fast as Mmg on one thread', mmg.seconds / one.seconds, 2);
  const isAsGood = quick.figures.every((figure, k) => figure >= mmg.figures[k]);
  printVerdict(
    'times as fast at its quality',
    mmg.seconds / quick.seconds,
    5,
    isAsGood && mmg.seconds >= 5 * quick.seconds,
  );
  printVerdict('MB on one thread', one.bytes / 1e6, 250, one.bytes < 250e6);
}

function compareSizes(folder) {
  const input = startMeshOf(TIMED.mesh);
  const [small, large] = [SCALE, SCALE / Math.cbrt(10)].map((scale) => {
    writeMetric(input, join(folder, 'metric.solb'), TIMED.metric, scale);
    const cost = measure(ours(input, '--threads', '1', '--json'), { cwd: folder });
    const { tets, unitShare, leastQuality, meanQuality } = JSON.parse(cost.stdout).after;
    // The judge would take longer than the run, so these are the command's own figures.
    printRow(`scale ${scale.toFixed(2)}`, cost, {
      valid: leastQuality > 0,
      tets,
      length: { unitShare },
      quality: { min: leastQuality, mean: meanQuality },
    });
    return cost.seconds / tets;
  });
  printVerdict('time for each tet, large over small', large / small, 1.2, large <= 1.2 * small);
}

function runLoops(folder) {
  for (const row of LOOP_CASES) {
    const costs = LOOP_SCALES.map((scale, call) => {
      const input = call === 0 ? startMeshOf(row.mesh) : join(folder, 'out.meshb');
      writeMetric(input, join(folder, 'metric.solb'), row.metric, scale);
      return measure(ours(input, '--threads', '1', ...(row.periodic ? ['--periodic', row.periodic] : [])), {
        cwd: folder,
      });
    });
    const total = (of) => costs.reduce((sum, cost) => sum + of(cost), 0);
    const cost = {
      seconds: total(({ seconds }) => seconds),
      bytes: Math.max(...costs.map(({ bytes }) => bytes)),
      processes: [{ cpuSeconds: total(({ processes }) => processes[0].cpuSeconds) }],
    };
    printRow(`${row.mesh}, ${row.metric}`, cost, judge(join(folder, 'out.meshb'), row));
  }
}

/** A box of 48,000 tets is refined evenly, with the least effort: by the command into each output, and by `chef`. */
function compareRanks(folder, [tets = 3e6, ...chosen]) {
  const size = Math.cbrt(9.6 / Number(tets));
  const mesh = generateBox({ divisions: [20, 20, 20] });
  const fieldOf = (name, columns) => ({
    name,
    columns,
    values: new Float64Array((columns * mesh.coordinates.length) / 3).fill(size),
  });
  mkdirSync(join(folder, 'mesh'));
  writeSmb(join(folder, 'mesh/0.smb'), { mesh, partCount: 1 });
  writeDmg(join(folder, 'mesh/model.dmg'), createBoxModel());
  new CaseFolder(folder, 1).writeRestart(0, { step: 0, fields: [fieldOf('solution', 5), fieldOf('errors', 10)] });
  writeFileSync(join(folder, 'geom.spj'), 'surf ID: 1 2 1\n');
  const settings = {
    modelFileName: 'mesh/model.dmg',
    attributeFileName: 'geom.spj',
    meshFileName: 'mesh/',
    ensa_dof: 5,
    SolutionMigration: 1,
    adaptFlag: 1,
    AdaptStrategy: 1,
    adaptEffort: 0,
    maxAdaptIterations: 10,
    numTotParts: 16,
  };
  writeFileSync(
    join(folder, 'adapt.inp'),
    Object.entries(settings)
      .map((entry) => `${entry.join(' ')}\n`)
      .join(''),
  );
  for (const output of chosen.length > 0 ? chosen : ['out.meshb', 'out/', 'chef']) {
    const args =
      output === 'chef' ? ['chef'] : ['adapt', 'mesh/', '-o', output, '--size', String(size), '--effort', '0'];
    const [one, four] = [1, 4].map((ranks) => {
      rmSync(join(folder, '0'), { recursive: true, force: true });
      const { processes } = measure([process.execPath, BIN, ...args], {
        cwd: folder,
        ...launcherFor('openmpi-bin', ranks),
      });
      return processes.map(({ bytes }) => Math.round(bytes / 1e6)).sort((a, b) => b - a);
    });
    console.log(`${output.padEnd(10)} 1 rank: ${one} MB; 4 ranks: ${four.join(', ')} MB`);
  }
}
