import { Graph } from './graph';
import { Mover } from './mover';

const COARSEST_NODES_PER_PART = 30;
const COARSEST_OF_BISECTION = 40;
const MOST_SHRINKAGE = 1000;
/** Trials on a small share of the graph cost little, and settle where the cuts run. */
const TRIAL_SHRINKAGE = 16;
/** Trials on more nodes than this tell little more, so a large graph has them on a smaller share. */
const AMPLE_TRIAL_SIZE = 4000;
const LARGE_TRIAL_SHRINKAGE = 100;
const TRIALS = 3;
/** Among more parts, good and bad luck even out. */
const MOST_PARTS_FOR_TRIALS = 8;
const BISECTION_TRIALS = 2;
/** Among more parts, annealing moves nearly every border. Each bisection then gets one try, on a larger coarsest level. */
const MANY_PARTS = 128;
const COARSEST_NODES_FOR_MANY = 40;
const SWEEPS_FOR_MANY = 0.85;
/** Seeds from which a half is grown. */
const SEEDS = 4;
/** A bisection of less than this share of the parts gets one trial and half the seeds, as annealing makes up for it. */
const MINOR_BISECTION = 1.0 / 16;
/** The bisections for a part take as long as the coarsening of this many nodes. */
const NODES_FOR_A_PART: f64 = 1500;
const SHARE_OF_A_NODE = 0.45;
/** A small graph lies in the cache, where sweeps are cheap. */
const LEAST_BUDGET: f64 = 36000;
const MOST_SWEEPS: f64 = 150;
const NODES_TO_SPEND: f64 = 16000;
const MOST_ATTEMPTS = 12;
const FIRST_CLUSTER_SIZE = 12;
/** Nodes with more neighbours than this are taken for hexes, which pack into cubes of eight. */
const HEX_DEGREE: f64 = 5.4;
const HEX_CLUSTER_SIZE = 8;

/** How a multilevel cycle spends its time. */
@unmanaged
export class Plan {
  coarsestSize: i32 = 0;
  /** Nodes in a cluster of the finest level. */
  firstClusterSize: i32 = 4;
  /** The cycle runs this many times from the first level of at most `trialSize` nodes, and goes on with the best. */
  trials: i32 = 1;
  trialSize: i32 = 0;
  /** The trials of each bisection. */
  bisectionTrials: i32 = 1;
  seeds: i32 = SEEDS;
  partCount: i32 = 2;
  /** Parts are put in one piece on the levels of at most this size. */
  joinSize: i32 = 0;
  /** Of annealing on the finest level. */
  sweeps: i32 = 0;
  /** Coarsens differently each time. */
  isRandom: bool = false;
  /** Improves the partition that the assignment holds, instead of making one. */
  isGiven: bool = false;

  constructor(
    public mover: Mover,
    public finest: Graph,
  ) {}
}

export function planCycle(graph: Graph, partCount: i32, mover: Mover, effort: f64): Plan {
  const nodeCount = graph.nodeCount;
  const plan = new Plan(mover, graph);
  const isMany = partCount > MANY_PARTS;
  plan.partCount = partCount;
  plan.coarsestSize = max(
    min((isMany ? COARSEST_NODES_FOR_MANY : COARSEST_NODES_PER_PART) * (partCount as i64), nodeCount) as i32,
    nodeCount / MOST_SHRINKAGE,
  );
  plan.joinSize = max(plan.coarsestSize, nodeCount / TRIAL_SHRINKAGE);
  plan.trialSize = max(plan.coarsestSize, min(plan.joinSize, max(AMPLE_TRIAL_SIZE, nodeCount / LARGE_TRIAL_SHRINKAGE)));
  plan.firstClusterSize = graph.edgeCount > HEX_DEGREE * nodeCount ? HEX_CLUSTER_SIZE : FIRST_CLUSTER_SIZE;
  if (partCount <= MOST_PARTS_FOR_TRIALS) plan.trials = TRIALS;
  else if (!isMany) plan.bisectionTrials = ceil(BISECTION_TRIALS * sqrt(effort)) as i32;
  // Coarsening takes time for each node, and bisection for each part. Annealing gets a share of that, spread over the
  // border of a mesh of this size.
  const budget = SHARE_OF_A_NODE * nodeCount + NODES_FOR_A_PART * partCount + LEAST_BUDGET;
  const border = Math.cbrt((nodeCount as f64) * nodeCount * partCount);
  const share = isMany ? SWEEPS_FOR_MANY : 1.0 / repeatsFor(partCount, effort);
  plan.sweeps = (effort * share * min(MOST_SWEEPS, budget / border)) as i32;
  return plan;
}

export function planImprovement(graph: Graph, partCount: i32, mover: Mover, effort: f64): Plan {
  const plan = planCycle(graph, partCount, mover, effort);
  plan.isGiven = true;
  plan.trials = 1;
  return plan;
}

/** A small graph gets as many whole cycles as cost a few milliseconds, since luck counts most there. */
export function countAttempts(graph: Graph, partCount: i32, effort: f64): i32 {
  const attempts = NODES_TO_SPEND / (graph.nodeCount + 200.0 * partCount);
  return max(1, min(attempts as i32, MOST_ATTEMPTS)) * repeatsFor(partCount, effort);
}

/** Few parts spend an effort on more cycles as well as on longer ones. */
function repeatsFor(partCount: i32, effort: f64): i32 {
  return partCount <= MOST_PARTS_FOR_TRIALS ? (ceil(sqrt(effort)) as i32) : 1;
}

/** For one of the bisections of `outer`'s coarsest level. */
export function planBisection(graph: Graph, partCount: i32, outer: Plan): Plan {
  const plan = new Plan(outer.mover, graph);
  plan.coarsestSize = COARSEST_OF_BISECTION;
  if (outer.partCount > MANY_PARTS) plan.seeds = 1;
  else if (partCount < MINOR_BISECTION * outer.partCount) plan.seeds = SEEDS / 2;
  else plan.trials = partCount > 2 ? outer.bisectionTrials : (outer.bisectionTrials + 1) >> 1;
  plan.trialSize = max(5 * COARSEST_OF_BISECTION, graph.nodeCount / 8);
  plan.isRandom = outer.isRandom;
  return plan;
}

/** For one of the trials of `outer`. */
export function planTrial(outer: Plan): Plan {
  const plan = new Plan(outer.mover, outer.finest);
  plan.coarsestSize = outer.coarsestSize;
  plan.bisectionTrials = outer.bisectionTrials;
  plan.seeds = outer.seeds;
  plan.partCount = outer.partCount;
  plan.joinSize = outer.joinSize;
  plan.isRandom = true;
  return plan;
}
