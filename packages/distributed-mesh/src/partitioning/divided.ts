import { gather, sumOf } from '@meshloom/mesh-core/arrays';
import { mapReclaiming } from '@meshloom/parallel/memory';
import { shareAll } from '@meshloom/parallel/messages';
import { balancePartition, imbalanceOf } from '@meshloom/partition';
import { improvePartition } from '@meshloom/partition/steps';
import { type Band, type BandPlan, openBand } from './band.js';
import { chooseSubgraphs } from './choose-subgraphs.js';
import { buildHierarchy, depthFor, type Hierarchy } from './clusters.js';
import { contract } from './contraction.js';
import { withGhostCells } from './ghost-cells.js';
import { measureLoads, type PartLoads } from './part-loads.js';
import { cut, imbalanceWithin, meanOf, type PartitionRun } from './partition-run.js';
import type { PartitionMethod } from './plan.js';
import type { Subgraph } from './subgraph.js';
import { oneSubgraph, solveInSubgraphs } from './subgraphs.js';

const MOST_SMOOTHING_ROUNDS = 5;
/** Smoothing ends when less than this share of the cut has not yet been within a subgraph. */
const ROUGH_SHARE = 0.02;
const MOST_BALANCING_ROUNDS = 16;
/** An excess up to this is passed on between neighbours. A greater one is first evened out on the graph of clusters. */
const MILD_EXCESS = 0.05;

/**
 * A partition that no rank sees as a whole. One rank cuts the graph of the pieces' largest clusters. Then, level by
 * level, each rank smooths the borders within a *subgraph* of neighbouring parts, and subgraphs are chosen anew until
 * all borders have had their turn.
 */
export class DividedPartition {
  private builtHierarchies?: Hierarchy[];

  constructor(
    private readonly run: PartitionRun,
    private readonly shrinkage: number,
    public cellToPart: Int32Array[],
  ) {}

  async cut(method: PartitionMethod): Promise<void> {
    const { run } = this;
    this.cellToPart = this.cellToPart.map(({ length }) => new Int32Array(length));
    await this.solveOnTop((subgraph) => cut(subgraph, method, run), method === 'inertial');
  }

  /** Gives up after `patience` rounds without progress. Gives the loads of the result. */
  async balance(patience: number): Promise<PartLoads> {
    const { run } = this;
    const { partCount, balancer, elementImbalance: imbalance } = run;
    let loads = await measureLoads(run, this.cellToPart);
    const excess = (): number => (loads.weights.includes(0) ? Infinity : imbalanceOf(loads.weights) - imbalance);
    if (excess() <= (balancer === 'graph' || balancer === 'inertial' ? 0 : MILD_EXCESS)) {
      loads = await this.diffuse(loads, patience);
      if (excess() <= 0) return loads;
    }
    if (balancer === 'graph' || balancer === 'inertial') await this.cut(balancer);
    else
      await this.solveOnTop((subgraph) =>
        balancePartition(subgraph.graph, gather(subgraph.parts, subgraph.start), partCount, { imbalance }),
      );
    return this.diffuse(await measureLoads(run, this.cellToPart), patience);
  }

  private get hierarchies(): Hierarchy[] {
    return (this.builtHierarchies ??= mapReclaiming(this.run.pieces, (piece) => buildHierarchy(piece, this.shrinkage)));
  }

  private async solveOnTop(solve: (subgraph: Subgraph) => Int32Array, withCentres = false): Promise<void> {
    const { run } = this;
    const depth = depthFor(this.shrinkage);
    const contractions = run.pieces.map((piece, k) => contract(piece, this.cellToPart[k], this.hierarchies[k][depth]));
    this.cellToPart = await solveInSubgraphs(run, contractions, oneSubgraph(run.partCount, { withCentres }), solve);
    for (let level = depth - 1; level >= 0; level--) await this.smooth(level);
  }

