// Where a ray leaves a volume, when the nearest triangle does not tell.
import { MeshloomError } from '@meshloom/mesh-core';
import type { Volume } from '../model/entities.js';
import type { Report } from '../trees/kernel.js';
import { senseOfLabel, surfaceIndexOf } from '../trees/labels.js';
import type { Ray } from '../trees/ray.js';
import type { Tree } from '../trees/tree.js';
import { isInside } from './contain.js';
import type { QueryContext } from './context.js';
import { type Crossing, isAtBorder, isInHistory, leavingShare, netShare, NO_SHARE } from './crossings.js';
import type { RayHistory } from './ray-history.js';
import { coversSide, netOnSide, widestWayThrough } from './sides.js';

export interface Shot {
  readonly context: QueryContext;
  readonly volume: Volume;
  readonly tree: Tree;
  readonly ray: Ray;
  readonly history?: RayHistory;
  readonly orientation: number;
}

/** The triangle by which a ray leaves, or enters for orientation -1. It may lie behind the point. */
export interface Passage extends Report {
  /** At an edge or a corner, the side of the ray that the particle keeps to. */
  readonly side?: number;
}

function passageOf({ history, orientation }: Shot, { hits }: Crossing): Passage | undefined {
  const fresh = hits.filter(({ triangle }) => !history?.hides(triangle));
  const twoSided = fresh.find(({ label }) => senseOfLabel(label) === 0);
  if (twoSided) return twoSided;
  const exits = fresh.filter((hit) => leavingShare(hit) * orientation > 0);
  if (exits.length === 0) return undefined;
  if (fresh.length < hits.length) {
    // The particle came in at this edge or corner. It may only clip the volume, and must then get out again.
    const side = history?.sideAt(hits);
    return side === undefined ? undefined : passageOnSide(fresh, side, orientation);
  }
  if (netShare(fresh) * orientation <= NO_SHARE) return undefined;
  if (!fresh.some(isAtBorder)) return exits[0];
  return passageOnSide(fresh, widestWayThrough(fresh, orientation), orientation) ?? exits[0];
}

function passageOnSide(hits: readonly Report[], side: number, orientation: number): Passage | undefined {
  if (netOnSide(hits, side) * orientation <= 0) return undefined;
  const exit = hits.find((hit) => leavingShare(hit) * orientation > 0 && coversSide(hit, side));
  return exit && { ...exit, side };
}

/** Whether only rounding has put a passage behind the point, and the ray has not come back since. */
function isAtPoint({ tree, ray, history, orientation }: Shot, behind: Passage, crossings: Crossing[]): boolean {
  const rounding = tree.roundingAt(ray);
  const own = crossings.find(({ hits }) => hits.some(({ triangle }) => triangle === behind.triangle));
  if (own && isInHistory(own, history)) return behind.distance >= -tree.marginAt(ray);
  if (behind.distance < -rounding) return false;
  const here = crossings.filter(
    (crossing) => crossing === own || (crossing.distance >= -rounding && crossing.distance < 0),
  );
  const fresh = here.filter((crossing) => !isInHistory(crossing, history));
  return netShare(fresh.flatMap(({ hits }) => hits)) * orientation > NO_SHARE;
}

/** Whether the point is already in the volume beyond a passage behind it, as it is in an overlap. */
function isPassed({ context, volume, tree, ray, history }: Shot, behind: Passage, ahead?: Passage): boolean {
  if (ahead && ahead.distance <= -behind.distance) return false;
  const { model, calls } = context;
  const beyond = model.volumeAcross(model.surfaces[surfaceIndexOf(behind.label)], volume);
  calls.pointInVolume++;
  return isInside(context, beyond, ray, tree.marginAt(ray), history);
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
