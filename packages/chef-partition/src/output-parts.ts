import { connectParts, type DistributedMesh, type LinkedPart, migrateCells } from '@meshloom/distributed-mesh';
import { type Assignment, assignParts, dealPieces, type PartitionPlan } from '@meshloom/distributed-mesh/partitioning';
import { findWholeEdges, linkPart, type RefinablePart, type RefinementPlan } from '@meshloom/distributed-mesh/parts';
import { maxOf, sumOf } from '@meshloom/mesh-core/arrays';
import { mapReclaiming } from '@meshloom/parallel/memory';
import { shareAll } from '@meshloom/parallel/messages';
import { Forecast } from '@meshloom/refine/forecast';
import type { Context } from './context.js';
import { isFieldTag } from './field-tags.js';
import { refinePart } from './parts/refine-part.js';
import { periodicityRulesOf } from './periodicity/choose-pairings.js';
import { leastCellsToPartition, refuseMorePartsThanCells } from './predict.js';
import type { Snapper } from './snap/snapper.js';

/** This rank's parts, and the refinement that they still await. Steps take the parts out, so that old meshes can be freed. */
export interface CoarseMesh extends DistributedMesh {
  readonly parts: RefinablePart[];
  readonly pending: RefinementPlan;
  /** Remeshing leaves uneven and scattered parts, on which no partition may build. */
  readonly isRemeshed?: boolean;
}

/** A part with more cells than this is split before it is refined early, so that no rank gets the whole mesh. */
const MOST_CELLS_TO_REFINE = 30_000;
/** For many parts, the mesh is first cut into even pieces, which have about this many cells when they are cut in turn. */
const CELLS_IN_EVEN_PIECE = 80_000;
const MOST_CELLS_IN_EVEN_PIECE = 8 * MOST_CELLS_TO_REFINE;
/** With fewer, the coarse borders between the pieces would be too much of the cut. */
const LEAST_PARTS_IN_EVEN_PIECE = 48;
/** Fewer cells are too large to make the pieces even. */
const LEAST_CELLS_IN_EVEN_PIECE = 400;
/** The share of the parts' allowed imbalance that the pieces may use up. */
const UNEVENNESS = 0.1;
const SPREADING = { method: 'graph', balancer: undefined } as const;

type Plan = Omit<Assignment, 'pending'>;

/** Makes one mesh of the linked parts, by the job's rules for fields and periodic faces. */
export async function connectInput(
  context: Context,
  linked: readonly LinkedPart[],
  pending: RefinementPlan,
  hasSkins = false,
): Promise<CoarseMesh> {
  const mesh = await connectParts(context.exchange, linked, {
    hasSkins,
    files: context.job.meshFiles,
    followsMaster: (tag) => isFieldTag(tag) && tag.spread !== 'none',
    periodicity: periodicityRulesOf(context),
  });
  return prepareToRefine(context, mesh, pending);
}

/** Takes the input's parts to the output's, and has Snap prepare the rounds that they still await. */
export async function reachOutputParts(context: Context, input: CoarseMesh, snapper?: Snapper): Promise<CoarseMesh> {
  const coarse = await refineAndPartition(context, input, snapper);
  const { parts, pending } = coarse;
  await snapper?.prepare(parts, pending.rounds);
  if (pending.rounds === 0 || !snapper?.needsRemeshing) return coarse;
  const fine = await takeStep(context, coarse, { ...pending, tetrahedronize: false }, snapper);
  return refineAndPartition(context, fine, snapper);
}

