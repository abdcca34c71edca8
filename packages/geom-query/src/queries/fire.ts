import { MeshloomError } from '@meshloom/mesh-core';
import type { Volume } from '../model/entities.js';
import { surfaceIndexOf } from '../trees/labels.js';
import { Ray } from '../trees/ray.js';
import type { Search, TraversalStatistics } from '../trees/search.js';
import type { Tree } from '../trees/tree.js';
import type { QueryContext, QuerySettings } from './context.js';
import { findCrossings } from './crossings.js';
import { choosePassage, type Passage, type Shot } from './passages.js';
import type { RayHistory } from './ray-history.js';
import { exitsAtPoint, isCrossedFurtherOn, passageAtTurn } from './turns.js';

export interface RayFireOptions {
  /** Its triangles are skipped, and the one that is hit is added. */
  readonly history?: RayHistory;
  /** The greatest distance that counts, if above 0. It is at least the length that the ray looks back. */
  readonly limit?: number;
  /** 1 (default) sees only crossings that leave the volume, and -1 only those that enter it. */
  readonly orientation?: 1 | -1;
  /** The work of the search is added to it. */
  readonly statistics?: TraversalStatistics;
}

function badOptions(limit: number, orientation: number): MeshloomError {
  if (orientation === 1 || orientation === -1) return new MeshloomError({ reason: `${limit} is no distance limit` });
  return new MeshloomError({
    reason: `${orientation} is no orientation`,
    remedy: 'Give 1 for crossings that leave the volume, or -1 for those that enter it.',
  });
}

export function lookBackOf({ overlapThickness, precision }: QuerySettings): number {
  return overlapThickness > 0 ? overlapThickness : precision;
}

const reachOf = (limit: number, lookBack: number): number => (limit > 0 ? Math.max(limit, lookBack) : Infinity);

/** Fires its ray again and again, and holds the last hit. */
export class RayFirer {
  readonly ray = new Ray();
  /** -1 for none. */
  triangle = -1;
  surfaceIndex = 0;
  distance = 0;
  #side?: number;

  constructor(private readonly context: QueryContext) {}

  fire(volume: Volume, options: RayFireOptions): void {
    const { ray, context } = this;
    const { history, limit = 0, orientation = 1, statistics } = options;
    const tree = context.trees.ofVolume(volume);
    if (history && !history.align(ray)) history.beginFlight(ray);
    const isAtTurn = history?.hasTurned && orientation > 0 && Math.abs(ray.offset) <= tree.roundingAt(ray);
    const lookBack = this.#lookBackFor(limit, orientation);
    const reach = reachOf(limit, lookBack);
    const margin = tree.marginAt(ray);
    const search = tree.search(ray.setSpan(-Math.max(lookBack, margin), reach + margin), orientation);
    if (statistics) search.addVisitsTo(statistics);
    const isSettled = this.#takeIfPlain(search) && !history?.hides(this.triangle);
    if (!isSettled || isAtTurn) {
      const shot = { context, volume, tree, ray, history, orientation };
      const { from, to } = ray;
      const [exit] = isAtTurn ? exitsAtPoint(shot, volume) : [];
      if (exit) this.#take(passageAtTurn(shot, exit, to));
      else if (!isSettled) this.#fireCarefully(shot, from, to, statistics);
    }
    if (this.distance > reach) this.triangle = -1;
    context.calls.rayFire++;
    if (this.triangle < 0) return;
    history?.addOnSide(this.triangle, this.#side);
    if (isAtTurn && this.distance === 0 && isCrossedFurtherOn(tree, ray, this.triangle))
      history?.keepInSight(this.triangle);
  }

  /** Readies a search for the kernel to fire, as a ray without a history. */
  aim(search: Search, tree: Tree, limit: number, orientation: number): void {
    const lookBack = this.#lookBackFor(limit, orientation);
    search.aim(tree.address, lookBack, reachOf(limit, lookBack), orientation);
  }

  #lookBackFor(limit: number, orientation: number): number {
    if ((orientation !== 1 && orientation !== -1) || typeof limit !== 'number' || Number.isNaN(limit)) {
      throw badOptions(limit, orientation);
    }
    return lookBackOf(this.context.settings);
  }

  /** Tells whether the search found nothing, or the inside of a triangle ahead. */
  #takeIfPlain(search: Search): boolean {
    this.triangle = search.triangle;
    this.surfaceIndex = search.surfaceIndex;
    this.#side = undefined;
    // The sum is never -0.
    this.distance = search.distance - this.ray.offset + 0;
    return this.triangle < 0 || (search.passing !== 0 && this.distance >= 0);
  }

  #fireCarefully(shot: Shot, from: number, to: number, statistics?: TraversalStatistics): void {
    const { tree, ray } = shot;
    const crossings = findCrossings(tree, ray, from, to);
    if (statistics) tree.kernel.alone.addVisitsTo(statistics);
    this.#take(choosePassage(shot, crossings));
  }

  #take(passage: Passage | undefined): void {
    this.triangle = passage?.triangle ?? -1;
    this.surfaceIndex = surfaceIndexOf(passage?.label ?? 0);
    this.#side = passage?.side;
    this.distance = Math.max(passage?.distance ?? 0, 0);
  }
}
