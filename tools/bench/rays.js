// Ray queries beside Debian's Embree, three-mesh-bvh and MOAB. MOAB is the folder that holds its include/ and lib/.
// npm run bench -- rays [small] [large] [agree] [threads] [track]
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { measure, median } from './processes.js';
import { compareAnswers } from './rays/agree.js';
import { readArray } from './rays/driver.js';
import { bumpyTorus, randomRays } from './rays/scene.js';
import { compareThreads } from './rays/threads.js';
import { trackParticles } from './rays/track.js';

const GRIDS = { small: 100, large: 707 };
const RAYS = 100_000;
const LOCATIONS = 25_000;

/** The programs take turns, so that a slow spell of the machine hits them all. The slow ones take part in the first few. */
const TURNS = { meshloom: 7, Embree: 7, MOAB: 3, 'three-mesh-bvh': 3 };

const TARGETS = [
  { task: 'fire', peer: 'MOAB', times: 10 },
  { task: 'fire', peer: 'three-mesh-bvh', times: 5 },
  { task: 'fire', peer: 'Embree', times: 1 },
  { task: 'fireSingly', peer: 'Embree', times: 0.75 },
  { task: 'build', peer: 'Embree', times: 1, only: 'large' },
  { task: 'contain', peer: 'MOAB', times: 10 },
  { task: 'closest', peer: 'MOAB', times: 4 },
  { task: 'build', peer: 'MOAB', times: 4, only: 'large' },
];

/** How far a peer's answers may be from ours, and for what share of the rays they may be further. */
const DOUBLES = { tolerance: 1e-9, outliers: 0 };
const SINGLES = { tolerance: 1e-3, outliers: 1e-4 };

const driver = (name) => fileURLToPath(new URL(`./rays/${name}`, import.meta.url));

function compile(source, folder, flags) {
  const program = join(folder, source.replace('.cpp', ''));
  execFileSync('c++', ['-O2', '-std=c++17', '-w', driver(source), '-o', program, ...flags], { stdio: 'inherit' });
  return [program];
}

function moabFlags() {
  const [include, lib] = ['include', 'lib'].map((name) => resolve(process.env.MOAB, name));
  const headers = [include, join(include, 'eigen3'), '/usr/include/eigen3'].map((path) => `-I${path}`);
  return [...headers, `-L${lib}`, `-Wl,-rpath,${lib}`, '-lMOAB'];
}

function findPrograms(folder) {
  const programs = { meshloom: { command: [process.execPath, driver('ours.js')], ...DOUBLES } };
  if (spawnSync('c++', ['-E', '-x', 'c++', '-'], { input: '#include <embree3/rtcore.h>' }).status === 0) {
    programs.Embree = { command: compile('embree-driver.cpp', folder, ['-lembree3']), ...SINGLES };
  } else console.log('libembree-dev or a C++ compiler is not installed, so Embree is left out.');
  programs['three-mesh-bvh'] = { command: [process.execPath, driver('three-driver.js')], ...SINGLES };
  if (process.env.MOAB) programs.MOAB = { command: compile('moab-driver.cpp', folder, moabFlags()), ...DOUBLES };
  else console.log('MOAB is not set, so MOAB is left out.');
  return programs;
}

/** Runs a program, and checks its answers against the first that were given to the same question. */
function timeProgram(name, { command, tolerance, outliers }, cwd, references) {
  const lines = measure(command, { cwd }).stdout.trim().split('\n');
  const seconds = Object.fromEntries(lines.map((line) => line.split(' ')).map(([task, time]) => [task, Number(time)]));
  for (const task of Object.keys(seconds).filter((each) => each !== 'build')) {
    const answers = readArray(join(cwd, task));
    const reference = (references[task.replace('Singly', '')] ??= answers);
    const others = reference.filter((value, k) => !(Math.abs(answers[k] - value) <= tolerance)).length;
    if (others > outliers * reference.length) throw new Error(`${name} gives ${others} other answers to "${task}".`);
  }
  return seconds;
}

/** The median and the range. */
function spread(values) {
  const [middle, least, most] = [median(values), Math.min(...values), Math.max(...values)].map((value) =>
    Number(value.toPrecision(3)).toLocaleString('en'),
  );
  return `${middle} (${least} to ${most})`;
}

function describe(task, times) {
  const count = task.startsWith('closest') ? LOCATIONS : RAYS;
  return task === 'build' ? `${spread(times)} s` : `${spread(times.map((seconds) => count / seconds))} a second`;
}

function report(size, results) {
  for (const [task, ours] of Object.entries(results.meshloom)) {
    console.log(`${task}: ${describe(task, ours)}`);
    const common = task.replace('Singly', '');
    for (const [peer, { [common]: theirs }] of Object.entries(results)) {
      if (peer === 'meshloom' || !theirs) continue;
      const speeds = theirs.map((seconds, turn) => seconds / ours[turn]);
      const { times } =
        TARGETS.find((each) => each.task === task && each.peer === peer && (each.only ?? size) === size) ?? {};
      const verdict = times ? `; target ${times}: ${median(speeds) >= times ? 'met' : 'MISSED'}` : '';
      console.log(`  ${spread(speeds)} times ${peer}, at ${describe(task, theirs)}${verdict}`);
    }
  }
}

function compare(size, programs, cwd) {
  const [scene, rays] = [bumpyTorus(GRIDS[size]), randomRays(RAYS)];
  const arrays = { ...scene, ...rays, locations: rays.origins.subarray(0, 3 * LOCATIONS) };
  for (const [name, values] of Object.entries(arrays)) writeFileSync(join(cwd, name), values);
  console.log(`\n${(scene.triangles.length / 3).toLocaleString('en')} triangles, one thread`);
  const [results, references] = [{}, {}];
  for (let turn = 0; turn < TURNS.meshloom; turn++) {
    for (const [name, program] of Object.entries(programs).filter(([each]) => turn < TURNS[each])) {
      for (const [task, seconds] of Object.entries(timeProgram(name, program, cwd, references)))
        ((results[name] ??= {})[task] ??= []).push(seconds);
    }
  }
  report(size, results);
}

export async function run(args) {
  const known = [...Object.keys(GRIDS), 'agree', 'threads', 'track'];
  if (!args.every((part) => known.includes(part))) throw new Error(`The parts are ${known.join(', ')}.`);
  const parts = args.length > 0 ? args : known;
  const sizes = parts.filter((part) => part in GRIDS);
  const folder = mkdtempSync(join(tmpdir(), 'meshloom-bench-'));
  try {
    const programs = sizes.length > 0 ? findPrograms(folder) : {};
    for (const size of sizes) compare(size, programs, folder);
    if (parts.includes('agree') && process.env.MOAB) compareAnswers(...compile('moab-oracle.cpp', folder, moabFlags()));
    else if (parts.includes('agree')) console.log('MOAB is not set, so no answers are compared with it.');
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  if (parts.includes('threads')) for (const n of Object.values(GRIDS)) await compareThreads(bumpyTorus(n));
  if (parts.includes('track')) await trackParticles(1e8);
}
