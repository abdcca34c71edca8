import { PERIODIC_COMPONENTS, PERIODIC_TAG } from '@meshloom/distributed-mesh/parts';
import { findTag, type Mesh, type Point } from '@meshloom/mesh-core';
import {
  AXES,
  composeMotions,
  cross,
  distance,
  emptyBounds,
  minus,
  type Motion,
  motionBetween,
  moveBy,
  norm,
  plus,
  pointAt,
  rowOf,
  scaled,
  turnBy,
  widenBounds,
} from '@meshloom/mesh-core/geometry';
import { blocksOf, FACE_SHAPES } from '@meshloom/mesh-core/mesh';

/** Three corners of a periodic face, and their images. */
type FacePair = readonly [Point[], Point[]];

/** Motions are one if they differ by less than this share of the mesh's size. */
const SAME_MOTION = 1e-4;
/** A corner of a box that is periodic in all directions reaches its farthest image in three steps. */
const LONGEST_CHAIN = 3;

const missOf = (motion: Motion, point: Point, image: Point): number => distance(moveBy(motion, point), image);

/** The rigid motions that take the periodic faces of a boundary onto their partners. */
export class Symmetries {
  private readonly motions: Motion[];

  constructor(boundary: Mesh) {
    const { min, max } = widenBounds(emptyBounds(), boundary.coordinates);
    const size = norm(minus(max, min));
    const steps: Motion[] = [];
    for (const pair of facePairsOf(boundary)) {
      const fits = (motion: Motion): boolean =>
        pair[0].every((corner, k) => missOf(motion, corner, pair[1][k]) < SAME_MOTION * size);
      if (!steps.some(fits)) steps.push(motionBetween(...pair), motionBetween(pair[1], pair[0]));
    }
    const probes = [min, ...AXES.map((axis) => plus(min, scaled(axis, size)))];
    const isShift = (step: Motion): boolean => AXES.every((axis) => distance(turnBy(step, axis), axis) < SAME_MOTION);
    this.motions = steps.every(isShift) ? [] : chainsOf(steps, probes, SAME_MOTION * size);
  }

  /** What a vector at `point` becomes at the periodic `image` of that point. */
  turnWith(point: Point, image: Point, vector: Point): Point {
    if (this.motions.length === 0) return vector;
    const misses = this.motions.map((motion) => missOf(motion, point, image));
    return turnBy(this.motions[misses.indexOf(Math.min(...misses))], vector);
  }
}

/** The roomiest faces come first, since they tell a turn best. Vertices are sorted so that images are ordered alike. */
function facePairsOf(boundary: Mesh): FacePair[] {
  const firstOfGroup = new Map<number, Point[]>();
  const pairs: { pair: FacePair; width: number }[] = [];
  for (const { shape, vertices, corners, count } of blocksOf(boundary, FACE_SHAPES)) {
    const column = findTag(boundary, PERIODIC_TAG)?.columns[shape];
    for (let face = 0; column && face < count; face++) {
      if (column.present?.[face] === 0) continue;
      const group = column.values[face * PERIODIC_COMPONENTS];
      const [a, b, c] = Array.from(rowOf(vertices, corners, face), (vertex) => pointAt(boundary.coordinates, vertex));
      const [partner, u, v] = [firstOfGroup.get(group), minus(b, a), minus(c, a)];
      if (partner) pairs.push({ pair: [partner, [a, b, c]], width: norm(cross(u, v)) / (norm(u) + norm(v)) });
      else firstOfGroup.set(group, [a, b, c]);
    }
  }
  return pairs.sort((a, b) => b.width - a.width).map(({ pair }) => pair);
}

/** The distinct motions that a few steps add up to, the shortest chains first. */
function chainsOf(steps: readonly Motion[], probes: readonly Point[], tolerance: number): Motion[] {
  const chains = [...steps];
  for (let length = 2, start = 0; length <= LONGEST_CHAIN; length++) {
    const longest = chains.slice(start);
    start = chains.length;
    for (const chain of longest) {
      for (const step of steps) {
        const next = composeMotions(chain, step);
        const isNext = (known: Motion): boolean =>
          probes.every((probe) => missOf(known, probe, moveBy(next, probe)) < tolerance);
        if (!chains.some(isNext)) chains.push(next);
      }
    }
  }
  return chains;
}
