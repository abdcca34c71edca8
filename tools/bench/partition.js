// Cut and time beside Debian's METIS, on the same dual graphs; then the final cut of `meshloom chef`, which partitions
// before it refines.
//   npm run bench -- partition [MESH...]
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cutWeight, dualGraph, imbalanceOf, runChef } from '../../packages/meshloom/dist/index.js';
import { DIAPHRAGM, MESHES } from './partition/meshes.js';
import { measure, median } from './processes.js';

const PART_COUNTS = [4, 64, 1024];
const IMBALANCE = 1.03;
/** The machine's speed drifts, so the programs take turns, and each keeps its best. */
const TURNS = 3;
const TARGETS = { meanCut: 0.97, worstCut: 1.05, time: 1 };
const COLUMNS = { mesh: -18, cells: 8, parts: 6, 'METIS cut': 10, 'our cut': 8, ratio: 6, imbalance: 10 };
const TIME_COLUMNS = { 'METIS s': 8, 'our s': 7, 'time ratio': 11, 'first call s': 13 };
const CHEF_COLUMNS = { vertices: 9, 'METIS s': 8, 'stage s': 8 };

const driver = (name) => fileURLToPath(new URL(`./partition/${name}`, import.meta.url));

export async function run(wanted) {
  const names = chooseMeshes(wanted);
  const folder = mkdtempSync(join(tmpdir(), 'meshloom-bench-'));
  try {
    const metis = join(folder, 'metis-driver');
    execFileSync('cc', ['-O2', driver('metis-driver.c'), '-l:libmetis.so.5', '-o', metis]);
    printHeader(TIME_COLUMNS);
    const rows = names.flatMap((name) => compareOnGraph(name, metis, folder));
    printCutVerdicts(rows);
    printVerdict(
      'worst time ratio',
      Math.max(...rows.map(({ ours, theirs }) => ours.time / theirs.time)),
      TARGETS.time,
    );

    const refinedRows = rows.filter(({ name }) => MESHES[name].chefInput);
    if (refinedRows.length === 0) return;
    console.log('\nmeshloom chef from the coarse mesh, beside METIS on the refined one');
    printHeader(CHEF_COLUMNS);
    const chefRows = [];
    for (const row of refinedRows) chefRows.push(await compareThroughChef(row, folder));
    printCutVerdicts(chefRows);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function chooseMeshes(wanted) {
  const known = Object.keys(MESHES);
  if (wanted.some((name) => !known.includes(name))) throw new Error(`The meshes are ${known.join(', ')}.`);
  const hasCorpus = existsSync(DIAPHRAGM);
  if (!hasCorpus) console.log('There is no corpus in ../shared, so the diaphragm is left out.');
  return (wanted.length > 0 ? wanted : known).filter((name) => hasCorpus || !MESHES[name].needsCorpus);
}

function compareOnGraph(name, metis, folder) {
  const graph = dualGraph(MESHES[name].make(folder));
  const cells = graph.nodeWeights.length;
  const arrays = [Int32Array.of(cells), graph.offsets, graph.neighbours, new Int32Array(graph.nodeWeights)];
  writeFileSync(join(folder, 'graph'), Buffer.concat(arrays.map(({ buffer }) => new Uint8Array(buffer))));
  return PART_COUNTS.map((parts) => {
    const programs = [[metis], [process.execPath, driver('ours.js')]];
    const turns = Array.from({ length: TURNS }, () =>
      programs.map((program) => runPartitioner(program, graph, parts, folder)),
    );
    const [theirs, ours] = programs.map((_, k) => turns.map((turn) => turn[k]).sort((a, b) => a.time - b.time)[0]);
    if (ours.isInvalid) throw new Error(`${name} in ${parts} parts has an empty or overloaded part.`);
    const row = { name, cells, parts, ours, theirs };
    const times = [theirs.time.toFixed(3), ours.time.toFixed(3), (ours.time / theirs.time).toFixed(2)];
    printRow(row, TIME_COLUMNS, [...times, ours.firstTime.toFixed(3)]);
    return row;
  });
}

/** Each is a process of its own that times its calls. Both results are judged here. */
function runPartitioner(program, graph, parts, cwd) {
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

async function compareThroughChef(row, folder) {
  const { name, cells, parts, theirs } = row;
  const common = { ensa_dof: 6, SolutionMigration: 0, partitionMethod: 'graph', numTotParts: parts };
  const lines = Object.entries({ ...common, ...MESHES[name].chefInput(folder) }).map(([key, value]) =>
    key.endsWith('FileName') ? `${key} "${value}"` : `${key} ${value}`,
  );
  writeFileSync(join(folder, 'adapt.inp'), `${lines.join('\n')}\n`);
  const summary = await runChef({ folder, threads: 2 });
  rmSync(summary.files.case, { recursive: true });
  if (Object.values(summary.cells).reduce((a, b) => a + b) !== cells) throw new Error(`Chef made another ${name}.`);
  const result = { ...row, ours: { cut: summary.cutFaces, imbalance: summary.elementImbalance } };
  const times = [theirs.time, summary.stageSeconds.partition].map((seconds) => seconds.toFixed(3));
  printRow(result, CHEF_COLUMNS, [summary.vertexImbalance.toFixed(3), ...times]);
  return result;
}

/** A negative width aligns to the left. */
function printLine(extraColumns, values) {
  const widths = Object.values({ ...COLUMNS, ...extraColumns });
  const align = (text, width) => (width < 0 ? text.padEnd(-width) : text.padStart(width));
  console.log(values.map((value, column) => align(`${value}`, widths[column])).join(' '));
}

function printHeader(extraColumns) {
  printLine(extraColumns, Object.keys({ ...COLUMNS, ...extraColumns }));
}

function printRow({ name, cells, parts, ours, theirs }, extraColumns, extras) {
  const ratios = [ours.cut / theirs.cut, ours.imbalance].map((ratio) => ratio.toFixed(3));
  printLine(extraColumns, [name, cells, parts, theirs.cut, ours.cut, ...ratios, ...extras]);
}

function printCutVerdicts(rows) {
  const ratios = rows.map(({ ours, theirs }) => ours.cut / theirs.cut);
  printVerdict(
    'geometric mean of the cut ratios',
    ratios.reduce((a, b) => a * b) ** (1 / rows.length),
    TARGETS.meanCut,
  );
  printVerdict('worst cut ratio', Math.max(...ratios), TARGETS.worstCut);
}

function printVerdict(label, value, target) {
  console.log(`${label}: ${value.toFixed(3)}; target ${target}: ${value <= target ? 'met' : 'MISSED'}`);
}
