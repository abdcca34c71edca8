import type { Bounds } from '@meshloom/mesh-core/internal';
import type { Kernel, Report } from './kernel.js';
import * as layout from './layout.js';
import { type Ray, ROUNDING } from './ray.js';

const RAY = layout.QUESTION_RAY / 8;
const FROM = layout.QUESTION_FROM / 8;
const TO = layout.QUESTION_TO / 8;
const DISTANCE = layout.ANSWER_DISTANCE / 8;
const POINT = layout.ANSWER_POINT / 8;
const SHARE = layout.ANSWER_SHARE / 8;
const LABEL = layout.ANSWER_LABEL / 8;

/** The work of searches, which each adds to. */
export interface TraversalStatistics {
  /** Each holds up to four boxes. */
  nodes: number;
  leaves: number;
  triangles: number;
}

export function boundsHold({ min, max }: Bounds, { x, y, z }: Ray): boolean {
  return x >= min[0] && x <= max[0] && y >= min[1] && y <= max[1] && z >= min[2] && z <= max[2];
}

/** The searches of one tree. Those for one triangle give its number or -1, and leave the rest to the getters. */
export class Tree {
  readonly #slots: Float64Array;
  readonly #exports: Kernel['exports'];
  /** As the kernel takes it: a signed integer. */
  readonly #pointer: number;
  readonly #size: number;

  constructor(
    readonly kernel: Kernel,
    readonly address: number,
    readonly bounds: Bounds,
  ) {
    this.#slots = kernel.slots;
    this.#exports = kernel.exports;
    this.#pointer = address | 0;
    this.#size = Math.max(0, ...bounds.max.map((high, axis) => high - bounds.min[axis]));
  }

  /** How far rounding may have moved a ray's point, or a crossing near it. */
  roundingAt(ray: Ray): number {
    return ROUNDING * (ray.magnitude + this.#size);
  }

  /** Distances count from the ray's point. Orientation 1 sees only where it leaves, -1 where it enters, 0 both. */
  firstHit(ray: Ray, from: number, to: number, orientation: number): number {
    this.#ask(ray, from + ray.offset, to + ray.offset);
    const triangle = this.#exports.castRay(this.#pointer, orientation);
    this.#slots[DISTANCE] -= ray.offset;
    return triangle;
  }

  /** By distance, then by number. */
  allHits(ray: Ray, from: number, to: number): Report[] {
    this.firstHit(ray, from, to, layout.REPORT_ALL);
    const hits = this.kernel.takeReports().sort((a, b) => a.distance - b.distance || a.triangle - b.triangle);
    return ray.offset === 0 ? hits : hits.map((hit) => ({ ...hit, distance: hit.distance - ray.offset }));
  }

  nearest(point: Ray): number {
    this.#ask(point, 0, Infinity);
    return this.#exports.findNearest(this.#pointer, 0);
  }

  /** By number. */
  allWithin(point: Ray, distance: number): Report[] {
    this.#ask(point, 0, distance);
    this.#exports.findNearest(this.#pointer, 1);
    return this.kernel.takeReports().sort((a, b) => a.triangle - b.triangle);
  }

  get distance(): number {
    return this.#slots[DISTANCE];
  }

  /** 1 or -1 as the ray runs with or against the normal, and a fraction of that at an edge or a corner. */
  get share(): number {
    return this.#slots[SHARE];
  }

  get label(): number {
    return this.#slots[LABEL] | 0;
  }

  copyNearestPoint(target: Float64Array | number[], at: number): void {
    for (let axis = 0; axis < 3; axis++) target[at + axis] = this.#slots[POINT + axis];
  }

  /** Adds the work of the last search. */
  addVisitsTo(statistics: TraversalStatistics): void {
    statistics.nodes += this.#slots[layout.ANSWER_NODES / 8];
    statistics.leaves += this.#slots[layout.ANSWER_LEAVES / 8];
    statistics.triangles += this.#slots[layout.ANSWER_TRIANGLES / 8];
  }

  #ask(ray: Ray, from: number, to: number): void {
    const slots = this.#slots;
    slots[RAY] = ray.x;
    slots[RAY + 1] = ray.y;
    slots[RAY + 2] = ray.z;
    slots[RAY + 3] = ray.u;
    slots[RAY + 4] = ray.v;
    slots[RAY + 5] = ray.w;
    slots[FROM] = from;
    slots[TO] = to;
  }
}
