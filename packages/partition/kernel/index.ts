// What the host calls. It opens a graph, fills the arrays, seals it, and then asks for any number of results.
import { ints, Ints, reals, Reals } from './arrays';
import { Assignment } from './assignment';
import { Best } from './best';
import { coarsenTo } from './coarsen';
import { finish, unloadSmoothly } from './finish';
import { Graph } from './graph';
import { Fault, grainOf, inspect } from './inspect';
import { hasLocality } from './locality';
import { Mover } from './mover';
import { runCycle } from './multilevel';
import { joinStrayPieces } from './pieces';
import { countAttempts, planCycle, planImprovement } from './plan';
import { seedRandom } from './random';
import { Reordering } from './reorder';
import { roughenBorders } from './roughen';
import { settle } from './settle';

/** A moved node of the mean weight counts as this much of a mean edge. */
const HOME_PULL = 0.1;
/** In cut edges for each node. */
const THIN_BORDER = 0.06;

const arenaStart = markArena();
let source = changetype<Graph>(0);
let graph = changetype<Graph>(0);
let newToOld = changetype<Ints>(0);
let caps = changetype<Reals>(0);
/** A number for each node, in the host's order: what a call starts from, and then its result. */
let labels = changetype<Ints>(0);
let mover = changetype<Mover>(0);
let partCount = 0;

/** Gives the addresses of the offsets, neighbours, edge weights, node weights, caps and labels. */
export function open(nodeCount: i32, edgeCount: i32, parts: i32, seed: i32): Ints {
  releaseArena(arenaStart);
  seedRandom(seed);
  partCount = parts;
  const addresses = ints(6);
  caps = reals(2 * parts);
  labels = ints(nodeCount);
  newToOld = ints(nodeCount);
  graph = new Graph(nodeCount, edgeCount);
  source = new Graph(nodeCount, edgeCount);
  addresses[0] = changetype<i32>(source.offsets);
  addresses[1] = changetype<i32>(source.neighbours);
  addresses[2] = changetype<i32>(source.edgeWeights);
  addresses[3] = changetype<i32>(source.nodeWeights);
  addresses[4] = changetype<i32>(caps);
  addresses[5] = changetype<i32>(labels);
  return addresses;
}

/** With `isUniform`, the host has filled only the first edge weight. */
export function seal(edgeCount: i32, isUniform: bool): Fault {
  if (isUniform) source.weightMask = 0;
  const fault = inspect(source, edgeCount);
  if (fault !== Fault.None) return fault;
  if (hasLocality(source)) {
    graph = source;
    for (let node = 0; node < graph.nodeCount; node++) newToOld[node] = node;
  } else new Reordering(source, graph, newToOld).run();
  graph.seal();
  if (graph.totalWeight === Infinity) return Fault.NodeWeight;
  if (graph.totalWeight === 0) graph.weighEqually();
  mover = new Mover(graph);
  return Fault.None;
}

/** The most that a part may weigh, raised to what whole nodes force on some part. */
export function capFor(imbalance: f64): f64 {
  const mean = graph.totalWeight / partCount;
  const grain = grainOf(graph);
  const cap = max(imbalance * mean, graph.heaviest);
  if (grain === 0) return cap;
  // The small margin is for the rounding of sums of fractions.
  return grain * (max(floor(cap / grain), ceil(mean / grain - 1e-6)) + (floor(grain) === grain ? 0 : 1e-3));
}

export function partition(effort: f64): void {
  const mark = markArena();
  const assignment = new Assignment(graph, partCount, caps);
  const plan = planCycle(graph, partCount, mover, effort);
  runCycle(assignment, plan);
  finish(assignment, mover);
  const attempts = countAttempts(graph, partCount, effort);
  if (attempts > 1) {
    const best = new Best(assignment);
    best.attempt.copyFrom(assignment);
    best.consider();
    plan.isRandom = true;
    for (let attempt = 1; attempt < attempts; attempt++) {
      runCycle(best.attempt, plan);
      finish(best.attempt, mover);
      best.consider();
    }
  }
  writeLabels(assignment.nodeToPart);
  releaseArena(mark);
}

/** One cycle from the partition in the labels. */
export function improve(effort: f64): void {
  const mark = markArena();
  const assignment = readAssignment();
  runCycle(assignment, planImprovement(graph, partCount, mover, effort));
  finish(assignment, mover);
  writeLabels(assignment.nodeToPart);
  releaseArena(mark);
}

/** Meets the caps with few moves, on all levels. */
export function rebalance(): void {
  const mark = markArena();
  const assignment = readAssignment();
  joinStrayPieces(assignment);
  if (assignment.overload() > 0 || assignment.countEmptyParts() > 0) {
    assignment.settleDown(homePull());
    runCycle(assignment, planImprovement(graph, partCount, mover, 0));
    finish(assignment, mover);
  }
  writeLabels(assignment.nodeToPart);
  releaseArena(mark);
}

/** Meets caps that the parts are near to, on the finest level alone. */
export function adjust(): void {
  const mark = markArena();
  const assignment = readAssignment();
  // Annealing moves many nodes of the border, which are few of all only if the parts are large.
  const isBorderThin = assignment.cut() < THIN_BORDER * graph.meanEdgeWeight() * graph.nodeCount;
  if (isBorderThin) settle(assignment, planImprovement(graph, partCount, mover, 1));
  else {
    assignment.settleDown(homePull());
    unloadSmoothly(assignment, mover);
  }
  finish(assignment, mover);
  writeLabels(assignment.nodeToPart);
  releaseArena(mark);
}

/** Spends the quotas, which follow the caps in memory, on longer borders. */
export function roughen(): void {
  const mark = markArena();
  const assignment = readAssignment();
  roughenBorders(assignment, mover, caps.from(partCount));
  writeLabels(assignment.nodeToPart);
  releaseArena(mark);
}

/** Labels each node with its cluster. */
export function cluster(count: i32): void {
  const mark = markArena();
  writeLabels(coarsenTo(graph, count));
  releaseArena(mark);
}

function homePull(): f64 {
  return (HOME_PULL * graph.meanEdgeWeight() * graph.nodeCount) / graph.totalWeight;
}

function readAssignment(): Assignment {
  const assignment = new Assignment(graph, partCount, caps);
  for (let node = 0; node < graph.nodeCount; node++) assignment.nodeToPart[node] = labels[newToOld[node]];
  assignment.recount();
  return assignment;
}

function writeLabels(values: Ints): void {
  for (let node = 0; node < graph.nodeCount; node++) labels[newToOld[node]] = values[node];
}
