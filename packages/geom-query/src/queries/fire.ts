import { MeshloomError } from '@meshloom/mesh-core';
import { dot } from '@meshloom/mesh-core/internal';
import type { Volume } from '../model/entities.js';
import type { Report } from '../trees/kernel.js';
import { senseOfLabel, surfaceIndexOf } from '../trees/labels.js';
import { Ray } from '../trees/ray.js';
import type { TraversalStatistics, Tree } from '../trees/tree.js';
import { isInside, isInsideByCount } from './contain.js';
import type { QueryContext } from './context.js';
import { type Crossing, findCrossings, isInHistory, netShare, NO_SHARE, passageOf } from './crossings.js';
import { areaNormalOf } from './normals.js';
import type { RayHistory } from './ray-history.js';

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

/** Fires rays, one after another, and holds the last hit. */
export class RayFirer {
  readonly ray = new Ray();
  triangle = -1;
  surfaceIndex = 0;
  distance = 0;

  // The shot at hand.
  #volume!: Volume;
  #tree!: Tree;
  #history?: RayHistory;
  #orientation = 1;

  constructor(private readonly context: QueryContext) {}

  /** Fires `ray`, and tells whether it hit. */
  fire(volume: Volume, { history, limit = 0, orientation = 1, statistics }: RayFireOptions): boolean {
    if ((orientation !== 1 && orientation !== -1) || typeof limit !== 'number' || Number.isNaN(limit)) {
      throw badOptions(limit, orientation);
    }
    const { ray } = this;
    const { trees, settings, calls } = this.context;
    const tree = trees.ofVolume(volume);
    this.#volume = volume;
    this.#tree = tree;
    this.#history = history;
    this.#orientation = orientation;
    calls.rayFire++;

    const hasTurned = history !== undefined && !history.align(ray) && history.size > 0;
    const lookBack = settings.overlapThickness || settings.precision;
    const reach = limit > 0 ? Math.max(limit, lookBack) : Infinity;
    const isHit = (hasTurned && this.#turnsOutAtCorner()) || this.#search(lookBack, reach, statistics);
    history?.setFlight(ray);
    if (isHit) history?.add(this.triangle);
    return isHit;
  }

  #search(lookBack: number, reach: number, statistics?: TraversalStatistics): boolean {
    const { ray } = this;
    const tree = this.#tree;
    const rounding = tree.roundingAt(ray);
    const from = -Math.max(lookBack, rounding);
    const triangle = tree.firstHit(ray, from, reach + rounding, this.#orientation);
    if (statistics) tree.addVisitsTo(statistics);
    const { distance, share, label } = tree;
    if (triangle < 0 || distance > reach) return false;
    if (distance >= 0 && Math.abs(share * senseOfLabel(label)) === 1 && !this.#history?.has(triangle)) {
      return this.#take(triangle, label, distance);
    }
    const crossings = findCrossings(tree, ray, from, reach + rounding);
    if (statistics) tree.addVisitsTo(statistics);
    return this.#chooseAmong(crossings.filter((crossing) => crossing.distance <= reach));
  }

  #chooseAmong(crossings: readonly Crossing[]): boolean {
    const passages = crossings.flatMap((crossing) => passageOf(crossing, this.#orientation, this.#history) ?? []);
    const behind = passages.findLast(({ distance, label }) => distance < 0 && senseOfLabel(label) !== 0);
    const ahead = passages.find(({ distance }) => distance >= 0);
    if (behind && (this.#isAtPoint(behind, crossings) || this.#isPassed(behind, ahead))) {
      return this.#take(behind.triangle, behind.label, 0);
    }
    if (!ahead) return false;
    if (senseOfLabel(ahead.label) !== 0) return this.#take(ahead.triangle, ahead.label, ahead.distance);
    const { id } = this.context.model.surfaces[surfaceIndexOf(ahead.label)];
    throw new MeshloomError({
      reason: `the ray reaches surface ${id}, which has volume ${this.#volume.id} on both sides`,
      remedy: 'Remove that surface from the model, or mend its senses.',
    });
  }

  /** Whether only rounding has put a passage behind the point, and the ray has not come back since. */
  #isAtPoint(passage: Report, crossings: readonly Crossing[]): boolean {
    const rounding = this.#tree.roundingAt(this.ray);
    const here = crossings.filter(({ distance }) => distance >= -rounding && distance < 0);
    const own = here.find(({ hits }) => hits.includes(passage));
    if (!own) return false;
    if (isInHistory(own, this.#history)) return true;
    const fresh = here.filter((crossing) => !isInHistory(crossing, this.#history));
    return netShare(fresh.flatMap(({ hits }) => hits)) * this.#orientation > NO_SHARE;
  }

  /** Whether the point is already in the volume beyond a passage behind it, as it is in an overlap. */
  #isPassed(behind: Report, ahead: Report | undefined): boolean {
    if (ahead && ahead.distance <= -behind.distance) return false;
    const { model, calls } = this.context;
    const beyond = model.volumeAcross(model.surfaces[surfaceIndexOf(behind.label)], this.#volume);
    calls.pointInVolume++;
    return isInside(this.context, beyond, this.ray, this.#history);
  }

  /**
   * A particle that turns on a surface starts a new line. At an edge, rounding may make that miss the volume
   * altogether. The particle then leaves at once, by a triangle that it touches.
   */
  #turnsOutAtCorner(): boolean {
    const { ray, context } = this;
    const rounding = this.#tree.roundingAt(ray);
    const exit = this.#tree.allWithin(ray, rounding).find(({ triangle, label }) => {
      if (this.#history?.has(triangle)) return false;
      return dot(areaNormalOf(context.model, triangle), ray.direction) * senseOfLabel(label) > 0;
    });
    if (!exit || this.#orientation < 0 || isInsideByCount(this.#tree, this.#volume, ray, rounding)) return false;
    return this.#take(exit.triangle, exit.label, 0);
  }

  #take(triangle: number, label: number, distance: number): true {
    this.triangle = triangle;
    this.surfaceIndex = surfaceIndexOf(label);
    // Never -0.
    this.distance = distance + 0;
    return true;
  }
}

function badOptions(limit: number, orientation: number): MeshloomError {
  if (orientation === 1 || orientation === -1) return new MeshloomError({ reason: `${limit} is no distance limit` });
  return new MeshloomError({
    reason: `${orientation} is no orientation`,
    remedy: 'Give 1 for crossings that leave the volume, or -1 for those that enter it.',
  });
}
