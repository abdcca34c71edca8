import { groupSides, type ModelDraft } from '@meshloom/geom-query/models';
import type { Point } from '@meshloom/mesh-core';
import { addTo, collect, concatenate, gather, listAt } from '@meshloom/mesh-core/arrays';
import {
  between,
  cross,
  distance,
  dot,
  emptyBounds,
  meanOf,
  minus,
  pointAt,
  unit,
  widenBounds,
} from '@meshloom/mesh-core/geometry';
import { BoxTree } from '@meshloom/mesh-core/spatial';
import {
  cornersOf,
  type NewTriangle,
  nextSide,
  pointsOf,
  replaceTriangles,
  triangleOfSide,
} from '../draft/triangles.js';
import { type OuterTriangles, shareTriangles } from './outer-triangles.js';
import type { RepairContext } from './repair-context.js';

/** A convex polygon. Its corners are the draft's own points, or new ones. */
type Piece = readonly Point[];

/** The cosine between the normals of triangles that face each other. */
const OPPOSITE = -0.999999;

/**
 * Where flat faces of two volumes touch, cuts each along the outline of the other, and keeps the common part once.
 * Lengths below `margin` count as 0. This leaves T-junctions along the cuts.
 */
export function imprintPlanes(outer: OuterTriangles, margin: number, { log }: RepairContext): ModelDraft {
  const { draft } = outer;
  const partners = findFacingTriangles(outer, margin);
  const outline = findOutlineSides(draft, partners);
  const [newPoints, added, replaced] = [[] as Point[], [] as NewTriangle[], [] as number[]];
  /** For each added triangle, the triangle that lies against it. */
  const covers: (number | undefined)[] = [];
  for (const [parent, facing] of partners) {
    const [corners, normal] = [pointsOf(draft, parent), pointAt(outer.facets.normals, parent)];
    const cuts = facing.flatMap((other) => [0, 1, 2].map((k) => 3 * other + k)).filter((side) => outline.has(side));
    const pieces = cuts.reduce<Piece[]>(
      (uncut, side) => {
        const [from, to] = [side, nextSide(side)].map((end) => pointAt(draft.coordinates, draft.triangles[end]));
        return uncut.flatMap((piece) => cutPiece(piece, from, to, normal, margin));
      },
      [corners],
    );
    const coverOf = pieces.map((piece) => facing.find((other) => holds(pointsOf(draft, other), meanOf(piece), margin)));
    if (coverOf.every((cover) => cover === undefined)) continue;
    const numbers = new Map(corners.map((point, k) => [point, cornersOf(draft, parent)[k]]));
    const numberOf = (point: Point): number => {
      if (!numbers.has(point)) numbers.set(point, draft.coordinates.length / 3 + newPoints.push(point) - 1);
      return numbers.get(point) as number;
    };
    replaced.push(parent);
    pieces.forEach((piece, position) => {
      for (let k = 2; k < piece.length; k++) {
        added.push({
          corners: [piece[0], piece[k - 1], piece[k]].map(numberOf),
          surface: draft.triangleToSurface[parent],
          parent,
        });
        covers.push(coverOf[position]);
      }
    });
  }
  if (replaced.length === 0) return draft;
  const coordinates = concatenate([draft.coordinates, Float64Array.from(newPoints.flat())]);
  const cut = replaceTriangles({ ...draft, coordinates }, replaced, added);
  const [keptToSurface, dropped, first] = [
    new Map<number, number>(),
    [] as number[],
    draft.triangleToSurface.length - replaced.length,
  ];
  covers.forEach((cover, k) => {
    if (cover === undefined) return;
    if (outer.volumeOf(added[k].parent as number) < outer.volumeOf(cover))
      keptToSurface.set(first + k, draft.triangleToSurface[cover]);
    else {
      dropped.push(first + k);
      log.note('shared-surface', cut, first + k);
    }
  });
  return shareTriangles(cut, keptToSurface, dropped);
}

