import type { KernelMemory } from '@meshloom/mesh-core/kernel';
import { senseOfLabel, surfaceIndexOf } from './labels.js';
import { Asked, Found, Goal, SEARCH_BYTES, Visited } from './layout.js';
import type { Ray } from './ray.js';

/** The work of searches, which each adds to. */
export interface TraversalStatistics {
  /** Each holds four boxes. */
  nodes: number;
  leaves: number;
  triangles: number;
}

const numberOf = (value: unknown): number => (typeof value === 'number' ? value : NaN);

/** A question to the kernel and its answer, in the kernel's memory. The next question overwrites it. */
export class Search {
  // A view of a shared memory stays valid when that grows.
  readonly #doubles: Float64Array;
  readonly #integers: Int32Array;

  constructor(memory: KernelMemory, address: number) {
    this.#doubles = new Float64Array(memory.buffer, address, SEARCH_BYTES / 8);
    this.#integers = new Int32Array(memory.buffer, address, SEARCH_BYTES / 4);
  }

  ask(tree: number, ray: Ray, goal: number): void {
    const doubles = this.#doubles;
    doubles[Asked.origin / 8] = ray.x;
    doubles[Asked.origin / 8 + 1] = ray.y;
    doubles[Asked.origin / 8 + 2] = ray.z;
    doubles[Asked.direction / 8] = ray.u;
    doubles[Asked.direction / 8 + 1] = ray.v;
    doubles[Asked.direction / 8 + 2] = ray.w;
    doubles[Asked.from / 8] = ray.from + ray.offset;
    doubles[Asked.to / 8] = goal >= Goal.nearest ? ray.to : ray.to + ray.offset;
    this.#integers[Asked.tree / 4] = tree;
    this.#integers[Asked.goal / 4] = goal;
  }

  /** The first half of a question for the kernel's `fireAlone` or `fireTogether`. It stands until it is asked anew. */
  aim(tree: number, lookBack: number, reach: number, orientation: number): void {
    this.#doubles[Asked.lookBack / 8] = lookBack;
    this.#doubles[Asked.reach / 8] = reach;
    this.#integers[Asked.tree / 4] = tree;
    this.#integers[Asked.goal / 4] = orientation;
  }

  /** The second half for `fireAlone`. What is no number becomes NaN, which the kernel leaves in doubt. */
  setRay(point: ArrayLike<number>, direction: ArrayLike<number>): void {
    const doubles = this.#doubles;
    doubles[Asked.origin / 8] = numberOf(point[0]);
    doubles[Asked.origin / 8 + 1] = numberOf(point[1]);
    doubles[Asked.origin / 8 + 2] = numberOf(point[2]);
    doubles[Asked.direction / 8] = numberOf(direction[0]);
    doubles[Asked.direction / 8 + 1] = numberOf(direction[1]);
    doubles[Asked.direction / 8 + 2] = numberOf(direction[2]);
  }

  /** -1 if it found none. */
  get triangle(): number {
    return this.#integers[Found.triangle / 4];
  }

  get surfaceIndex(): number {
    return surfaceIndexOf(this.#integers[Found.label / 4]);
  }

  /** From the ray's origin, whatever its offset. */
  get distance(): number {
    return this.#doubles[Found.distance / 8];
  }

  /** 1 if the ray plainly leaves through the triangle, -1 if it enters; 0 at an edge, or if the sense is 0. */
  get passing(): number {
    // The shares of edges and corners are fractions.
    return (this.#doubles[Found.share / 8] | 0) * senseOfLabel(this.#integers[Found.label / 4]);
  }

  /** `passing` for the first hit of all, and 0 as well if rounding may have chosen that. */
  get firstPassing(): number {
    return this.#integers[Found.tie / 4] ? 0 : this.passing;
  }

  copyPoint(target: Float64Array | number[], at: number): void {
    for (let axis = 0; axis < 3; axis++) target[at + axis] = this.#doubles[Found.point / 8 + axis];
  }

  addVisitsTo(statistics: TraversalStatistics): void {
    statistics.nodes += this.#integers[Visited.nodes / 4];
    statistics.leaves += this.#integers[Visited.leaves / 4];
    statistics.triangles += this.#integers[Visited.triangles / 4];
  }
}
