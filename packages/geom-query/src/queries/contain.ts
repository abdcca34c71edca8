import type { Point } from '@meshloom/mesh-core';
import type { Volume } from '../model/entities.js';
import type { FacetedModel } from '../model/faceted-model.js';
import { surfaceIndexOf } from '../trees/labels.js';
import { Goal } from '../trees/layout.js';
import type { Ray } from '../trees/ray.js';
import type { Search } from '../trees/search.js';
import { boundsHold, type Tree } from '../trees/tree.js';
import type { QueryContext } from './context.js';
import { type Crossing, findCrossings, isInHistory, netShare, NO_SHARE } from './crossings.js';
import type { RayHistory } from './ray-history.js';

/** Fixed, so that answers repeat, and along no face that a model is likely to have. */
export const PROBE_DIRECTION: Point = [0.0331662479, 0.0264575131, 0.9990995946];

function freshCrossings(tree: Tree, ray: Ray, from: number, history?: RayHistory): Crossing[] {
  return findCrossings(tree, ray, from, Infinity).filter((crossing) => !isInHistory(crossing, history));
}

/** Whether the first crossing that is no graze leaves. Those whose order is in doubt count as one. */
function leavesFirst(tree: Tree, crossings: readonly Crossing[]): boolean {
  let net = 0;
  for (const [position, { distance, hits }] of crossings.entries()) {
    net += netShare(hits);
    const isTied = crossings[position + 1]?.distance - distance <= tree.tie;
    if (!isTied && Math.abs(net) > NO_SHARE) break;
  }
  return net > NO_SHARE;
}

/** By a count of all crossings from a distance on: 1 if the ray is in the volume there, and a fraction along a face. */
export function shareInside(tree: Tree, volume: Volume, ray: Ray, from: number, history?: RayHistory): number {
  const net = netShare(freshCrossings(tree, ray, from, history).flatMap(({ hits }) => hits));
  return volume.isComplement ? net + 1 : net;
}

/** Whether the first crossing may mislead. For the complement it does where two volumes touch with a surface each. */
export function countsCrossings({ settings }: QueryContext, volume: Volume): boolean {
  return settings.overlapThickness > 0 || volume.isComplement;
}

/** `pointInVolume` without its test of the box, for the point at some distance along a ray. */
export function isInside(context: QueryContext, volume: Volume, ray: Ray, from: number, history?: RayHistory): boolean {
  const tree = context.trees.ofVolume(volume);
  if (countsCrossings(context, volume)) {
    // A face belongs to the volume, not to the complement.
    return shareInside(tree, volume, ray, from, history) > (volume.isComplement ? 1 - NO_SHARE : NO_SHARE);
  }
  const { triangle, firstPassing } = tree.search(ray.setSpan(from, Infinity), Goal.firstHit);
  if (triangle < 0) return false;
  if (firstPassing !== 0 && !history?.hides(triangle)) return firstPassing > 0;
  return leavesFirst(tree, freshCrossings(tree, ray, from, history));
}

export function pointInVolume(context: QueryContext, volume: Volume, ray: Ray, history?: RayHistory): boolean {
  context.calls.pointInVolume++;
  const tree = context.trees.ofVolume(volume);
  // A particle that has just crossed a face of the box may lie outside it by rounding.
  if (!boundsHold(tree.bounds, ray, history?.size ? tree.marginAt(ray) : 0)) return false;
  history?.align(ray);
  return isInside(context, volume, ray, 0, history);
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

/** The volume that a ray starts in, if its first hit in the model's tree proves that. */
export function nearSideOf(model: FacetedModel, { triangle, firstPassing, surfaceIndex }: Search): Volume | undefined {
  if (triangle < 0) return model.complement;
  const { forward, reverse } = model.surfaces[surfaceIndex];
  const nearSide = firstPassing > 0 ? forward : reverse;
  // A surface that has the complement on this side may reach into another volume.
  return firstPassing === 0 || nearSide?.isComplement ? undefined : nearSide;
}

export function findVolume(context: QueryContext, ray: Ray): Volume | undefined {
  const tree = context.trees.ofModel();
  if (!boundsHold(tree.bounds, ray)) return undefined;
  return nearSideOf(context.model, tree.search(ray, Goal.firstHit)) ?? findByCount(context, tree, ray);
}
