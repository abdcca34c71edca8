import type { Point } from '@meshloom/mesh-core';
import type { Volume } from '../model/entities.js';
import { senseOfLabel, surfaceIndexOf } from '../trees/labels.js';
import type { Ray } from '../trees/ray.js';
import { boundsHold, type Tree } from '../trees/tree.js';
import type { QueryContext } from './context.js';
import { findCrossings, isInHistory, netShare, NO_SHARE } from './crossings.js';
import type { RayHistory } from './ray-history.js';

/** Fixed, so that answers repeat, and along no face that a model is likely to have. */
export const PROBE_DIRECTION: Point = [0.0331662479, 0.0264575131, 0.9990995946];

/** The net share of each crossing ahead that is not in the history. */
function sharesAhead(tree: Tree, ray: Ray, from: number, history?: RayHistory): number[] {
  const crossings = findCrossings(tree, ray, from, Infinity).filter((crossing) => !isInHistory(crossing, history));
  return crossings.map(({ hits }) => netShare(hits));
}

/** Whether a ray, from a distance on, leaves a volume more often than it enters. A tie means the complement. */
export function isInsideByCount(tree: Tree, volume: Volume, ray: Ray, from: number, history?: RayHistory): boolean {
  const net = sharesAhead(tree, ray, from, history).reduce((sum, share) => sum + share, 0);
  return net > (volume.isComplement ? -NO_SHARE : NO_SHARE);
}

/** `pointInVolume` without its test of the box. */
export function isInside(context: QueryContext, volume: Volume, ray: Ray, history?: RayHistory): boolean {
  const tree = context.trees.ofVolume(volume);
  // Where two volumes touch without sharing a surface, the complement has no first crossing.
  if (context.settings.overlapThickness > 0 || volume.isComplement) {
    return isInsideByCount(tree, volume, ray, 0, history);
  }
  const triangle = tree.firstHit(ray, 0, Infinity, 0);
  if (triangle < 0) return false;
  const leaving = tree.share * senseOfLabel(tree.label);
  if (Math.abs(leaving) === 1 && !history?.has(triangle)) return leaving > 0;
  return (sharesAhead(tree, ray, 0, history).find((share) => Math.abs(share) > NO_SHARE) ?? 0) > 0;
}

export function pointInVolume(context: QueryContext, volume: Volume, ray: Ray, history?: RayHistory): boolean {
  context.calls.pointInVolume++;
  if (!boundsHold(context.trees.ofVolume(volume).bounds, ray)) return false;
  history?.align(ray);
  return isInside(context, volume, ray, history);
}

/** The first volume that a ray leaves more often than it enters. */
function findByCount({ model }: QueryContext, tree: Tree, ray: Ray): Volume {
  const volumeToShare = new Map<Volume, number>();
  const add = (volume: Volume | undefined, share: number): void => {
    if (volume && !volume.isComplement) volumeToShare.set(volume, (volumeToShare.get(volume) ?? 0) + share);
  };
  for (const { label, share } of tree.allHits(ray, 0, Infinity)) {
    const { forward, reverse } = model.surfaces[surfaceIndexOf(label)];
    add(forward, share);
    add(reverse, -share);
  }
  for (const [volume, share] of volumeToShare) if (share > NO_SHARE) return volume;
  return model.complement;
}

export function findVolume(context: QueryContext, ray: Ray): Volume | undefined {
  const { model, trees } = context;
  const tree = trees.ofModel();
  if (!boundsHold(tree.bounds, ray)) return undefined;
  if (tree.firstHit(ray, 0, Infinity, 0) < 0) return model.complement;
  const { forward, reverse } = model.surfaces[surfaceIndexOf(tree.label)];
  const nearSide = tree.share > 0 ? forward : reverse;
  // That the first surface has the complement on this side proves nothing: it may reach into another volume.
  return Math.abs(tree.share) === 1 && nearSide && !nearSide.isComplement ? nearSide : findByCount(context, tree, ray);
}
