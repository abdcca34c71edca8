import type { Labels, PeriodicLink } from '@meshloom/mesh-core';
import type { Memberships } from './memberships.js';

/** Matrices are equal if no entry differs by more than this share of their largest. */
const TOLERANCE = 1e-9;

/**
 * A model face has one periodic partner, under one motion. Where a group holds several periodic sides, this tells
 * them apart: it gives each patch a word that sorts by motion. Other patches get an empty one.
 */
export function periodicSidesOf({ patches, periodicLinks }: Labels, memberships: Memberships): string[] {
  const motions: PeriodicLink[] = [];
  const tagToSide = new Map<number, string>();
  for (const link of periodicLinks.filter(({ dimension }) => dimension === 2)) {
    if (!motions.some((known) => moveAlike(known, link))) motions.push(link);
    const motion = motions.findIndex((known) => moveAlike(known, link));
    tagToSide.set(link.master, `${motion} from`).set(link.slave, `${motion} to`);
  }
  const sides = patches.map(({ dimension, tag }) => (dimension === 2 && tagToSide.get(tag)) || '');
  const sidesOfKey = new Map<string, Set<string>>();
  sides.forEach((side, patch) => {
    const key = memberships.keyOfPatch(patch);
    if (side) sidesOfKey.set(key, (sidesOfKey.get(key) ?? new Set<string>()).add(side));
  });
  return sides.map((side, patch) => (side && sidesOfKey.get(memberships.keyOfPatch(patch))?.size !== 1 ? side : ''));
}

function moveAlike(first: PeriodicLink, second: PeriodicLink): boolean {
  const [{ affine: a }, { affine: b }] = [first, second];
  if (!a || !b) return first === second;
  const largest = Math.max(...a.map(Math.abs));
  return first === second || a.every((entry, k) => Math.abs(entry - b[k]) <= TOLERANCE * largest);
}
