import { Color, SRGBColorSpace } from 'three';
import type { Grouping, Scalar, Scene } from '../src/scene.js';
import { compareGroups } from '../src/groups.js';

/** Of what is in no group, or has no value. */
export const NEUTRAL = '#c9d0d9';

const PALETTE = '#4c8fdb #f29a3f #56b870 #e4605e #9d7fd6 #3fbfc4 #e8cb4a #e685bd #a87d5c #9dc34f #5a68b8 #2f8f83'.split(
  ' ',
);
const GOLDEN_TURN = 0.381966;

/** Five colours, from the lowest value to the highest. */
export const RAMPS: Readonly<Record<Scalar['kind'], readonly string[]>> = {
  quality: ['#c62828', '#f08a3c', '#f5df7a', '#8fcfc0', '#3f83c8'],
  size: ['#46327e', '#365c9d', '#21958b', '#6ccd5a', '#fbe33b'],
  field: ['#46327e', '#365c9d', '#21958b', '#6ccd5a', '#fbe33b'],
};

/** Colours follow the order of the legend, so that they do not depend on which group a file names first. */
export function colourGroups({ groups }: Scene, grouping: Grouping): string[] {
  const ranks = new Map(groups[grouping].toSorted(compareGroups).map((group, rank) => [group, rank]));
  return groups[grouping].map((group) => {
    const rank = ranks.get(group) ?? 0;
    const colour = new Color().setHSL(rank * GOLDEN_TURN, 0.55, 0.48 + 0.1 * (rank % 3), SRGBColorSpace);
    return PALETTE[rank] ?? `#${colour.getHexString()}`;
  });
}

/** Red, green and blue of `#rrggbb`, from 0 to 1. */
export function channelsOf(colour: string): number[] {
  return [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16) / 255);
}

/** Cell sizes get a logarithmic ramp, where their range allows one. */
export function isLogarithmic({ kind }: Scalar, [low, high]: readonly number[]): boolean {
  return kind === 'size' && low > 0 && high > 0;
}
