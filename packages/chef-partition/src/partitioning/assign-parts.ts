import { concatenate, solidCount, sumOf } from '@meshloom/mesh-core/internal';
import { consult, shareAll } from '@meshloom/parallel';
import { balancePartition, imbalanceOf, partitionGraph, partitionInertially } from '@meshloom/partition';
import type { Context } from '../context.js';
import type { PartitionMethod, PartitionPlan, RefinementPlan } from '../job/job.js';
import type { ReadyPart } from '../parts/whole-edges.js';
import { refuseMorePartsThanCells } from '../predict.js';
import { describeDual } from './dual-piece.js';
import { WholeDual } from './whole-dual.js';

/** Keeps rounding, and the small errors of a forecast, from taking a part past its target. */
const MARGIN = 0.98;

const tightened = (imbalance: number): number => 1 + (imbalance - 1) * MARGIN;

/** Chooses each solid's output part. `pending` is the refinement that is still to come. */
export async function assignParts(
  context: Context,
  parts: readonly ReadyPart[],
  pending: RefinementPlan,
): Promise<Int32Array[]> {
  const { exchange, job } = context;
  const plan = job.partitioning;
  const { partCount, method, balancer } = plan;
  if (partCount === 1) return parts.map(({ mesh }) => new Int32Array(solidCount(mesh)));
  const sizes = await shareAll(
    exchange,
    parts.map(({ mesh }) => solidCount(mesh)),
  );
  // A forecast can be a few cells too high.
  refuseMorePartsThanCells(job, sumOf(sizes));
  const factor = partCount / sizes.length;
  const isDivisible = partCount % sizes.length === 0 || sizes.length % partCount === 0;
  const isLocal = (plan.isLocal || factor === 1) && isDivisible && sizes.every((size) => size >= factor);
  const proposals = parts.map((part) => {
    const piece = describeDual(part, pending, method === 'inertial' || balancer === 'inertial');
    if (!isLocal) return { piece, solidToPart: new Int32Array(0) };
    const first = Math.floor((part.part * partCount) / sizes.length);
    const within =
      factor > 1 ? cut(new WholeDual([piece]), factor, method, plan) : new Int32Array(piece.weights.length);
    return { piece, solidToPart: within.map((k) => first + k) };
  });
  if (isLocal && !balancer) return proposals.map(({ solidToPart }) => solidToPart);
  return consult(exchange, proposals, (all) => {
    const dual = new WholeDual(all.map(({ piece }) => piece));
    const proposed = isLocal
      ? concatenate(all.map(({ solidToPart }) => solidToPart))
      : cut(dual, partCount, method, plan);
    const nodeToPart = balance(dual, proposed, plan, 2 ** pending.rounds);
    return all.map((_, k) => nodeToPart.slice(dual.firstNodes[k], dual.firstNodes[k + 1]));
  });
}

function cut(
  dual: WholeDual,
  partCount: number,
  method: PartitionMethod,
  { elementImbalance }: PartitionPlan,
): Int32Array {
  return method === 'graph'
    ? partitionGraph(dual.graph, partCount, { imbalance: tightened(elementImbalance) })
    : partitionInertially(dual.centres, dual.weights, partCount);
}

function balance(dual: WholeDual, nodeToPart: Int32Array, plan: PartitionPlan, fold: number): Int32Array {
  const { partCount, balancer, elementImbalance, vertexImbalance } = plan;
  if (!balancer) return nodeToPart;
  if (balancer === 'diffuse') {
    const secondLoad = { measure: dual.vertexCounter(partCount, fold), imbalance: tightened(vertexImbalance) };
    return balancePartition(dual.graph, nodeToPart, partCount, { imbalance: tightened(elementImbalance), secondLoad });
  }
  const loads = new Float64Array(partCount);
  nodeToPart.forEach((part, node) => (loads[part] += dual.weights[node]));
  return imbalanceOf(loads) <= elementImbalance ? nodeToPart : cut(dual, partCount, balancer, plan);
}
