import { Ray } from '../trees/ray.js';

/** The triangles that a particle has crossed on its straight flight. Queries skip them. */
export class RayHistory {
  readonly #triangles: number[] = [];
  #size = 0;
  /** The line of the flight, while there are triangles. */
  readonly #flight = new Ray();
  #hasFlight = false;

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
    this.#triangles[this.#size++] = triangle;
  }

  /** Empties it: for a new particle, or a new direction away from any surface. */
  reset(): void {
    this.#size = 0;
    this.#hasFlight = false;
  }

  /** Keeps only the last triangle: for a new direction on a surface, as in a reflection. */
  resetToLast(): void {
    if (this.#size === 0) return;
    this.#triangles[0] = this.#triangles[this.#size - 1];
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
  setFlight(ray: Ray): void {
    this.#flight.copy(ray);
    this.#hasFlight = true;
  }
}
