import { MeshloomError, type Point } from '@meshloom/mesh-core';
import { LARGEST_COORDINATE } from '../model/measure-surface.js';

/** A few dozen units in the last place of a double. */
export const ROUNDING = 2 ** -46;

function badVector(what: string, values: ArrayLike<number> | undefined, at: number, remedy: string): MeshloomError {
  const shown = [0, 1, 2].map((axis) => values?.[at + axis]);
  return new MeshloomError({ reason: `(${shown.map(String).join(', ')}) is no ${what}`, remedy });
}

function badPoint(values: ArrayLike<number>, at: number): MeshloomError {
  return badVector('point', values, at, `Give three numbers within ±${LARGEST_COORDINATE}.`);
}

function badDirection(values: ArrayLike<number>, at: number): MeshloomError {
  return badVector('direction', values, at, 'Give three finite numbers that are not all zero.');
}

/** The point and direction of a query. One is used again and again, so that batches allocate nothing. */
export class Ray {
  x = 0;
  y = 0;
  z = 0;
  /** The direction keeps its length, since scaling would round it. */
  u = 0;
  v = 0;
  w = 1;
  /** How far along the ray the point lies that was asked about. Distances count from there. */
  offset = 0;
  /** The distances to search between. Around a point, `to` is squared. */
  from = 0;
  to = Infinity;

  setPoint(values: ArrayLike<number>, at = 0): this {
    // With `?.` instead, each number would be allocated.
    if (!values) throw badPoint(values, at);
    const x = values[at];
    const y = values[at + 1];
    const z = values[at + 2];
    const areNumbers = typeof x === 'number' && typeof y === 'number' && typeof z === 'number';
    if (!areNumbers || !(Math.abs(x) + Math.abs(y) + Math.abs(z) <= 3 * LARGEST_COORDINATE)) throw badPoint(values, at);
    this.x = x;
    this.y = y;
    this.z = z;
    this.offset = 0;
    return this.setSpan(0, Infinity);
  }

  setSpan(from: number, to: number): this {
    this.from = from;
    this.to = to;
    return this;
  }

  setDirection(values: ArrayLike<number>, at = 0): this {
    if (!values) throw badDirection(values, at);
    const u = values[at];
    const v = values[at + 1];
    const w = values[at + 2];
    const areNumbers = typeof u === 'number' && typeof v === 'number' && typeof w === 'number';
    if (!areNumbers) throw badDirection(values, at);
    this.u = u;
    this.v = v;
    this.w = w;
    const size = Math.abs(u) + Math.abs(v) + Math.abs(w);
    return size >= 1e-9 && size <= 1e9 ? this : this.#rescaleDirection();
  }

  /** So that its products neither overflow nor vanish. */
  #rescaleDirection(): this {
    const { direction } = this;
    const size = Math.max(...direction.map(Math.abs));
    if (!(size > 0 && size < Infinity)) throw badDirection(direction, 0);
    [this.u, this.v, this.w] = direction.map((value) => value / size);
    return this;
  }

  get direction(): Point {
    return [this.u, this.v, this.w];
  }

  /** No coordinate of the origin or of the point is larger. */
  get magnitude(): number {
    return Math.abs(this.x) + Math.abs(this.y) + Math.abs(this.z) + Math.abs(this.offset);
  }

  copy({ x, y, z, u, v, w }: Ray): void {
    this.x = x;
    this.y = y;
    this.z = z;
    this.u = u;
    this.v = v;
    this.w = w;
  }

  /**
   * Takes the origin of an earlier ray, if this one goes on along it but for rounding. All steps of a flight then see
   * one and the same line, and agree on which side of each edge it passes.
   */
  continueAlong(earlier: Ray): boolean {
    const { u, v, w } = this;
    if (u !== earlier.u || v !== earlier.v || w !== earlier.w) return false;
    const x = this.x - earlier.x;
    const y = this.y - earlier.y;
    const z = this.z - earlier.z;
    const square = u * u + v * v + w * w;
    const along = (x * u + y * v + z * w) / square;
    const aside = Math.abs(x - along * u) + Math.abs(y - along * v) + Math.abs(z - along * w);
    if (!(aside <= ROUNDING * (this.magnitude + earlier.magnitude))) return false;
    this.copy(earlier);
    this.offset = along * Math.sqrt(square);
    return true;
  }
}
