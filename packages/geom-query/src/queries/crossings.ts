// The careful path, for rays that meet an edge or a corner, or have something behind them or in their history.
import type { Report } from '../trees/kernel.js';
import { senseOfLabel } from '../trees/labels.js';
import type { Ray } from '../trees/ray.js';
import type { Tree } from '../trees/tree.js';
import type { RayHistory } from './ray-history.js';

/** A sum of shares below this counts as zero. Rounding gives such slivers to triangles that lie along the ray. */
export const NO_SHARE = 1e-6;

/** A place where a ray meets a boundary: within one triangle, or at an edge or a corner of several. */
export interface Crossing {
  readonly distance: number;
  /** By distance, then by number. */
  readonly hits: Report[];
}

/** How much of a thin tube around the ray leaves the volume through a triangle; negative if it enters. */
export function leavingShare({ share, label }: Report): number {
  return share * senseOfLabel(label);
}

/** 1 where the ray leaves, -1 where it enters, 0 where it grazes, and a fraction where it goes on along a face. */
export function netShare(hits: readonly Report[]): number {
  return hits.reduce((sum, hit) => sum + leavingShare(hit), 0);
}

export const isAtBorder = ({ share }: Report): boolean => Math.abs(share) !== 1;

/** In their order along the ray. An edge or a corner takes in all that only rounding parts from it. */
export function findCrossings(tree: Tree, ray: Ray, from: number, to: number): Crossing[] {
  const gap = 2 * tree.roundingAt(ray);
  const runs: Report[][] = [];
  let previous = -Infinity;
  for (const hit of tree.allHits(ray, from, to)) {
    if (hit.distance - previous > gap) runs.push([]);
    runs[runs.length - 1].push(hit);
    previous = hit.distance;
  }
  return runs
    .flatMap((run) => (run.some(isAtBorder) ? [run] : run.map((hit) => [hit])))
    .map((hits) => ({ distance: hits[0].distance, hits }));
}

export function isInHistory({ hits }: Crossing, history: RayHistory | undefined): boolean {
  return history !== undefined && hits.some(({ triangle }) => history.hides(triangle));
}
