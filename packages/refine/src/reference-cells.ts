import { type CellShape, type Point, SHAPES } from '@meshloom/mesh-core';
import { plus, scaled } from '@meshloom/mesh-core/geometry';
import { byShape, CELL_SHAPES } from '@meshloom/mesh-core/mesh';
import { CENTRE_SLOT, FIRST_EDGE_SLOT, FIRST_FACE_SLOT } from './constants.js';

export interface Child {
  readonly shape: CellShape;
  readonly slots: readonly number[];
}

const CORNERS: Record<CellShape, string> = {
  edge: '000 400',
  triangle: '000 400 040',
  quad: '000 400 440 040',
  tet: '000 400 040 004',
  pyramid: '000 400 440 040 224',
  wedge: '000 400 040 004 404 044',
  hex: '000 400 440 040 004 404 444 044',
};

/** The position of each slot in a model cell of each shape. Triangles have no slot in their middle. */
export const SLOT_POINTS: Record<CellShape, readonly Point[]> = byShape(CELL_SHAPES, (shape) => {
  const points = CORNERS[shape].split(' ').map((digits) => Array.from(digits, Number) as Point);
  const middle = (corners: readonly number[]): Point =>
    scaled(corners.map((k) => points[k]).reduce(plus), 1 / corners.length);
  const { edges, faces, dimension } = SHAPES[shape];
  const centre = middle([...points.keys()]);
  edges.forEach((edge, k) => (points[FIRST_EDGE_SLOT + k] = middle(edge)));
  faces.forEach((face, k) => face.length === 4 && (points[FIRST_FACE_SLOT + k] = middle(face)));
  if (dimension === 3) points[CENTRE_SLOT] = centre;
  return points;
});

export function slotAt(shape: CellShape, point: Point): number {
  return SLOT_POINTS[shape].findIndex((other) => other?.every((value, axis) => value === point[axis]));
}

export function slotBetween(shape: CellShape, slots: readonly number[]): number {
  return slotAt(shape, scaled(slots.map((slot) => SLOT_POINTS[shape][slot]).reduce(plus), 1 / slots.length));
}

/** Whether the mask of split edges has the edge between two corners. */
export function isSplitBetween(shape: CellShape, splitMask: number, a: number, b: number): boolean {
  return ((splitMask >> (slotBetween(shape, [a, b]) - FIRST_EDGE_SLOT)) & 1) === 1;
}

export const allEdgesOf = (shape: CellShape): number => (1 << SHAPES[shape].edges.length) - 1;