/** Refines no more than it takes to partition well. */
async function refineAndPartition(context: Context, input: CoarseMesh, snapper?: Snapper): Promise<CoarseMesh> {
  const { job } = context;
  let plan: Plan = input.isRemeshed ? { ...job.partitioning, isLocal: false } : job.partitioning;
  let coarse = input;
  // Only a balancer may move cells between the input's parts after they are split one by one.
  const maySpread = !plan.isLocal || plan.balancer !== undefined || input.partCount === 1;
  for (;;) {
    const { sizes, step, cellsToCut } = await planRefinement(context, coarse, plan);
    const [cellCount, refines] = [sumOf(sizes), step.rounds > 0 || step.tetrahedronize];
    // A forecast can be a few cells too high.
    if (!refines) refuseMorePartsThanCells(job, cellCount);
    const mayDivide = maySpread && !plan.isSpreadEvenly && sizes.length < plan.partCount;
    const evenCount = mayDivide && (refines || sizes.length > 1) ? countEvenPieces(cellsToCut, plan) : 1;
    // A first cut of a fine mesh takes longer than all the others, and `LocalPtn` asks to build on the input's.
    const keepsParts = !refines && plan.isLocal && sizes.length * LEAST_PARTS_IN_EVEN_PIECE <= plan.partCount;
    if (evenCount > 1 && keepsParts) plan = { ...plan, isSpreadEvenly: true };
    else if (evenCount > 1 && cellCount >= LEAST_CELLS_IN_EVEN_PIECE * evenCount) {
      const elementImbalance = 1 + UNEVENNESS * (plan.elementImbalance - 1);
      const even = { ...SPREADING, partCount: evenCount, isLocal: false, isAfresh: true, elementImbalance };
      context.enter('partition');
      const { cellToPart } = await assignParts(context.exchange, coarse.parts, {
        ...plan,
        ...even,
        pending: coarse.pending,
      });
      const { cellToPiece, pieceToPlace } = await dealPieces(context.exchange, cellToPart, evenCount);
      coarse = await moveCells(context, coarse, cellToPiece, { ...plan, ...even });
      plan = { ...plan, isLocal: false, isSpreadEvenly: true, pieceToPlace };
    } else if (mayDivide && refines && maxOf(sizes) > MOST_CELLS_TO_REFINE) {
      const partCount = Math.ceil((2 * maxOf(sizes)) / MOST_CELLS_TO_REFINE) * sizes.length;
      const split = { ...plan, ...SPREADING, partCount, isLocal: true };
      coarse = await repartition(context, coarse, split, snapper, { ...coarse.pending, rounds: 0 });
      plan = { ...plan, isLocal: false };
    }
    if (!refines) return repartition(context, coarse, plan, snapper);
    // Even pieces are small enough for all that is to come. Snap may remesh between the rounds and the tets.
    const isAtOnce = plan.isSpreadEvenly && !snapper;
    coarse = await (isAtOnce ? takeStep(context, coarse, step) : refineOneStep(context, coarse, snapper));
  }
}

/** Gives the cells of each part, the refinement that is due before the mesh is cut, and about how many cells that gives. */
async function planRefinement(
  { exchange }: Context,
  { parts, partCount, pending }: CoarseMesh,
  plan: PartitionPlan,
): Promise<{ sizes: number[]; step: RefinementPlan; cellsToCut: number }> {
  const countAfter = async (rounds: number, tetrahedronize: boolean): Promise<number[]> =>
    shareAll(
      exchange,
      parts.map((part) => countCellsToCome(part, { ...pending, rounds, tetrahedronize })),
    );
  const sizes = await countAfter(0, false);
  let [rounds, cellsToCut] = [0, sumOf(sizes)];
  while (rounds < pending.rounds && cellsToCut < leastCellsToPartition(plan))
    cellsToCut = sumOf(await countAfter(++rounds, false));
  // A cut can pass between the tets of a wedge, which makes it a tenth smaller than one between whole wedges.
  const isCut = plan.method === 'graph' && plan.partCount > (plan.isLocal ? partCount : 1);
  const wantsTets = rounds === pending.rounds && (isCut || cellsToCut < leastCellsToPartition(plan));
  const asTets = pending.tetrahedronize && wantsTets ? sumOf(await countAfter(rounds, true)) : cellsToCut;
  return { sizes, step: { ...pending, rounds, tetrahedronize: asTets > cellsToCut }, cellsToCut: asTets };
}

export function countCellsToCome({ mesh, wholeEdges }: RefinablePart, plan: RefinementPlan): number {
  return sumOf(Object.values(new Forecast(mesh, { ...plan, wholeEdges }).solids()));
}

