import { blockFiller, blocksOf, sumBlock, type VoxelJob } from './fill-block.js';

export interface SharedJob {
  readonly job: VoxelJob;
  /** How many blocks the threads have taken. */
  readonly taken: Int32Array;
}

/** Fills blocks until none is left, and tells how many. */
export function takeBlocks({ job, taken }: SharedJob): number {
  const blocks = blocksOf(job.grid);
  const [fill, width] = [blockFiller(job), job.totals.length / blocks.length];
  let count = 0;
  for (let next; (next = Atomics.add(taken, 0, 1)) < blocks.length; count++) {
    fill(blocks[next]);
    sumBlock(job, blocks[next], job.totals.subarray(next * width, (next + 1) * width));
  }
  return count;
}
