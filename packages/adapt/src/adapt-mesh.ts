import { setImmediate } from 'node:timers/promises';
import type { Mesh } from '@meshloom/mesh-core';
import { type Cluster, type Exchange, ThreadTeam } from '@meshloom/parallel';
import type { Piece } from './kernel/piece.js';
import type { ProgramInput, Report } from './parts/program.js';
import { adaptInRounds, type Listener } from './parts/rounds.js';
import { remeshWhole } from './parts/task.js';
import { type Adaptation, type AdaptOptions, finishWhole, type Plan, planAdaptation } from './plan.js';

export interface ParallelAdaptOptions extends AdaptOptions {
  /** Of each process. Default 1. */
  readonly threads?: number;
  readonly cluster?: Cluster;
  readonly signal?: AbortSignal;
}

/**
 * Remeshes the tets of a mesh, so that their edges have length 1 in a metric: six numbers for each vertex, xx, xy, yy,
 * xz, yz, zz. Other solids stay as they are. Groups, periodic faces and fields follow. It works on the caller's thread,
 * in one part, which has room for about ten million tets.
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
  const [plan, finished] = [planAdaptation(mesh, metric, options), [] as Piece[]];
  await runPlan(plan, options, (piece) => finished.push(piece));
  return finishWhole(plan, finished, options);
}

/** Gives `take` each finished piece, on the caller's thread. */
export async function runPlan(plan: Plan, options: ParallelAdaptOptions, take: (piece: Piece) => void): Promise<void> {
  const [{ task, advance }, { threads = 1, cluster, signal }] = [plan, options];
  const { partCount } = task.schedule;
  if (partCount === 1 || (threads === 1 && !cluster)) return runHere(plan, signal, take);
  // The threads of one process share its memory, so their pieces may as well wait here as there.
  const taken = cluster && new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const onReport = (event: unknown): void => {
    const report = event as Report;
    if (typeof report === 'number') return advance(report);
    take(report);
    if (!taken) return;
    Atomics.add(taken, 0, 1);
    Atomics.notify(taken, 0);
  };
  const [program, input] = [new URL('./parts/program.js', import.meta.url), { task, taken } satisfies ProgramInput];
  const settings = { threads: Math.min(threads, partCount), inputOfOthers: {}, onReport, signal };
  await (cluster ? cluster.run(program, input, settings) : new ThreadTeam(program).run(input, settings));
}

function runHere(
  { task, surfaces, advance }: Plan,
  signal: AbortSignal | undefined,
  take: (piece: Piece) => void,
): Promise<void> {
  const alone: Exchange = { rank: 0, size: 1, allToAll: async (outgoing) => [...outgoing], report: () => undefined };
  const listener: Listener = {
    async onProgress(tets) {
      advance(tets);
      await setImmediate();
      signal?.throwIfAborted();
    },
    onRound({ own }) {
      while (own.length > 0) take(own.shift() as Piece);
    },
  };
  return adaptInRounds(alone, task, listener, surfaces.features);
}
