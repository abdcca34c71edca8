import { instantiateKernel, type KernelMemory } from '@meshloom/mesh-core/kernel';
import { KERNEL_BASE64 } from '../generated/rays-binary.js';
import { BLOCK_SEARCHES, Rays, SEARCH_BYTES } from './layout.js';
import { Search } from './search.js';

/** See kernel/rays/index.ts. */
interface KernelExports {
  useScratch(address: number): void;
  buildTree(tree: number, count: number, nodes: number): number;
  linkGrandchildren(first: number, end: number): void;
  fireAlone(): number;
  fireTogether(count: number): void;
  searchAlone(): void;
  searchTogether(count: number): void;
}

/** A triangle that a search for all has found. */
export interface Report {
  readonly triangle: number;
  readonly label: number;
  readonly distance: number;
  /** These two are as in kernel/rays/meet-triangle.ts. */
  readonly share: number;
  readonly bearing: number;
}

/** One thread's instance of the kernel, on a memory that other threads may share. */
export class Kernel {
  readonly exports: KernelExports;
  /** The search that runs by itself. */
  readonly alone: Search;
  readonly block: readonly Search[];
  /** See `Rays` in layout.ts. */
  readonly rays: Record<'origins' | 'directions' | 'distances', Float64Array> &
    Record<'triangles' | 'outcomes', Int32Array>;
  #queued = 0;
  #reports: Report[] = [];

  constructor(
    readonly memory: KernelMemory,
    scratch: number,
  ) {
    const report = (triangle: number, label: number, distance: number, share: number, bearing: number): void => {
      this.#reports.push({ triangle, label, distance, share, bearing });
    };
    this.exports = instantiateKernel(KERNEL_BASE64, { env: { memory }, host: { report, atan2: Math.atan2 } });
    this.exports.useScratch(scratch);
    const searchAt = (position: number): Search => new Search(memory, scratch + position * SEARCH_BYTES);
    this.alone = searchAt(0);
    this.block = Array.from({ length: BLOCK_SEARCHES }, (_, k) => searchAt(k + 1));
    const table = scratch + (1 + BLOCK_SEARCHES) * SEARCH_BYTES;
    this.rays = {
      origins: new Float64Array(memory.buffer, table + Rays.origins, 3 * BLOCK_SEARCHES),
      directions: new Float64Array(memory.buffer, table + Rays.directions, 3 * BLOCK_SEARCHES),
      distances: new Float64Array(memory.buffer, table + Rays.distances, BLOCK_SEARCHES),
      triangles: new Int32Array(memory.buffer, table + Rays.triangles, BLOCK_SEARCHES),
      outcomes: new Int32Array(memory.buffer, table + Rays.outcomes, BLOCK_SEARCHES),
    };
  }

  nextOfBlock(): Search {
    return this.block[this.#queued++];
  }

  /** Answers the queued searches. */
  runBlock(): void {
    this.exports.searchTogether(this.#queued);
    this.#queued = 0;
  }

  takeReports(): Report[] {
    const reports = this.#reports;
    this.#reports = [];
    return reports;
  }
}
