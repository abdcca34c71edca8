import { collect, gather, maxOf, sequence, sumOf } from '@meshloom/mesh-core/internal';
import { Assignment } from './assignment.js';
import { coarsen, type Coarsening } from './coarsen.js';
import { cutWeight, type Graph, subgraph } from './graph.js';
import { shrinkCut } from './local-search.js';
import type { Random } from './random.js';
import { fillEmptyParts, unload } from './unload.js';

const COARSEST_NODES_PER_PART = 30;
/** Coarsening stops when a level keeps more than this share of the nodes. */
const STALL = 0.93;
const SEARCH_ROUNDS = 3;
const GROWTH_TRIES = 8;
const TRIAL_SHRINKAGE = 16;
const TRIALS = 4;
/** Among more parts, good and bad luck even out. */
const MOST_PARTS_FOR_TRIALS = 8;

/**
 * Coarsens the graph, and refines a partition of the coarsest level on the way back. That partition is `start` if
 * given, and a recursive bisection otherwise.
 */
export function runCycle(graph: Graph, caps: Float64Array, random: Random, start?: Int32Array): Assignment {
  const coarsestSize = COARSEST_NODES_PER_PART * caps.length;
  const heaviest = (1.5 * sumOf(graph.nodeWeights)) / coarsestSize;
  const levels: (Coarsening & { fine: Graph })[] = [];
  let current = graph;
  let nodeToPart: Int32Array | undefined = start?.slice();
  // Several tries on a level that is a small share of the graph cost little, and settle where the cuts run.
  const trialSize = start ? 0 : graph.nodeWeights.length / TRIAL_SHRINKAGE;
  const hasTrials = caps.length <= MOST_PARTS_FOR_TRIALS && trialSize > 2 * coarsestSize;
  while (current.nodeWeights.length > (hasTrials ? trialSize : coarsestSize)) {
    const { coarse, fineToCoarse } = coarsen(current, heaviest, random, nodeToPart);
    if (coarse.nodeWeights.length > STALL * current.nodeWeights.length) break;
    levels.push({ fine: current, coarse, fineToCoarse });
    if (nodeToPart) {
      const coarseToPart = new Int32Array(coarse.nodeWeights.length);
      for (let node = 0; node < nodeToPart.length; node++) coarseToPart[fineToCoarse[node]] = nodeToPart[node];
      nodeToPart = coarseToPart;
    }
    current = coarse;
  }
  // Heavy nodes need slack to move at all. It is taken back level by level.
  const capsFor = (level: Graph): Float64Array => {
    const slack = level === graph ? 0 : maxOf(level.nodeWeights);
    return caps.map((cap) => cap + slack);
  };
  if (hasTrials && levels.length > 0)
    nodeToPart = bestOf(TRIALS, () => runCycle(current, capsFor(current), random)).nodeToPart;
  nodeToPart ??=
    caps.length === 2 ? growHalf(current, capsFor(current), random) : bisectRecursively(current, caps, random);
  let assignment = settle(new Assignment(current, nodeToPart, capsFor(current)), random);
  for (let level = levels.pop(); level; level = levels.pop()) {
    assignment = settle(
      new Assignment(level.fine, gather(assignment.nodeToPart, level.fineToCoarse), capsFor(level.fine)),
      random,
    );
  }
  return assignment;
}

export function settle(assignment: Assignment, random: Random): Assignment {
  fillEmptyParts(assignment);
  unload(assignment);
  shrinkCut(assignment, random, SEARCH_ROUNDS);
  return assignment;
}

/** The attempt with the least overload and, among those, the least cut. */
export function bestOf(tries: number, attempt: () => Assignment): Assignment {
  if (tries === 1) return attempt();
  let best: { assignment: Assignment; overload: number; cut: number } | undefined;
  for (let k = 0; k < tries || !best; k++) {
    const assignment = attempt();
    const [overload, cut] = [assignment.overload, cutWeight(assignment.graph, assignment.nodeToPart)];
    if (!best || overload < best.overload || (overload === best.overload && cut < best.cut))
      best = { assignment, overload, cut };
  }
  return best.assignment;
}

function growHalf(graph: Graph, caps: Float64Array, random: Random): Int32Array {
  const count = graph.nodeWeights.length;
  const share = (sumOf(graph.nodeWeights) * caps[1]) / (caps[0] + caps[1]);
  return bestOf(GROWTH_TRIES, () => {
    const assignment = new Assignment(graph, new Int32Array(count), caps);
    // Each seed fills at most its own piece of the graph.
    for (let k = 0, first = random.below(count); k < count && assignment.loads[1] < share; k++) {
      assignment.transfer(0, 1, share - assignment.loads[1], [(first + k) % count]);
    }
    return settle(assignment, random);
  }).nodeToPart;
}

function bisectRecursively(whole: Graph, caps: Float64Array, random: Random): Int32Array {
  const nodeToPart = new Int32Array(whole.nodeWeights.length);
  const slack = 1 + (sumOf(caps) / sumOf(whole.nodeWeights) - 1) / 2;
  const bisect = (graph: Graph, nodes: Int32Array, first: number, end: number): void => {
    if (end - first === 1 || nodes.length < 2) {
      for (const node of nodes) nodeToPart[node] = first;
      return;
    }
    const bounds = [first, (first + end) >> 1, end];
    const shares = Float64Array.from([0, 1], (side) => sumOf(caps.subarray(bounds[side], bounds[side + 1])));
    const scale = (slack * sumOf(graph.nodeWeights)) / sumOf(shares);
    const grain = maxOf(graph.nodeWeights) / 2;
    const sides = runCycle(
      graph,
      shares.map((share) => share * scale + grain),
      random,
    ).nodeToPart;
    for (const side of [0, 1]) {
      const own = collect(sides.length, (node) => sides[node] === side);
      bisect(subgraph(graph, own), gather(nodes, own), bounds[side], bounds[side + 1]);
    }
  };
  bisect(whole, sequence(nodeToPart.length), 0, caps.length);
  return nodeToPart;
}
