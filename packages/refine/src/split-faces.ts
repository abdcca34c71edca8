// How the faces of a cell are divided. It depends only on the face's own edges and the order of its vertices, so the
// cells on its two sides agree.
import type { CellShape } from '@meshloom/mesh-core';
import { isSplitBetween, slotBetween } from './reference-cells.js';

/** A cell to be split: which of its edges are, and the rank of each corner's vertex among its corners. */
export interface Pattern {
  readonly shape: CellShape;
  readonly splitMask: number;
  readonly ranks: readonly number[];
}

/** The slots of the pieces of the triangle or quad on `corners`. They curl as it does. */
export function splitFace(pattern: Pattern, corners: readonly number[]): number[][] {
  return corners.length === 3 ? splitTriangle(pattern, corners) : splitQuad(pattern, corners);
}

function splitTriangle({ shape, splitMask, ranks }: Pattern, corners: readonly number[]): number[][] {
  const isSplit = corners.map((corner, k) => isSplitBetween(shape, splitMask, corner, corners[(k + 1) % 3]));
  const splitCount = isSplit.filter(Boolean).length;
  // Turn it so that the odd edge out is the first.
  const turn = Math.max(0, isSplit.indexOf(splitCount === 1));
  const [a, b, c] = [0, 1, 2].map((k) => corners[(turn + k) % 3]);
  const [ab, bc, ca] = [
    [a, b],
    [b, c],
    [c, a],
  ].map((ends) => slotBetween(shape, ends));
  if (splitCount === 0) return [[a, b, c]];
  if (splitCount === 1)
    return [
      [a, ab, c],
      [ab, b, c],
    ];
  if (splitCount === 3)
    return [
      [a, ab, ca],
      [ab, b, bc],
      [ca, bc, c],
      [ab, bc, ca],
    ];
  return ranks[a] < ranks[b]
    ? [
        [ca, bc, c],
        [a, b, bc],
        [a, bc, ca],
      ]
    : [
        [ca, bc, c],
        [a, b, ca],
        [b, bc, ca],
      ];
}

function splitQuad({ shape, splitMask }: Pattern, corners: readonly number[]): number[][] {
  const between = (...slots: number[]): number => slotBetween(shape, slots);
  let quads = [[...corners]];
  if (isSplitBetween(shape, splitMask, corners[0], corners[1])) {
    quads = quads.flatMap(([a, b, c, d]) => [
      [a, between(a, b), between(c, d), d],
      [between(a, b), b, c, between(c, d)],
    ]);
  }
  if (isSplitBetween(shape, splitMask, corners[1], corners[2])) {
    quads = quads.flatMap(([a, b, c, d]) => [
      [a, b, between(b, c), between(d, a)],
      [between(d, a), between(b, c), c, d],
    ]);
  }
  return quads;
}
