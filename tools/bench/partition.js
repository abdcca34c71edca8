// Cut and time beside Debian's METIS, on the same dual graphs; then the final cut of `meshloom chef`, which partitions
// before it refines.
//   npm run bench -- partition [graph] [chef] [MESH...] [PARTS...]
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cutWeight, dualGraph, imbalanceOf } from '../../packages/meshloom/dist/index.js';
import { DIAPHRAGM, MESHES, runChefWith } from './partition/meshes.js';
import { measure, median } from './processes.js';

const PART_COUNTS = [4, 64, 1024];
const [IMBALANCE, VERTEX_IMBALANCE] = [1.03, 1.05];
/** The machine's speed drifts, so the programs take turns. */
const TURNS = 3;
const TARGETS = { meanCut: 0.97, worstCut: 1.05, time: 1 };
const COLUMNS = { mesh: -18, cells: 8, parts: 6, 'METIS cut': 10, 'our cut': 8, ratio: 6, imbalance: 10 };
const TIME_COLUMNS = { 'METIS s': 8, 'our s': 7, 'time ratio': 11, range: 13 };
const SECTIONS = {
  graph: { title: 'partitionGraph', column: { 'first call s': 13 }, runOurs: runOnGraph },
  chef: { title: 'meshloom chef', column: { vertices: 9 }, runOurs: runThroughChef },
};

const driver = (name) => fileURLToPath(new URL(`./partition/${name}`, import.meta.url));

