import { senseOfLabel, surfaceIndexOf } from './labels.js';
import {
  FOUND_DISTANCE,
  FOUND_LABEL,
  FOUND_POINT,
  FOUND_SHARE,
  FOUND_TIE,
  FOUND_TRIANGLE,
  SEARCH_BYTES,
  SEARCH_DIRECTION,
  SEARCH_FROM,
  SEARCH_GOAL,
  SEARCH_ORIGIN,
  SEARCH_TO,
  SEARCH_TREE,
  VISITED_LEAVES,
  VISITED_NODES,
  VISITED_TRIANGLES,
} from './layout.js';
import type { Ray } from './ray.js';

/** The work of searches, which each adds to. */
export interface TraversalStatistics {
  /** Each holds four boxes. */
  nodes: number;
  leaves: number;
  triangles: number;
}

/** A question to the kernel and its answer, in the kernel's memory. The next question overwrites it. */
export class Search {
  // A view of a shared memory stays valid when that grows.
  readonly #doubles: Float64Array;
  readonly #integers: Int32Array;

  constructor(memory: WebAssembly.Memory, address: number) {
    this.#doubles = new Float64Array(memory.buffer, address, SEARCH_BYTES / 8);
    this.#integers = new Int32Array(memory.buffer, address, SEARCH_BYTES / 4);
  }

  ask(tree: number, ray: Ray, goal: number): void {
    const doubles = this.#doubles;
    doubles[SEARCH_ORIGIN / 8] = ray.x;
    doubles[SEARCH_ORIGIN / 8 + 1] = ray.y;
    doubles[SEARCH_ORIGIN / 8 + 2] = ray.z;
    doubles[SEARCH_DIRECTION / 8] = ray.u;
    doubles[SEARCH_DIRECTION / 8 + 1] = ray.v;
    doubles[SEARCH_DIRECTION / 8 + 2] = ray.w;
    doubles[SEARCH_FROM / 8] = ray.from + ray.offset;
    doubles[SEARCH_TO / 8] = ray.to + ray.offset;
    this.#integers[SEARCH_TREE / 4] = tree;
    this.#integers[SEARCH_GOAL / 4] = goal;
  }

  /** -1 if it found none. */
  get triangle(): number {
    return this.#integers[FOUND_TRIANGLE / 4];
  }

  get surfaceIndex(): number {
    return surfaceIndexOf(this.#integers[FOUND_LABEL / 4]);
  }

  /** From the ray's origin, whatever its offset. */
  get distance(): number {
    return this.#doubles[FOUND_DISTANCE / 8];
  }

  /** 1 if the ray plainly leaves through the triangle, -1 if it enters; 0 at an edge, or if the sense is 0. */
  get passing(): number {
    // The shares of edges and corners are fractions.
    return (this.#doubles[FOUND_SHARE / 8] | 0) * senseOfLabel(this.#integers[FOUND_LABEL / 4]);
  }

  /** `passing` for the first hit of all, and 0 as well if rounding may have chosen that. */
  get firstPassing(): number {
    return this.#integers[FOUND_TIE / 4] ? 0 : this.passing;
  }

  copyPoint(target: Float64Array | number[], at: number): void {
    for (let axis = 0; axis < 3; axis++) target[at + axis] = this.#doubles[FOUND_POINT / 8 + axis];
  }

  addVisitsTo(statistics: TraversalStatistics): void {
    statistics.nodes += this.#integers[VISITED_NODES / 4];
    statistics.leaves += this.#integers[VISITED_LEAVES / 4];
    statistics.triangles += this.#integers[VISITED_TRIANGLES / 4];
  }
}
