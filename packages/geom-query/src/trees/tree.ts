import type { Bounds } from '@meshloom/mesh-core/geometry';
import type { Kernel, Report } from './kernel.js';
import { Goal, TIE } from './layout.js';
import { type Ray, ROUNDING } from './ray.js';
import type { Search } from './search.js';

export function boundsHold({ min, max }: Bounds, { x, y, z }: Ray, margin = 0): boolean {
  const isAboveMin = x + margin >= min[0] && y + margin >= min[1] && z + margin >= min[2];
  return isAboveMin && x - margin <= max[0] && y - margin <= max[1] && z - margin <= max[2];
}

/** More than the kernel's error in a distance, as a share of a triangle's size. */
const DEPTH_ROUNDING = 2 ** -41;

const MARGIN_ROUNDINGS = 16;

export class Tree {
  readonly #size: number;

  constructor(
    readonly kernel: Kernel,
    readonly address: number,
    readonly bounds: Bounds,
  ) {
    this.#size = Math.max(0, ...bounds.max.map((high, axis) => high - bounds.min[axis]));
  }

  /** How far rounding may have moved a ray's point, or a crossing near it. */
  roundingAt(ray: Ray): number {
    return ROUNDING * ray.magnitude + DEPTH_ROUNDING * this.#size;
  }

  /** A span that ends this far from an edge or a corner does not cut through its triangles. */
  marginAt(ray: Ray): number {
    return MARGIN_ROUNDINGS * this.roundingAt(ray);
  }

  /** That margin at the origin, and what each unit of a ray's magnitude adds. */
  get marginTerms(): [number, number] {
    return [MARGIN_ROUNDINGS * DEPTH_ROUNDING * this.#size, MARGIN_ROUNDINGS * ROUNDING];
  }

  /** Rounding may swap two crossings that are nearer than this. */
  get tie(): number {
    return TIE * this.#size;
  }

  /** The goals are those of layout.ts. */
  search(ray: Ray, goal: number): Search {
    const { alone, exports } = this.kernel;
    alone.ask(this.address, ray, goal);
    exports.searchAlone();
    return alone;
  }

  /** The same, but the answer comes when the kernel runs its block. */
  queue(ray: Ray, goal: number): Search {
    const search = this.kernel.nextOfBlock();
    search.ask(this.address, ray, goal);
    return search;
  }

  /** By distance from the ray's point, then by number. */
  allHits(ray: Ray, from: number, to: number): Report[] {
    this.search(ray.setSpan(from, to), Goal.allHits);
    const hits = this.kernel.takeReports().sort((a, b) => a.distance - b.distance || a.triangle - b.triangle);
    return ray.offset === 0 ? hits : hits.map((hit) => ({ ...hit, distance: hit.distance - ray.offset }));
  }

  nearest(point: Ray): Search {
    return this.search(point.setSpan(0, Infinity), Goal.nearest);
  }

  /** By number. */
  allWithin(point: Ray, distance: number): Report[] {
    this.search(point.setSpan(0, distance * distance), Goal.allNear);
    return this.kernel.takeReports().sort((a, b) => a.triangle - b.triangle);
  }
}
