import { ints, Ints, reals } from './arrays';
import { Assignment } from './assignment';
import { Best } from './best';
import { ClusterLimits } from './cluster';
import { coarsen } from './coarsen';
import { Graph, subgraph } from './graph';
import { growHalf } from './grow';
import { joinStrayPieces } from './pieces';
import { Plan, planBisection, planTrial } from './plan';
import { randomBelow } from './random';
import { settle } from './settle';

/** Coarsening stops when a level keeps more than this share of the nodes. */
const STALL = 0.9;
const CLUSTER_SIZE = 4;
/** In mean nodes of the coarsest level. */
const HEAVIEST_CLUSTER = 1.5;
/** In heaviest nodes of a level. It is taken back level by level. */
const COARSE_SLACK = 0.3;

/** Coarsens the graph, splits the coarsest level, and settles the parts on each level on the way back. */
export function runCycle(assignment: Assignment, plan: Plan): void {
  const graph = assignment.graph;
  const mark = markArena();
  if (plan.trials > 1 && graph.nodeCount <= plan.trialSize) {
    runTrials(assignment, plan);
    if (plan.sweeps > 0) settle(assignment, plan);
  } else {
    if (!inheritFromCoarser(assignment, plan) && !plan.isGiven) splitCoarsest(assignment, plan);
    releaseArena(mark);
    settle(assignment, plan);
  }
  releaseArena(mark);
}

function runTrials(assignment: Assignment, plan: Plan): void {
  const best = new Best(assignment);
  const trial = planTrial(plan);
  for (let k = 0; k < plan.trials; k++) {
    runCycle(best.attempt, trial);
    if (assignment.graph.nodeCount <= plan.joinSize && joinStrayPieces(best.attempt)) settle(best.attempt, trial);
    best.consider();
  }
}

/** Tells whether there is a coarser level. */
function inheritFromCoarser(fine: Assignment, plan: Plan): bool {
  const nodeCount = fine.graph.nodeCount;
  if (nodeCount <= plan.coarsestSize) return false;
  const limits = new ClusterLimits();
  const size = fine.graph === plan.finest ? plan.firstClusterSize : CLUSTER_SIZE;
  limits.size = min(size, 1 + nodeCount / plan.coarsestSize);
  limits.heaviest = (HEAVIEST_CLUSTER * fine.graph.totalWeight) / plan.coarsestSize;
  if (plan.isRandom) limits.firstSeed = randomBelow(fine.graph.nodeCount);
  if (plan.isGiven) limits.nodeToGroup = fine.nodeToPart;
  const fineToCoarse = ints(nodeCount);
  const graph = coarsen(fine.graph, limits, fineToCoarse);
  if (graph.nodeCount > STALL * nodeCount) return false;
  const coarse = new Assignment(graph, fine.partCount, fine.caps);
  coarse.slack = max(fine.slack, COARSE_SLACK * graph.heaviest);
  if (plan.isGiven) {
    for (let node = 0; node < nodeCount; node++) coarse.nodeToPart[fineToCoarse[node]] = fine.nodeToPart[node];
    coarse.recount();
    if (fine.homes) coarse.settleDown(fine.homePull);
  }
  runCycle(coarse, plan);
  fine.project(coarse, fineToCoarse);
  return true;
}

function splitCoarsest(assignment: Assignment, plan: Plan): void {
  if (assignment.partCount === 2) growHalf(assignment, plan.mover, plan.seeds);
  else {
    bisectRecursively(assignment.graph, assignment.partCount, assignment.caps[0], assignment.nodeToPart, plan);
    assignment.recount();
  }
}

function bisectRecursively(graph: Graph, partCount: i32, cap: f64, nodeToPart: Ints, outer: Plan): void {
  if (partCount === 1 || graph.nodeCount <= partCount || graph.totalWeight === 0) {
    for (let node = 0; node < graph.nodeCount; node++) nodeToPart[node] = min(node, partCount - 1);
    return;
  }
  const mark = markArena();
  const lowerCount = partCount >> 1;
  // The room that the caps leave is shared among the bisections still to come.
  const room = max(0, cap * partCount - graph.totalWeight) / (32 - clz(partCount - 1));
  const caps = reals(2);
  caps[0] = ((graph.totalWeight + room) * lowerCount) / partCount;
  caps[1] = graph.totalWeight + room - caps[0];
  const halves = new Assignment(graph, 2, caps);
  halves.slack = graph.heaviest / 2;
  runCycle(halves, planBisection(graph, partCount, outer));
  const oldToNew = ints(graph.nodeCount);
  for (let side = 0; side < 2; side++) {
    const half = subgraph(graph, halves.nodeToPart, side, oldToNew);
    const halfToPart = ints(half.nodeCount);
    bisectRecursively(half, side ? partCount - lowerCount : lowerCount, cap, halfToPart, outer);
    for (let node = 0; node < graph.nodeCount; node++)
      if (halves.nodeToPart[node] === side) nodeToPart[node] = side * lowerCount + halfToPart[oldToNew[node]];
  }
  releaseArena(mark);
}
