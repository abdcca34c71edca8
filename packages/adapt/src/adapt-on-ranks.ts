// Adaptation inside a program that runs on ranks already.
import { connectByIds, type DistributedMesh, globalIdsOf, type PartWithIds } from '@meshloom/distributed-mesh';
import { withIds } from '@meshloom/distributed-mesh/parts';
import type { PeriodicityRules } from '@meshloom/distributed-mesh/periodicity';
import type { Mesh } from '@meshloom/mesh-core';
import { sumOf } from '@meshloom/mesh-core/arrays';
import { splitMesh, withoutTwins } from '@meshloom/mesh-core/edit';
import { solidCount } from '@meshloom/mesh-core/mesh';
import type { Exchange } from '@meshloom/parallel';
import { mapReclaiming } from '@meshloom/parallel/memory';
import { askFirstInTurn, broadcast, deliver, ownParts, shareAll } from '@meshloom/parallel/messages';
import type { SizeSources } from './choose-metric.js';
import type { Piece } from './kernel/piece.js';
import { meetCount } from './meet-count.js';
import { type MetricTagOptions, PartBuilder } from './output/part-builder.js';
import { pairIds } from './output/periodic-links.js';
import type { Holding } from './parts/memory.js';
import { adaptInRounds, collectRounds, type InParts, type Listener, remesherHere } from './parts/rounds.js';
import {
  type Adaptation,
  type AdaptationReport,
  type AdaptOptions,
  finishWhole,
  type Plan,
  planAdaptation,
  reportOf,
} from './plan.js';

export interface AdaptInPartsOptions extends SizeSources, AdaptOptions, MetricTagOptions {
  /** How the periodic links of a classified mesh become images. All ranks must give the same. */
  readonly periodicity?: PeriodicityRules;
  /** Among how many processes the ranks are shared, for the check of memory. Default 1. */
  readonly processes?: number;
}

type BuiltPart = Omit<PartWithIds, 'part'>;

/**
 * `adaptToSizes` with the result in parts, of which no rank holds more than its own. All ranks call it. Rank 0 gives the
 * mesh and the options, and gets the report. Tags and the classification follow; sets and groups do not. The parts are
 * uneven and may fall apart, so call `repartitionMesh` next.
 */
export async function adaptToSizesInParts(
  exchange: Exchange,
  whole: Mesh | undefined,
  options: AdaptInPartsOptions = {},
): Promise<{ mesh: DistributedMesh; report?: AdaptationReport }> {
  const finished: InParts<Piece>[] = [];
  const plan = await runOnRanks(
    exchange,
    whole,
    options,
    { keeps: 'parts', processes: options.processes },
    async (run) => {
      finished.length = 0;
      finished.push(await collectRounds(run));
    },
  );
  const [{ own, partCount }] = finished;
  const builder = plan && new PartBuilder(plan.surfaces, plan.metric, options);
  let isFirst = true;
  const build = (piece: Piece, part: number): BuiltPart | undefined => {
    const { surfaces } = plan as Plan;
    const { mesh, ids } = (builder as PartBuilder).build(piece, part, partCount);
    if (solidCount(mesh) === 0) return undefined;
    const linked = pairIds(surfaces, piece, isFirst).filter((_, k) => surfaces.pairings[k].link && mesh.classification);
    isFirst = false;
    return {
      mesh: { ...mesh, sets: [], labels: undefined },
      ids,
      imagePairs: linked.map((pairs) => Float64Array.from(pairs)),
    };
  };
  const built = await askFirstInTurn(exchange, partCount, () => own.shift() as Piece, build);
  const report = plan && reportOf(plan, (builder as PartBuilder).fit.finish(), options);
  const parts = await numberFilled(exchange, built);
  mapReclaiming(parts, (part, k) => void (parts[k] = withoutStrays(part)));
  return { mesh: await connectByIds(exchange, parts, options.periodicity), report };
}

/** `adaptToSizes` on ranks. All ranks call it. Rank 0 gives the mesh and the options, and gets the whole result. */
export async function adaptToSizesOnRanks(
  exchange: Exchange,
  mesh: Mesh | undefined,
  options: SizeSources & AdaptOptions = {},
): Promise<Adaptation | undefined> {
  const finished: Piece[] = [];
  const plan = await runOnRanks(exchange, mesh, options, {}, (run) => {
    finished.length = 0;
    return run({
      onRound: async ({ own, partCount }) =>
        void (await askFirstInTurn(
          exchange,
          partCount,
          (k) => own[k],
          (piece) => finished.push(piece),
        )),
    });
  });
  return plan && finishWhole(plan, finished, options);
}

/** Calls `attempt` on all ranks, as often as it takes to meet the number of cells. Rank 0 gets the last plan. */
async function runOnRanks(
  exchange: Exchange,
  mesh: Mesh | undefined,
  options: SizeSources & AdaptOptions,
  holding: Holding,
  attempt: (run: (listener: Listener) => Promise<void>) => Promise<void>,
): Promise<Plan | undefined> {
  const countTets = async (plan?: Plan): Promise<number> => {
    let total = 0;
    await attempt((listener) => {
      const onRound: Listener['onRound'] = async (finished) => {
        const tets = sumOf(
          await shareAll(
            exchange,
            finished.own.map(({ regions }) => regions.length),
          ),
        );
        total += tets;
        plan?.advance(tets);
        await listener.onRound?.(finished);
      };
      return adaptInRounds(exchange, plan?.task, { onRound }, (domain) => [
        remesherHere(domain, plan?.surfaces.features),
      ]);
    });
    return total;
  };
  if (exchange.rank > 0) {
    while (await broadcast(exchange, undefined)) await countTets();
    return undefined;
  }
  if (!mesh) throw new RangeError('Rank 0 must give the mesh.');
  const plan = await meetCount(mesh, options, async (metric, own) => {
    const next = planAdaptation(mesh, metric, own, holding);
    await broadcast(exchange, true);
    return { plan: next, tets: await countTets(next) };
  });
  await broadcast(exchange, false);
  return plan;
}

/** Numbers the parts that have cells, and sends each to its rank. It empties `built`. */
async function numberFilled(exchange: Exchange, built: (BuiltPart | undefined)[]): Promise<PartWithIds[]> {
  const isFilled = await shareAll(exchange, built.map(Boolean));
  const filled = [...isFilled.keys()].filter((part) => isFilled[part]);
  const messages = ownParts(exchange, isFilled.length).flatMap((from) => {
    const body = built.shift();
    return body ? { from, to: filled.indexOf(from), body } : [];
  });
  const inboxOf = await deliver(exchange, messages.splice(0));
  return ownParts(exchange, filled.length).map((part) => ({ part, ...inboxOf(part).splice(0)[0].body }));
}

/** Leaves out the retained edges and faces that only have their vertices in the part. */
function withoutStrays(part: PartWithIds): PartWithIds {
  const [mesh] = splitMesh(withoutTwins(withIds(part.mesh, part.ids)), new Int32Array(solidCount(part.mesh)), 1);
  return { ...part, mesh, ids: globalIdsOf(mesh) };
}