export async function run(words) {
  const { sections, names, partCounts } = choose(words);
  const folder = mkdtempSync(join(tmpdir(), 'meshloom-bench-'));
  try {
    const metis = join(folder, 'metis-driver');
    execFileSync('cc', ['-O2', driver('metis-driver.c'), '-l:libmetis.so.5', '-o', metis]);
    for (const section of sections) {
      const { title, column, runOurs } = SECTIONS[section];
      const columns = { ...COLUMNS, ...TIME_COLUMNS, ...column };
      console.log(`${title}, beside METIS on the final mesh`);
      printLine(columns, Object.keys(columns));
      const rows = [];
      for (const name of names.filter((own) =>
        section === 'graph' ? !MESHES[own].isForChef : MESHES[own].chefInput,
      )) {
        const graph = writeGraph(name, folder);
        for (const parts of partCounts)
          rows.push(await compare({ name, graph, parts, folder }, metis, runOurs, columns));
      }
      if (rows.length > 0) printVerdicts(rows);
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function choose(words) {
  const [known, sections] = [Object.keys(MESHES), Object.keys(SECTIONS)];
  const partCounts = words.map(Number).filter((count) => count > 1 && Number.isInteger(count));
  if (words.some((word) => ![...known, ...sections, ...partCounts.map(String)].includes(word)))
    throw new Error(`Give any of ${[...sections, ...known].join(', ')}, and numbers of parts.`);
  const among = (all) => (all.some((one) => words.includes(one)) ? all.filter((one) => words.includes(one)) : all);
  const hasCorpus = existsSync(DIAPHRAGM);
  if (!hasCorpus) console.log('There is no corpus in ../shared, so the diaphragm is left out.');
  return {
    sections: among(sections),
    names: among(known).filter((name) => hasCorpus || !MESHES[name].needsCorpus),
    partCounts: partCounts.length > 0 ? partCounts : PART_COUNTS,
  };
}

function writeGraph(name, folder) {
  const graph = dualGraph(MESHES[name].make(folder));
  const { offsets, neighbours, nodeWeights } = graph;
  const arrays = [Int32Array.of(nodeWeights.length), offsets, neighbours, new Int32Array(nodeWeights)];
  writeFileSync(join(folder, 'graph'), Buffer.concat(arrays.map(({ buffer }) => new Uint8Array(buffer))));
  return graph;
}

/** Prints a row, and gives its ratios. */
async function compare(task, metis, runOurs, columns) {
  const [theirs, ours] = [[], []];
  for (let turn = 0; turn < TURNS; turn++) {
    theirs.push(runPartitioner([metis], task));
    ours.push(await runOurs(task));
  }
  const ratios = ours.map(({ time }, turn) => time / theirs[turn].time);
  const [cut, time] = [ours[0].cut / theirs[0].cut, median(ratios)];
  const seconds = [theirs, ours].map((turns) => median(turns.map((turn) => turn.time)).toFixed(3));
  const range = `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`;
  const cuts = [theirs[0].cut, ours[0].cut, cut.toFixed(3), ours[0].imbalance.toFixed(3)];
  const size = [task.name, task.graph.nodeWeights.length, task.parts];
  printLine(columns, [...size, ...cuts, ...seconds, time.toFixed(2), range, ours[0].extra.toFixed(3)]);
  return { cut, time };
}

function runOnGraph(task) {
  const result = runPartitioner([process.execPath, driver('ours.js')], task);
  if (result.isInvalid) throw new Error(`${task.name} in ${task.parts} parts has an empty or overloaded part.`);
  return { ...result, extra: result.firstTime };
}

/** Each is a process of its own that times its calls. Both results are judged here. */
function runPartitioner(program, { graph, parts, folder: cwd }) {
  const { nodeWeights } = graph;
  const work = nodeWeights.length + 1000 * parts;
  const repeats = work < 2e5 ? 15 : work < 2e6 ? 3 : 1;
  const { stdout } = measure([...program, 'graph', `${parts}`, `${repeats}`, 'parts'], { cwd });
  const times = stdout.trim().split('\n').map(Number);
  const nodeToPart = new Int32Array(new Uint8Array(readFileSync(join(cwd, 'parts'))).buffer);
  const loads = new Float64Array(parts);
  let [total, heaviest] = [0, 0];
  nodeWeights.forEach((weight, node) => {
    loads[nodeToPart[node]] += weight;
    total += weight;
    heaviest = Math.max(heaviest, weight);
  });
  // Parts of a few cells may have to be up to one cell above the mean.
  const cap = Math.max((IMBALANCE * total) / parts, total / parts + heaviest);
  return {
    cut: cutWeight(graph, nodeToPart),
    imbalance: imbalanceOf(loads),
    isInvalid: loads.some((load) => load === 0 || load > cap),
    time: median(times),
    firstTime: times[0],
  };
}

/** Times the partition stage, on two threads. */
async function runThroughChef({ name, graph, parts, folder }) {
  const summary = await runChefWith(folder, { numTotParts: parts, ...(await MESHES[name].chefInput(folder)) });
  const { cells, cutFaces, elementImbalance, vertexImbalance, stageSeconds } = summary;
  if (Object.values(cells).reduce((a, b) => a + b) !== graph.nodeWeights.length)
    throw new Error(`Chef made another ${name}.`);
  if (elementImbalance > IMBALANCE || vertexImbalance > VERTEX_IMBALANCE)
    throw new Error(`${name} in ${parts} parts has the imbalances ${elementImbalance} and ${vertexImbalance}.`);
  return { cut: cutFaces, imbalance: elementImbalance, time: stageSeconds.partition, extra: vertexImbalance };
}

/** A negative width aligns to the left. */
function printLine(columns, values) {
  const widths = Object.values(columns);
  const align = (text, width) => (width < 0 ? text.padEnd(-width) : text.padStart(width));
  console.log(values.map((value, column) => align(`${value}`, widths[column])).join(' '));
}

function printVerdicts(rows) {
  const cuts = rows.map(({ cut }) => cut);
  printVerdict('geometric mean of the cut ratios', cuts.reduce((a, b) => a * b) ** (1 / rows.length), TARGETS.meanCut);
  printVerdict('worst cut ratio', Math.max(...cuts), TARGETS.worstCut);
  printVerdict('worst time ratio', Math.max(...rows.map(({ time }) => time)), TARGETS.time);
}

function printVerdict(label, value, target) {
  console.log(`${label}: ${value.toFixed(3)}; target ${target}: ${value <= target ? 'met' : 'MISSED'}`);
}