  private async smooth(level: number): Promise<void> {
    const { run } = this;
    const { exchange, pieces, partCount, elementImbalance, effort } = run;
    const weights = await shareAll(
      exchange,
      pieces.map((piece) => sumOf(piece.weights)),
    );
    const cap = (elementImbalance * sumOf(weights)) / partCount;
    const earlier: Int32Array[] = [];
    const isRough = (part: number, other: number): boolean =>
      earlier.every((subgraphs) => subgraphs[part] !== subgraphs[other]);
    for (let seed = 0; seed < MOST_SMOOTHING_ROUNDS; seed++) {
      const bands = await this.openBands(level, isRough);
      const plan = await chooseSubgraphs(run, bands, { isUrgent: isRough, seed });
      if (plan.urgentShare < ROUGH_SHARE) return;
      this.cellToPart = await solveInSubgraphs(run, bands, plan, ({ graph, start, parts }) => {
        const imbalance = imbalanceWithin(sumOf(graph.nodeWeights), parts.length, cap, elementImbalance);
        return gather(parts, improvePartition(graph, start, parts.length, { imbalance, seed, effort }));
      });
      if (plan.subgraphCount === 1) return;
      earlier.push(plan.partToSubgraph);
    }
  }

  /** Has the subgraphs around parts that miss a target pass cells on. Gives the loads of the best state, and keeps that. */
  private async diffuse(first: PartLoads, patience: number): Promise<PartLoads> {
    const { run } = this;
    let loads = first;
    let best = { loads, cellToPart: this.cellToPart, fault: sumOf(faultsOf(run, loads)), round: 0 };
    for (let round = 1; best.fault > 0 && round <= Math.min(MOST_BALANCING_ROUNDS, best.round + patience); round++) {
      const faults = faultsOf(run, loads);
      const bands = await this.openBands(0, () => true);
      const isUrgent = (part: number, other: number): boolean => faults[part] + faults[other] > 0;
      const { subgraphCount, partToSubgraph } = await chooseSubgraphs(run, bands, { isUrgent, seed: round });
      const faulty = new Set(partToSubgraph.filter((_, part) => faults[part] > 0));
      const plan = {
        subgraphCount,
        partToSubgraph: partToSubgraph.map((which) => (faulty.has(which) ? which : -1)),
        withVertices: true,
      };
      this.cellToPart = await solveInSubgraphs(run, bands, plan, (subgraph) =>
        balanceSubgraph(run, subgraph, loads, round),
      );
      loads = await measureLoads(run, this.cellToPart);
      const fault = sumOf(faultsOf(run, loads));
      if (fault < best.fault) best = { loads, cellToPart: this.cellToPart, fault, round };
    }
    this.cellToPart = best.cellToPart;
    return best.loads;
  }

  private async openBands(level: number, isOpen: BandPlan['isOpen']): Promise<Band[]> {
    const { exchange, pieces, partCount } = this.run;
    const cellToPart = await withGhostCells(exchange, pieces, this.cellToPart);
    return mapReclaiming(pieces, (piece, k) => {
      const [fine, coarse] = this.hierarchies[k].slice(level);
      return openBand(piece, cellToPart[k], { partCount, fine, coarse, isOpen });
    });
  }
}

/** A stray piece of a part counts as this much excess. */
const STRAY_FAULT = 1e-3;

/** By part: how far it is from what the balancer aims at. */
function faultsOf(
  { balancer, elementImbalance, vertexImbalance }: PartitionRun,
  { weights, vertices, components }: PartLoads,
): Float64Array {
  const [meanWeight, meanVertices] = [meanOf(weights), meanOf(vertices)];
  return weights.map((weight, part) => {
    const ofWeight = Math.max(0, weight / meanWeight - elementImbalance);
    if (balancer !== 'diffuse') return ofWeight;
    return (
      ofWeight +
      Math.max(0, vertices[part] / meanVertices - vertexImbalance) +
      STRAY_FAULT * Math.abs(components[part] - 1)
    );
  });
}

function balanceSubgraph(run: PartitionRun, subgraph: Subgraph, loads: PartLoads, seed: number): Int32Array {
  const { graph, start, parts } = subgraph;
  const within = (values: Float64Array, target: number): number =>
    imbalanceWithin(sumOf(gather(values, parts)), parts.length, target * meanOf(values), target);
  const imbalance = within(loads.weights, run.elementImbalance);
  const secondLoad =
    run.balancer === 'diffuse'
      ? { measure: subgraph.vertexCounter(parts.length), imbalance: within(loads.vertices, run.vertexImbalance) }
      : undefined;
  return gather(parts, balancePartition(graph, start, parts.length, { imbalance, secondLoad, seed }));
}