/** How many pieces of equal weight can each be cut alone into a whole number of parts, or nearly. 1 if there are no such. */
function countEvenPieces(cellCount: number, { partCount, elementImbalance }: PartitionPlan): number {
  // A power of two keeps the usual numbers of threads equally busy.
  const usual =
    2 ** Math.round(Math.log2(Math.min(cellCount / CELLS_IN_EVEN_PIECE, partCount / LEAST_PARTS_IN_EVEN_PIECE)));
  if (usual < 2 || cellCount / usual > MOST_CELLS_IN_EVEN_PIECE) return 1;
  const excessAt = (count: number): number => partCount / count / Math.floor(partCount / count) - 1;
  const counts = Array.from({ length: usual }, (_, k) => usual + (k % 2 === 0 ? k : -k - 1) / 2);
  return counts.find((count) => excessAt(count) <= 2 * UNEVENNESS * (elementImbalance - 1)) ?? 1;
}

export async function prepareToRefine(
  { exchange }: Context,
  mesh: DistributedMesh,
  pending: RefinementPlan,
  isRemeshed = false,
): Promise<CoarseMesh> {
  return { ...mesh, parts: [...(await findWholeEdges(exchange, mesh.parts, pending))], pending, isRemeshed };
}

/** Does the next round of refinement, or else the tetrahedronization. */
async function refineOneStep(context: Context, coarse: CoarseMesh, snapper?: Snapper): Promise<CoarseMesh> {
  const isRound = coarse.pending.rounds > 0;
  const step = { ...coarse.pending, rounds: Number(isRound), tetrahedronize: !isRound };
  await snapper?.prepare(coarse.parts, step.rounds);
  return takeStep(context, coarse, step, snapper);
}

/** Takes a step that Snap has prepared. After the last round Snap's shortfalls are mended. */
async function takeStep(
  context: Context,
  { parts, partCount, pending, isRemeshed }: CoarseMesh,
  step: RefinementPlan,
  snapper?: Snapper,
): Promise<CoarseMesh> {
  const linked = mapReclaiming(parts.splice(0), (part) => {
    const { mesh, inRows } = refinePart(context, part, step, snapper?.movesOf(part));
    return linkPart(part, partCount, mesh, inRows);
  });
  const rest = {
    ...pending,
    rounds: pending.rounds - step.rounds,
    tetrahedronize: pending.tetrahedronize && !step.tetrahedronize,
  };
  const refined = await connectInput(context, linked.splice(0), rest, true);
  if (rest.rounds > 0 || !snapper?.needsRemeshing) return { ...refined, isRemeshed };
  context.enter('snap');
  const { mendShortfalls } = await import('./adaptation/mend-shortfalls.js');
  const mended = await mendShortfalls(context.exchange, refined, snapper.shortfalls);
  snapper.noteMending(mended.left);
  return prepareToRefine(context, mended.mesh, rest, true);
}

/** Cells are weighed by what `forecast` makes of them. If they are too large to balance, they are refined and moved again. */
async function repartition(
  context: Context,
  coarse: CoarseMesh,
  plan: Plan,
  snapper: Snapper | undefined,
  forecast = coarse.pending,
): Promise<CoarseMesh> {
  const { exchange } = context;
  context.enter('partition');
  const afresh = coarse.isRemeshed && { isLocal: false, isAfresh: true, isSpreadEvenly: false };
  const { cellToPart, needsFinerCells } = await assignParts(exchange, coarse.parts, {
    ...plan,
    ...afresh,
    pending: forecast,
  });
  const moved = await moveCells(context, coarse, cellToPart, plan);
  // As the part count now stays, this starts from the present parts.
  if (!needsFinerCells) return moved;
  return repartition(
    context,
    await refineOneStep(context, moved, snapper),
    { ...plan, isSpreadEvenly: false },
    snapper,
  );
}

async function moveCells(
  context: Context,
  coarse: CoarseMesh,
  cellToPart: readonly Int32Array[],
  plan: Plan,
): Promise<CoarseMesh> {
  context.enter('migrate');
  return prepareToRefine(context, await migrateCells(context.exchange, coarse, cellToPart, plan), coarse.pending);
}
