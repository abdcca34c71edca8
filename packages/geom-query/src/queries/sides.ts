// A ray through an edge or a corner meets other triangles on each of its sides. A particle that keeps to one side
// passes them as if it had just missed that place, so it cannot get stuck among the volumes that meet there.
// A side is an angle around the ray, in turns.
import type { Report } from '../trees/kernel.js';
import { isAtBorder, leavingShare } from './crossings.js';

/** In the very middle of a sector, the next volume may have an edge. */
const OFF_CENTRE = 0.4321987;

const wrapped = (turns: number): number => turns - Math.floor(turns);

export function coversSide(hit: Report, side: number): boolean {
  return !isAtBorder(hit) || wrapped(side - hit.bearing) < Math.abs(hit.share);
}

/** How many more times the ray leaves than enters on one side. */
export function netOnSide(hits: readonly Report[], side: number): number {
  return hits.reduce((sum, hit) => sum + (coversSide(hit, side) ? Math.sign(leavingShare(hit)) : 0), 0);
}

/** A side in the widest sector between the triangles' edges in which the ray leaves, or enters for -1. */
export function widestWayThrough(hits: readonly Report[], orientation: number): number {
  const borders = hits
    .filter(isAtBorder)
    .flatMap(({ bearing, share }) => [bearing, bearing + Math.abs(share)].map(wrapped));
  borders.sort((a, b) => a - b);
  let [widest, chosen] = [0, 0];
  for (const [position, border] of borders.entries()) {
    const width = (borders[position + 1] ?? borders[0] + 1) - border;
    const side = border + width * OFF_CENTRE;
    if (width > widest && netOnSide(hits, side) * orientation > 0) [widest, chosen] = [width, side];
  }
  return chosen;
}
