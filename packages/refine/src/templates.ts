import { type CellShape, SHAPES } from '@meshloom/mesh-core';
import { plus } from '@meshloom/mesh-core/geometry';
import { byShape, CELL_SHAPES } from '@meshloom/mesh-core/mesh';
import { CENTRE_SLOT, FIRST_EDGE_SLOT, SWEPT } from './constants.js';
import { allEdgesOf, type Child, isSplitBetween, SLOT_POINTS, slotAt, slotBetween } from './reference-cells.js';
import { splitSwept, touchesAxis } from './span.js';
import { type Pattern, splitFace } from './split-faces.js';
import { splitPointed } from './split-pointed.js';

/** How one kind of cell is split. */
export interface Template {
  readonly children: readonly Child[];
  readonly usesCentre: boolean;
}

/** The three diagonals of a tet's inner octahedron, each as the corners of the two edges that it joins. */
const TET_DIAGONALS: readonly (readonly number[])[] = [
  [0, 1, 2, 3],
  [0, 2, 1, 3],
  [0, 3, 1, 2],
];

const cache = byShape(CELL_SHAPES, () => new Map<number, Template>());

/** Whether the order of a cell's vertices decides how it is split. */
export function dependsOnRanks(shape: CellShape, splitMask: number): boolean {
  return splitMask !== allEdgesOf(shape) && (shape === 'triangle' || shape === 'tet' || shape === 'pyramid');
}

/**
 * `variant` is `SWEPT`; or, where `dependsOnRanks`, the corners' ranks in three bits each; for a tet with all edges split, one of
 * `TET_DIAGONALS`; and otherwise 0.
 */
export function templateFor(shape: CellShape, splitMask: number, variant: number): Template {
  const key = (variant << 12) | splitMask;
  let template = cache[shape].get(key);
  if (!template) cache[shape].set(key, (template = buildTemplate(shape, splitMask, variant)));
  return template;
}

function buildTemplate(shape: CellShape, splitMask: number, variant: number): Template {
  const isRanked = dependsOnRanks(shape, splitMask);
  const ranks = Array.from({ length: SHAPES[shape].corners }, (_, k) => (isRanked ? (variant >> (3 * k)) & 7 : k));
  const [a, b, c, d] = shape === 'tet' && !isRanked ? TET_DIAGONALS[variant] : [];
  const diagonal = a === undefined ? [] : [slotBetween(shape, [a, b]), slotBetween(shape, [c, d])];
  const children =
    variant === SWEPT && touchesAxis(shape, splitMask)
      ? splitSwept(shape, splitMask)
      : childrenOf({ shape, splitMask, ranks }, diagonal);
  return { children, usesCentre: children.some(({ slots }) => slots.includes(CENTRE_SLOT)) };
}

function childrenOf(pattern: Pattern, preferredEdge: readonly number[]): Child[] {
  const { shape, splitMask } = pattern;
  const ofSameShape = (rows: number[][]): Child[] => rows.map((slots) => ({ shape, slots }));
  if (shape === 'edge')
    return ofSameShape(
      splitMask
        ? [
            [0, FIRST_EDGE_SLOT],
            [FIRST_EDGE_SLOT, 1],
          ]
        : [[0, 1]],
    );
  if (shape === 'triangle' || shape === 'quad') return ofSameShape(splitFace(pattern, SHAPES[shape].faces[0]));
  if (shape === 'tet' || shape === 'pyramid') return splitPointed(pattern, preferredEdge);
  const base = shape === 'wedge' ? [0, 1, 2] : [0, 1, 2, 3];
  const top = SLOT_POINTS[shape][base.length][2];
  const storeys = isSplitBetween(shape, splitMask, 0, base.length)
    ? [
        [0, top / 2],
        [top / 2, top],
      ]
    : [[0, top]];
  const raise = (slot: number, height: number): number => slotAt(shape, plus(SLOT_POINTS[shape][slot], [0, 0, height]));
  return ofSameShape(
    splitFace(pattern, base).flatMap((piece) =>
      storeys.map((heights) => heights.flatMap((height) => piece.map((slot) => raise(slot, height)))),
    ),
  );
}
