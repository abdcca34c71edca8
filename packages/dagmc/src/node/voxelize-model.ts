import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { FacetedModel } from '@meshloom/geom-query';
import { findUnclosedVolumes } from '@meshloom/geom-query/models';
import { MeshloomError } from '@meshloom/mesh-core';
import { blocksOf, MOST_BLOCKS } from '../voxels/fill-block.js';
import { takeBlocks } from '../voxels/take-blocks.js';
import { finishVoxels, planVoxels, type VoxelGrid, type Voxels } from '../voxels/voxels.js';

export interface VoxelizeOptions extends VoxelGrid {
  /** By default one for each processor. The result does not depend on it. */
  readonly threads?: number;
}

/** The share of each material in each voxel of a grid, exact for the model's triangles. All volumes must be closed. */
export async function voxelizeModel(model: FacetedModel, options: VoxelizeOptions): Promise<Voxels> {
  const { threads = availableParallelism() } = options;
  if (!Number.isInteger(threads) || threads < 1) {
    throw new MeshloomError({ reason: `cannot run on ${threads} threads`, remedy: 'Give a whole number above 0.' });
  }
  // Flags such as --input-type would stop a worker from starting.
  const start = (): Worker => new Worker(new URL('./voxel-worker.js', import.meta.url), { execArgv: [] });
  // The workers start while this thread makes the plan, and fill blocks while it checks the model.
  const workers = Array.from({ length: Math.min(threads, MOST_BLOCKS) - 1 }, start);
  try {
    const plan = planVoxels(model, options);
    const shared = { job: plan.job, taken: new Int32Array(new SharedArrayBuffer(4)) };
    let left = blocksOf(plan.grid).length;
    await new Promise<void>((resolve, reject) => {
      const count = (filled: number): void => ((left -= filled) === 0 ? resolve() : undefined);
      for (const worker of workers) worker.once('message', count).once('error', reject).postMessage(shared);
      requireClosed(model);
      count(takeBlocks(shared));
    });
    return finishVoxels(plan);
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}

function requireClosed(model: FacetedModel): void {
  for (const [{ id }, reason] of findUnclosedVolumes(model)) {
    throw new MeshloomError({
      reason: `volume ${id} has no inside: ${reason}`,
      remedy: 'Run `meshloom repair` first.',
    });
  }
}
