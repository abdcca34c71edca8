// Where a ray leaves a volume, when the nearest triangle does not tell.
import { MeshloomError } from '@meshloom/mesh-core';
import { dot } from '@meshloom/mesh-core/internal';
import type { Volume } from '../model/entities.js';
import type { Report } from '../trees/kernel.js';
import { senseOfLabel, surfaceIndexOf } from '../trees/labels.js';
import type { Ray } from '../trees/ray.js';
import type { Tree } from '../trees/tree.js';
import { isInside, isInsideByCount } from './contain.js';
import type { QueryContext } from './context.js';
import { type Crossing, isInHistory, leavingShare, netShare, NO_SHARE } from './crossings.js';
import { areaNormalOf } from './normals.js';
import type { RayHistory } from './ray-history.js';

export interface Shot {
  readonly context: QueryContext;
  readonly volume: Volume;
  readonly tree: Tree;
  readonly ray: Ray;
  readonly history?: RayHistory;
  readonly orientation: number;
}

/** The triangle by which a ray leaves, or enters for orientation -1. It may lie behind the point. */
export type Passage = Report;

/** A graze is no passage, unless the history came in there: a particle that clips a corner must get out again. */
function passageOf({ history, orientation }: Shot, { hits }: Crossing): Passage | undefined {
  let arrivals = 0;
  let passage: Passage | undefined;
  for (const hit of hits) {
    const side = Math.sign(leavingShare(hit)) * orientation;
    if (history?.has(hit.triangle)) arrivals -= side;
    else if (senseOfLabel(hit.label) === 0) return hit;
    else if (side > 0) passage ??= hit;
  }
  if (arrivals < 0) return undefined;
  const isOneWay = hits.every((hit) => leavingShare(hit) * orientation >= 0);
  return isOneWay || netShare(hits) * orientation > (arrivals > 0 ? -NO_SHARE : NO_SHARE) ? passage : undefined;
}

/** Whether only rounding has put a passage behind the point, and the ray has not come back since. */
function isAtPoint({ tree, ray, history, orientation }: Shot, behind: Passage, crossings: Crossing[]): boolean {
  const rounding = tree.roundingAt(ray);
  const here = crossings.filter(({ distance }) => distance >= -rounding && distance < 0);
  const own = here.find(({ hits }) => hits.includes(behind));
  if (!own) return false;
  if (isInHistory(own, history)) return true;
  const fresh = here.filter((crossing) => !isInHistory(crossing, history));
  return netShare(fresh.flatMap(({ hits }) => hits)) * orientation > NO_SHARE;
}

/** Whether the point is already in the volume beyond a passage behind it, as it is in an overlap. */
function isPassed({ context, volume, ray, history }: Shot, behind: Passage, ahead?: Passage): boolean {
  if (ahead && ahead.distance <= -behind.distance) return false;
  const { model, calls } = context;
  const beyond = model.volumeAcross(model.surfaces[surfaceIndexOf(behind.label)], volume);
  calls.pointInVolume++;
  return isInside(context, beyond, ray, history);
}

export function choosePassage(shot: Shot, crossings: Crossing[]): Passage | undefined {
  const passages = crossings.flatMap((crossing) => passageOf(shot, crossing) ?? []);
  const behind = passages.findLast(({ distance, label }) => distance < 0 && senseOfLabel(label) !== 0);
  const ahead = passages.find(({ distance }) => distance >= 0);
  if (behind && (isAtPoint(shot, behind, crossings) || isPassed(shot, behind, ahead))) return behind;
  if (!ahead || senseOfLabel(ahead.label) !== 0) return ahead;
  const { id } = shot.context.model.surfaces[surfaceIndexOf(ahead.label)];
  throw new MeshloomError({
    reason: `the ray reaches surface ${id}, which has volume ${shot.volume.id} on both sides`,
    remedy: 'Remove that surface from the model, or mend its senses.',
  });
}

/**
 * A particle that turns on a surface starts a new line. At an edge, rounding may make that miss the volume
 * altogether. The particle then leaves at once, by a triangle that it touches.
 */
export function passageAtTurn({ context, volume, tree, ray, history, orientation }: Shot): Passage | undefined {
  if (orientation < 0) return undefined;
  const rounding = tree.roundingAt(ray);
  const exit = tree.allWithin(ray, rounding).find(({ triangle, label }) => {
    return (
      !history?.has(triangle) && dot(areaNormalOf(context.model, triangle), ray.direction) * senseOfLabel(label) > 0
    );
  });
  return exit && !isInsideByCount(tree, volume, ray, rounding) ? { ...exit, distance: 0 } : undefined;
}
