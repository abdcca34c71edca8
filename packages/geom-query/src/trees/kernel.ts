import { MeshloomError } from '@meshloom/mesh-core';
import { KERNEL_BASE64 } from '../generated/kernel-binary.js';
import { ANSWER_TRIANGLES } from './layout.js';

/** See kernel/index.ts. */
interface KernelExports {
  useScratch(address: number): void;
  buildTree(tree: number, count: number, nodes: number): number;
  castRay(tree: number, orientation: number): number;
  findNearest(tree: number, isForAll: number): number;
}

/** A triangle that a search for all has found. */
export interface Report {
  readonly triangle: number;
  readonly label: number;
  readonly distance: number;
  readonly share: number;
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
  /** The question and the answer. */
  readonly slots: Float64Array;
  #reports: Report[] = [];

  constructor(
    readonly memory: WebAssembly.Memory,
    scratch: number,
  ) {
    const report = (triangle: number, label: number, distance: number, share: number): void => {
      this.#reports.push({ triangle, label, distance, share });
    };
    compiled ??= compile();
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory }, host: { report, atan2: Math.atan2 } });
    this.exports = exports as unknown as KernelExports;
    this.exports.useScratch(scratch);
    // A view of a shared memory stays valid when that grows.
    this.slots = new Float64Array(memory.buffer, scratch, ANSWER_TRIANGLES / 8 + 1);
  }

  takeReports(): Report[] {
    const reports = this.#reports;
    this.#reports = [];
    return reports;
  }
}
