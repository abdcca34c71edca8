import { setImmediate } from 'node:timers/promises';
import type { Mesh } from '@meshloom/mesh-core';
import { solidCount } from '@meshloom/mesh-core/mesh';
import { type Cluster, type Exchange, ThreadTeam } from '@meshloom/parallel';
import { reclaimMemory } from '@meshloom/parallel/memory';
import type { Piece } from './kernel/piece.js';
import { predictCells } from './metric/complexity.js';
import type { Holding } from './parts/memory.js';
import { choosePartCount } from './parts/part-count.js';
import type { ProgramInput, Report } from './parts/program.js';
import { adaptInRounds, type Listener } from './parts/rounds.js';
import { remeshWhole } from './parts/task.js';
import { type Adaptation, type AdaptOptions, finishWhole, type Plan, planAdaptation, type Run } from './plan.js';

export interface ParallelAdaptOptions extends AdaptOptions {
  /** Of each process. Default 1. */
  readonly threads?: number;
  readonly cluster?: Cluster;
  readonly signal?: AbortSignal;
}

const PROGRAM = new URL('./parts/program.js', import.meta.url);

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
  const { threads = 1, cluster, signal, pieceSize } = options;
  // The threads load their code while the plan is made.
  const early =
    threads > 1 && !cluster
      ? Math.min(threads, choosePartCount(solidCount(mesh), predictCells(mesh, metric), pieceSize))
      : 1;
  const team = early > 1 ? new ThreadTeam(PROGRAM, early) : undefined;
  try {
    const plan = planAdaptation(mesh, metric, options, holding);
    const taker = takerFor(plan);
    let tets = 0;
    const take: Taker = (piece) => {
      tets += piece.regions.length;
      taker(piece);
    };
    if (plan.task.schedule.partCount === 1 || (threads === 1 && !cluster)) await runHere(plan, signal, take);
    else await runOnThreads(plan, options, take, team);
    return { plan, tets };
  } finally {
    await team?.close();
  }
}

async function runOnThreads(
  { task, advance }: Plan,
  options: ParallelAdaptOptions,
  take: Taker,
  team?: ThreadTeam,
): Promise<void> {
  const { threads = 1, cluster, signal } = options;
  // The threads of one process share its memory, so their pieces may as well wait here as there.
  const taken = cluster && new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const onReport = (event: unknown): void => {
    const report = event as Report;
    if (typeof report === 'number') return advance(report);
    take(report);
    if (!taken) return;
    reclaimMemory();
    Atomics.add(taken, 0, 1);
    Atomics.notify(taken, 0);
  };
  const input: ProgramInput = { task, taken };
  const settings = { threads: Math.min(threads, task.schedule.partCount), inputOfOthers: {}, onReport, signal };
  await (cluster ? cluster.run(PROGRAM, input, settings) : (team ?? new ThreadTeam(PROGRAM)).run(input, settings));
}

function runHere({ task, surfaces, advance }: Plan, signal: AbortSignal | undefined, take: Taker): Promise<void> {
  const alone: Exchange = { rank: 0, size: 1, allToAll: async (outgoing) => [...outgoing], report: () => undefined };
  const listener: Listener = {
    async onProgress(tets) {
      advance(tets);
      await setImmediate();
      signal?.throwIfAborted();
    },
    onRound({ own }) {
      for (; own.length > 0; reclaimMemory()) take(own.shift() as Piece);
    },
  };
  return adaptInRounds(alone, task, listener, surfaces.features);
}
