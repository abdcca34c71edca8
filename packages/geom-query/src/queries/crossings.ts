// The careful path, for rays that meet an edge or a corner, or have something behind them or in their history.
import type { Report } from '../trees/kernel.js';
import { senseOfLabel } from '../trees/labels.js';
import type { Ray } from '../trees/ray.js';
import type { Tree } from '../trees/tree.js';
import type { RayHistory } from './ray-history.js';

/** A sum of shares below this is zero but for rounding. */
export const NO_SHARE = 1e-12;

/** A place where a ray meets a boundary: within one triangle, or at an edge or a corner of several. */
export interface Crossing {
  readonly distance: number;
  /** By number. */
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

/** In their order along the ray. The kernel gives all triangles at one edge or corner the very same distance. */
export function findCrossings(tree: Tree, ray: Ray, from: number, to: number): Crossing[] {
  const crossings: Crossing[] = [];
  let border: Crossing | undefined;
  for (const hit of tree.allHits(ray, from, to)) {
    const { distance, share } = hit;
    if (Math.abs(share) === 1) crossings.push({ distance, hits: [hit] });
    else if (border?.distance === distance) border.hits.push(hit);
    else crossings.push((border = { distance, hits: [hit] }));
  }
  return crossings;
}

export function isInHistory({ hits }: Crossing, history: RayHistory | undefined): boolean {
  return history !== undefined && hits.some(({ triangle }) => history.has(triangle));
}
