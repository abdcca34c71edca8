import { Ray } from '../trees/ray.js';

/** As good as any other, and along no edge that a model is likely to have. */
const FIRST_SIDE = 0.1234567;

/** The triangles that a particle has crossed on its straight flight. Queries skip them. */
export class RayHistory {
  readonly #triangles: number[] = [];
  /** For each triangle, the side of the flight on which it was passed (see sides.ts); NaN if on another flight. */
  readonly #sides: number[] = [];
  #size = 0;
  /** Those that the flight stepped over at its turn, and has yet to cross. */
  #ahead?: Set<number>;
  /** The line of the flight, while there are triangles. */
  readonly #flight = new Ray();
  #hasFlight = false;
  /** @internal Whether the flight began with triangles in the history, and so on a surface. */
  hasTurned = false;

  get size(): number {
    return this.#size;
  }

  /** The triangle crossed last. */
  get last(): number | undefined {
    return this.#size > 0 ? this.#triangles[this.#size - 1] : undefined;
  }

  has(triangle: number): boolean {
    for (let k = this.#size - 1; k >= 0; k--) if (this.#triangles[k] === triangle) return true;
    return false;
  }

  add(triangle: number): void {
    this.#ahead?.delete(triangle);
    this.#sides[this.#size] = NaN;
    this.#triangles[this.#size++] = triangle;
  }

  /** Empties it: for a new particle, or a new direction away from any surface. */
  reset(): void {
    this.#size = 0;
    this.#hasFlight = false;
    this.#ahead = undefined;
  }

  /** Keeps only the last triangle: for a new direction on a surface, as in a reflection. */
  resetToLast(): void {
    if (this.#size === 0) return;
    this.#triangles[0] = this.#triangles[this.#size - 1];
    this.#sides[0] = this.#sides[this.#size - 1];
    this.#size = 1;
  }

  /** Drops the last triangle, if any, so that it can be hit again: for a flight that ends before it. */
  rollBack(): void {
    if (this.#size > 0) this.#size--;
  }

  /** @internal Puts a ray on the line of the flight, if it goes on along that. */
  align(ray: Ray): boolean {
    return this.#hasFlight && ray.continueAlong(this.#flight);
  }

  /** @internal */
  beginFlight(ray: Ray): void {
    this.#flight.copy(ray);
    this.#hasFlight = true;
    this.hasTurned = this.#size > 0;
    this.#ahead = undefined;
    for (let k = 0; k < this.#size; k++) this.#sides[k] = NaN;
  }

  /** @internal Without a side, the flight keeps the one that it has. */
  addOnSide(triangle: number, side?: number): void {
    const kept = this.#size > 0 ? this.#sides[this.#size - 1] : NaN;
    this.#sides[this.#size] = side ?? (Number.isNaN(kept) ? FIRST_SIDE : kept);
    this.#triangles[this.#size++] = triangle;
    this.#ahead?.delete(triangle);
  }

  /** @internal For a triangle along the flight, which its line crosses further on. */
  keepInSight(triangle: number): void {
    (this.#ahead ??= new Set()).add(triangle);
  }

  /** @internal Whether searches skip a triangle. */
  hides(triangle: number): boolean {
    return this.has(triangle) && !this.#ahead?.has(triangle);
  }

  /** @internal The side on which this flight last passed one of some triangles. */
  sideAt(hits: readonly { readonly triangle: number }[]): number | undefined {
    const isAmong = (passed: number, k: number): boolean =>
      k < this.#size && hits.some(({ triangle }) => triangle === passed);
    const side = this.#sides[this.#triangles.findLastIndex(isAmong)];
    return Number.isNaN(side) ? undefined : side;
  }
}
