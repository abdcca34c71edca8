// Chef's job at size, and across MPI ranks on this machine.
//   npm run bench -- scale [parts] [size] [huge] [ranks] [msh] [model] [bz2] [quick]
import { statfsSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { median } from './processes.js';
import { CORPUS_MESH, Workshop, mebibytes } from './scale/workshop.js';
import { fitModel } from './scale/model.js';
import { compareOneFile } from './scale/one-file.js';

const PARTS = 4096;
const CASE_BYTES_PER_TET = 40;
const TURNS = 3;
const TARGETS = { manyParts: 2.5, bytes: 2 ** 31, timePerCell: 1.3, memoryShare: 0.4 };
const SECTIONS = {
  parts: comparePartCounts,
  size: compareSizes,
  huge: compareHugeCases,
  ranks: compareRanks,
  msh: compareOneFile,
  model: fitModel,
};

const verdict = (isMet) => (isMet ? 'met' : 'MISSED');

export function run(words) {
  const unknown = words.find((word) => !Object.hasOwn(SECTIONS, word) && word !== 'bz2' && word !== 'quick');
  if (unknown) throw new Error(`"${unknown}" is none of parts, size, huge, ranks, msh, model, bz2 and quick.`);
  const chosen = words.filter((word) => Object.hasOwn(SECTIONS, word));
  const rounds = words.includes('quick') ? 3 : 4;
  if (rounds < 4) console.log('A quick run refines once less than the targets ask.');
  const workshop = new Workshop({ isCompressed: words.includes('bz2') });
  try {
    for (const name of chosen.length > 0 ? chosen : ['size', 'ranks']) SECTIONS[name](workshop, rounds);
  } finally {
    workshop.close();
  }
}

function comparePartCounts(workshop, rounds) {
  const turns = Array.from({ length: TURNS }, () =>
    [2, PARTS].map((parts) => workshop.runJob({ rounds: rounds - 1, parts })),
  );
  const spread = (values) =>
    `${median(values).toFixed(2)} (${Math.min(...values).toFixed(2)} to ${Math.max(...values).toFixed(2)})`;
  console.log(`One machine, ${turns[0][0].cells} tets`);
  for (const runs of [0, 1].map((k) => turns.map((turn) => turn[k]))) {
    const { parts, cutFaces, elementImbalance, vertexImbalance, stageSeconds } = runs[0].summary;
    const stages = Object.keys(stageSeconds).map(
      (stage) => `${stage} ${median(runs.map(({ summary }) => summary.stageSeconds[stage])).toFixed(1)}`,
    );
    console.log(
      `  ${parts} parts: ${spread(runs.map(({ seconds }) => seconds))} s, ${mebibytes(runs[0].bytes)}, ${cutFaces} cut faces,`,
      `imbalances ${elementImbalance.toFixed(3)} and ${vertexImbalance.toFixed(3)}\n    ${stages.join(', ')}`,
    );
  }
  const ratios = turns.map(([few, many]) => many.seconds / few.seconds);
  console.log(
    `  ${spread(ratios)} times; target ${TARGETS.manyParts}: ${verdict(median(ratios) <= TARGETS.manyParts)}`,
  );
}

function compareHugeCases(workshop, rounds) {
  const { bavail, bsize } = statfsSync(workshop.folder);
  const needed = CASE_BYTES_PER_TET * CORPUS_MESH.cells * 8 ** (rounds + 1);
  if (bavail * bsize < needed)
    throw new Error(`The case needs ${mebibytes(needed)} in ${workshop.folder}. Free some, or set TMPDIR.`);
  compareSizes(workshop, rounds + 1, { isCaseOnly: true, timePerCell: 1 });
}

function compareSizes(workshop, rounds, { isCaseOnly = false, timePerCell = TARGETS.timePerCell } = {}) {
  console.log(`One machine, ${PARTS} parts${isCaseOnly ? ', without an output mesh' : ''}`);
  const runs = [];
  for (const own of [rounds - 1, rounds]) {
    const { seconds, bytes, cells, summary } = workshop.runJob({ rounds: own, parts: PARTS, isCaseOnly });
    const microseconds = (1e6 * seconds) / cells;
    console.log(
      `  RecursiveUR ${own}: ${cells} tets on ${summary.threads} threads in ${seconds.toFixed(1)} s,`,
      `${microseconds.toPrecision(2)} µs a cell, ${mebibytes(bytes)};`,
      `imbalances ${summary.elementImbalance.toFixed(3)} and ${summary.vertexImbalance.toFixed(3)}`,
    );
    runs.push({ microseconds, bytes });
  }
  const [{ bytes }, ratio] = [runs[1], runs[1].microseconds / runs[0].microseconds];
  console.log(`  memory ${mebibytes(bytes)}; target under 2 GiB: ${verdict(bytes < TARGETS.bytes)}`);
  console.log(`  time per cell ${ratio.toFixed(2)} times; target ${timePerCell}: ${verdict(ratio <= timePerCell)}`);
}

function compareRanks(workshop, rounds) {
  const [coarse, fine] = [workshop.prepareInput(0), workshop.prepareInput(2)];
  const baselines = { 'a dry run of the coarse mesh': workshop.dryRunBytes(), 'an idle rank': workshop.idleBytes() };
  console.log("An input of 16 parts on MPI ranks. Node's own memory is taken in two ways");
  const jobs = {
    [`RecursiveUR ${rounds} into ${PARTS} parts`]: { input: coarse, rounds, parts: PARTS },
    [`${fine.cells} tets partitioned globally into 64 parts`]: { input: fine, rounds: 0, parts: 64, isGlobal: true },
  };
  for (const [title, job] of Object.entries(jobs)) {
    const runs = [];
    for (const ranks of [1, 4]) runs.push(workshop.runJob({ ...job, ranks, isHashed: true }));
    if (!isDeepStrictEqual(runs[0].hashes, runs[1].hashes)) throw new Error('1 and 4 ranks wrote different files.');
    const [one, four] = runs.map(({ processes }) => Math.max(...processes.map(({ bytes }) => bytes)));
    console.log(`  ${title}: ${mebibytes(one)} on 1 rank, at most ${mebibytes(four)} on each of 4; the same files`);
    for (const [name, own] of Object.entries(baselines)) {
      const share = (four - own) / (one - own);
      const outcome = `target under ${TARGETS.memoryShare}: ${verdict(share < TARGETS.memoryShare)}`;
      console.log(`    less ${mebibytes(own)} for ${name}: ${share.toFixed(2)}; ${outcome}`);
    }
  }
}
