import { MeshloomError } from '@meshloom/mesh-core';
import { KERNEL_BASE64 } from '../generated/kernel-binary.js';
import { BLOCK_SEARCHES, SEARCH_BYTES } from './layout.js';
import { Search } from './search.js';

/** See kernel/index.ts. */
interface KernelExports {
  useScratch(address: number): void;
  buildTree(tree: number, count: number, nodes: number): number;
  fitDiscs(tree: number, triangles: number): void;
  searchAlone(): void;
  searchTogether(count: number): void;
}

/** A triangle that a search for all has found. */
export interface Report {
  readonly triangle: number;
  readonly label: number;
  readonly distance: number;
  /** These two are as in kernel/meet-triangle.ts. */
  readonly share: number;
  readonly bearing: number;
}

let compiled: WebAssembly.Module | undefined;

function compile(): WebAssembly.Module {
  try {
    return new WebAssembly.Module(Uint8Array.from(atob(KERNEL_BASE64), (letter) => letter.charCodeAt(0)));
  } catch (error) {
    throw new MeshloomError({
      reason: `the ray kernel does not compile here (${(error as Error).message})`,
      remedy: "It needs WebAssembly with SIMD. A page's content security policy must allow 'wasm-unsafe-eval'.",
    });
  }
}

/** One thread's instance of the kernel, on a memory that other threads may share. */
export class Kernel {
  readonly exports: KernelExports;
  /** The search that runs by itself. */
  readonly alone: Search;
  readonly #block: Search[];
  #queued = 0;
  #reports: Report[] = [];

  constructor(
    readonly memory: WebAssembly.Memory,
    scratch: number,
  ) {
    const report = (triangle: number, label: number, distance: number, share: number, bearing: number): void => {
      this.#reports.push({ triangle, label, distance, share, bearing });
    };
    compiled ??= compile();
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory }, host: { report, atan2: Math.atan2 } });
    this.exports = exports as unknown as KernelExports;
    this.exports.useScratch(scratch);
    const searchAt = (position: number): Search => new Search(memory, scratch + position * SEARCH_BYTES);
    this.alone = searchAt(0);
    this.#block = Array.from({ length: BLOCK_SEARCHES }, (_, k) => searchAt(k + 1));
  }

  nextOfBlock(): Search {
    return this.#block[this.#queued++];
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