/** For each triangle, those of other volumes that lie in its plane, near it and facing it. */
function findFacingTriangles(outer: OuterTriangles, margin: number): Map<number, number[]> {
  const { draft, facets } = outer;
  const all = collect(draft.triangleToSurface.length, (triangle) => outer.volumeOf(triangle) >= 0);
  const boxes = new Float64Array(6 * all.length);
  all.forEach((triangle, k) => {
    const { min, max } = widenBounds(emptyBounds(), gather(draft.coordinates, cornersOf(draft, triangle), 3));
    boxes.set([...min.map((value) => value - margin), ...max.map((value) => value + margin)], 6 * k);
  });
  const [tree, partners] = [new BoxTree(boxes), new Map<number, number[]>()];
  tree.visitPairsWithin(tree.addNode(), (first, second) => {
    if (!outer.mayJoin(all[first], all[second])) return;
    const [small, large] = [all[first], all[second]].sort((a, b) => facets.areas[a] - facets.areas[b]);
    const [normal, [origin]] = [outer.outwardOf(large), pointsOf(draft, large)];
    if (dot(normal, outer.outwardOf(small)) > OPPOSITE) return;
    if (pointsOf(draft, small).some((point) => Math.abs(dot(minus(point, origin), normal)) > margin)) return;
    addTo(partners, small, large);
    addTo(partners, large, small);
  });
  return partners;
}

/** The sides of those triangles that no other of them, in the same surface and plane, has too. */
function findOutlineSides(draft: ModelDraft, partners: ReadonlyMap<number, readonly number[]>): Set<number> {
  const edgeToSides = groupSides(draft.triangles);
  const outline = new Set<number>();
  const areAlike = (one: number, other: number): boolean =>
    draft.triangleToSurface[one] === draft.triangleToSurface[other] &&
    partners.get(one)?.some((partner) => partners.get(other)?.includes(partner)) === true;
  for (let edge = 0; edge < edgeToSides.offsets.length - 1; edge++) {
    const sides = listAt(edgeToSides, edge).filter((side) => partners.has(triangleOfSide(side)));
    for (const side of sides) {
      if (!sides.some((other) => other !== side && areAlike(triangleOfSide(side), triangleOfSide(other))))
        outline.add(side);
    }
  }
  return outline;
}

/** Cuts a piece along the whole line of a segment, if the segment itself passes through it. */
function cutPiece(piece: Piece, from: Point, to: Point, normal: Point, margin: number): Piece[] {
  const along = unit(minus(to, from));
  const aside = cross(normal, along);
  const heights = piece
    .map((point) => dot(minus(point, from), aside))
    .map((height) => (Math.abs(height) > margin ? height : 0));
  if (heights.every((height) => height >= 0) || heights.every((height) => height <= 0)) return [piece];
  const [left, right, chord] = [[], [], []] as Point[][];
  piece.forEach((point, k) => {
    const next = (k + 1) % piece.length;
    if (heights[k] >= 0) left.push(point);
    if (heights[k] <= 0) right.push(point);
    if (heights[k] === 0) chord.push(point);
    if (heights[k] * heights[next] >= 0) return;
    const crossing = between(point, piece[next], heights[k] / (heights[k] - heights[next]));
    for (const list of [left, right, chord]) list.push(crossing);
  });
  const places = chord.map((point) => dot(minus(point, from), along));
  return Math.min(...places) < distance(from, to) - margin && Math.max(...places) > margin ? [left, right] : [piece];
}

function holds(corners: readonly Point[], point: Point, margin: number): boolean {
  const normal = unit(cross(minus(corners[1], corners[0]), minus(corners[2], corners[0])));
  // The slack only keeps a point on an inner edge from falling between two triangles.
  return corners.every(
    (corner, k) => dot(cross(normal, unit(minus(corners[(k + 1) % 3], corner))), minus(point, corner)) >= -margin / 100,
  );
}
