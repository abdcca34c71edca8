import { setImmediate } from 'node:timers/promises';
import type { Mesh } from '@meshloom/mesh-core';
import { solidCount } from '@meshloom/mesh-core/mesh';
import type { Cluster, Exchange, ThreadOptions } from '@meshloom/parallel';
import { reclaimMemory } from '@meshloom/parallel/memory';
import type { Piece } from './kernel/piece.js';
import { predictCells } from './metric/complexity.js';
import type { Holding } from './parts/memory.js';
import { choosePartCount } from './parts/part-count.js';
import type { ProgramInput, Report } from './parts/program.js';
import { adaptInRounds, remesherHere } from './parts/rounds.js';
import { remeshWhole } from './parts/task.js';
import { KernelThreads } from './parts/threads.js';
import { optimiseKernelEarly } from './parts/v8-flags.js';
import { type Adaptation, type AdaptOptions, finishWhole, type Plan, planAdaptation, type Run } from './plan.js';

export interface ParallelAdaptOptions extends AdaptOptions {
  /** Of each process. Default 1. */
  readonly threads?: number;
  readonly cluster?: Cluster;
  readonly signal?: AbortSignal;
}

const PROGRAM = new URL('./parts/program.js', import.meta.url);
const ALONE: Exchange = { rank: 0, size: 1, allToAll: async (outgoing) => [...outgoing], report: () => undefined };

/**
 * Remeshes the tets of a mesh, so that their edges have length 1 in a metric: six numbers for each vertex, xx, xy, yy,
 * xz, yz, zz. Other solids stay as they are. Groups, periodic faces and fields follow. It works on the caller's thread,
 * in one part, which has room for about eight million tets.
 */
export function adaptMesh(mesh: Mesh, metric: Float64Array, options: AdaptOptions = {}): Adaptation {
  const plan = planAdaptation(mesh, metric, options);
  const piece = remeshWhole(plan.task, plan.surfaces.features);
  plan.advance(piece.regions.length);
  return finishWhole(plan, [piece], options);
}

/** The same in parts, on threads or MPI ranks. One thread is the caller's own, which it frees between parts. */
export async function adaptMeshInParallel(
  mesh: Mesh,
  metric: Float64Array,
  options: ParallelAdaptOptions = {},
): Promise<Adaptation> {
  const finished: Piece[] = [];
  const { plan } = await planAndRun(mesh, metric, options, {}, () => (piece) => finished.push(piece));
  return finishWhole(plan, finished, options);
}

export type Taker = (piece: Piece) => void;

/** What `takerFor` gives gets each finished piece, on the caller's thread. */
export async function planAndRun(
  mesh: Mesh,
  metric: Float64Array,
  options: ParallelAdaptOptions,
  holding: Holding,
  takerFor: (plan: Plan) => Taker,
): Promise<Run> {
  detachOnce();
  const { threads = 1, cluster, signal, pieceSize } = options;
  const likelyParts = cluster ? 1 : choosePartCount(solidCount(mesh), predictCells(mesh, metric), pieceSize);
  if (likelyParts > 1) optimiseKernelEarly();
  const count = Math.min(threads, likelyParts);
  const kernels = count > 1 ? new KernelThreads(count, signal) : undefined;
  const run = async (): Promise<Run> => {
    const plan = planAdaptation(mesh, metric, options, holding);
    const [taker, { partCount }] = [takerFor(plan), plan.task.schedule];
    const result = { plan, tets: 0 };
    const take: Taker = (piece) => {
      result.tets += piece.regions.length;
      taker(piece);
    };
    if (partCount > 1 && cluster)
      await runOnCluster(plan, cluster, { threads: Math.min(threads, partCount), signal }, take);
    else if (partCount > 1 && kernels) await runOnThreads(plan, kernels, take);
    else await runHere(plan, signal, take);
    return result;
  };
  return kernels ? kernels.run(run) : run();
}

/** V8 drops all its compiled code when a thread first detaches a buffer, as a growing kernel does. So that comes first. */
function detachOnce(): void {
  const buffer = new ArrayBuffer(0);
  structuredClone(buffer, { transfer: [buffer] });
}

async function runOnCluster(
  { task, advance }: Plan,
  cluster: Cluster,
  options: ThreadOptions,
  take: Taker,
): Promise<void> {
  const taken = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const onReport = (event: unknown): void => {
    const report = event as Report;
    if (typeof report === 'number') return advance(report);
    take(report);
    reclaimMemory();
    Atomics.add(taken, 0, 1);
    Atomics.notify(taken, 0);
  };
  await cluster.run(PROGRAM, { task, taken } satisfies ProgramInput, { ...options, inputOfOthers: {}, onReport });
}

function runOnThreads({ task, advance }: Plan, kernels: KernelThreads, take: Taker): Promise<void> {
  const onPiece = (piece: Piece): void => {
    advance(piece.regions.length);
    kernels.defer(() => take(piece));
  };
  return kernels.whileBusy(() => adaptInRounds(ALONE, task, { onPiece }, (domain) => kernels.remeshersFor(domain)));
}

function runHere({ task, surfaces, advance }: Plan, signal: AbortSignal | undefined, take: Taker): Promise<void> {
  const onPiece = async (piece: Piece): Promise<void> => {
    advance(piece.regions.length);
    take(piece);
    await setImmediate();
    signal?.throwIfAborted();
  };
  return adaptInRounds(ALONE, task, { onPiece }, (domain) => [remesherHere(domain, surfaces.features)]);
}
