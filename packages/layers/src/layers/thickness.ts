import type { Point } from '@meshloom/mesh-core';
import { listAt, sequence } from '@meshloom/mesh-core/arrays';
import {
  advance,
  boundsOfPoints,
  cross,
  dot,
  minus,
  norm,
  pointAt,
  rowOf,
  squaredEdgeLength,
} from '@meshloom/mesh-core/geometry';
import { BoxTree } from '@meshloom/mesh-core/spatial';
import { nextCorner, type Skin } from './skin.js';
import type { Stacks } from './stacks.js';

/** The share of a gap that a stack may take, if a wall lies across it, and if another face does. */
const GAP_SHARES = { wall: 1 / 3, other: 1 / 2 };
/** How much the thickness may change along the wall, per unit of length. */
const MOST_SLOPE = 0.5;
/** The top of a stack keeps these shares of its foot's area and of its foot's shape. */
const [LEAST_SOUNDNESS, LEAST_SHAPE] = [0.2, 0.5];
const THINNING = 0.85;
/** A stack that would be thinner than this share of what is asked for is left out. */
const LEAST_SHARE = 1e-3;
/** A face within this share of a stack's length touches its foot, as the other side of an inner wall does. */
const TOUCHING = 1e-6;

/** The thickness that each stack has room for. The stacks are left as they were. */
export function planThicknesses(stacks: Stacks, skin: Skin, xyz: Float64Array): Float64Array {
  const { wall, asked } = stacks;
  const planned = limitByGaps(stacks, skin, xyz);
  let changed: Iterable<number> = sequence(asked.length);
  for (let isDone = false; !isDone;) {
    const triangles = new Set<number>();
    for (const vertex of limitSlopes(stacks, planned, changed)) {
      stacks.resize(vertex, planned[vertex]);
      for (const at of listAt(wall.corners, vertex)) triangles.add(Math.floor(at / 3));
    }
    const thinned = new Set<number>();
    for (const triangle of triangles) {
      const isShapely = stacks.shapeOf(triangle, stacks.depth) >= LEAST_SHAPE * stacks.shapeOf(triangle, 0);
      if (isShapely && stacks.soundnessOf(triangle) >= LEAST_SOUNDNESS) continue;
      const corners = [...rowOf(wall.triangles, 3, triangle)];
      const most = Math.max(...corners.map((vertex) => planned[vertex]));
      for (const vertex of corners) if (most > 0 && planned[vertex] > THINNING * most) thinned.add(vertex);
    }
    for (const vertex of thinned) planned[vertex] *= planned[vertex] < LEAST_SHARE * asked[vertex] ? 0 : THINNING;
    [changed, isDone] = [thinned, thinned.size === 0];
  }
  for (let vertex = 0; vertex < asked.length; vertex++) stacks.resize(vertex, 0);
  return planned;
}

/** Lowers the neighbours and images of some vertices to fit them. Gives those vertices and all that it lowered. */
export function limitSlopes({ wall }: Stacks, thicknesses: Float64Array, seeds: Iterable<number>): Set<number> {
  const pending = new Set(seeds);
  const changed = new Set(pending);
  const lower = (vertex: number, most: number): void => {
    if (thicknesses[vertex] <= most) return;
    thicknesses[vertex] = most;
    pending.add(vertex);
    changed.add(vertex);
  };
  for (const vertex of pending) {
    pending.delete(vertex);
    for (const image of wall.images.of(vertex)) lower(image, thicknesses[vertex]);
    for (const at of listAt(wall.corners, vertex)) {
      for (const other of [wall.triangles[nextCorner(at)], wall.triangles[nextCorner(nextCorner(at))]])
        lower(other, thicknesses[vertex] + MOST_SLOPE * Math.sqrt(squaredEdgeLength(wall.coordinates, vertex, other)));
    }
  }
  return changed;
}

function limitByGaps(stacks: Stacks, skin: Skin, xyz: Float64Array): Float64Array {
  const { wall } = stacks;
  const boxOf = (points: readonly Point[], margin: number): number[] => {
    const { min, max } = boundsOfPoints(points, margin);
    return [...min, ...max];
  };
  const cornersOf = (face: number): Point[] => [0, 1, 2].map((k) => pointAt(xyz, skin.triangles[3 * face + k]));
  const [boxes, isOnRim] = [new Float64Array(6 * skin.patches.length), new Uint8Array(xyz.length / 3)];
  skin.patches.forEach((patch, face) => {
    boxes.set(boxOf(cornersOf(face), 0), 6 * face);
    if (!(wall.patchToGroup[patch] >= 0)) for (const vertex of rowOf(skin.triangles, 3, face)) isOnRim[vertex] = 1;
  });
  const tree = new BoxTree(boxes);
  const root = tree.addNode();
  return stacks.asked.map((asked, vertex) => {
    if (asked === 0) return 0;
    const [foot, offset] = [pointAt(wall.coordinates, vertex), stacks.offsetAt(vertex, asked)];
    const ray = [advance(foot, offset, LEAST_SHARE), advance(foot, offset, 1 / GAP_SHARES.wall)];
    let share = 1;
    for (const face of tree.search(root, Float64Array.from(boxOf(ray, 1e-6 * asked)))) {
      const isWall = wall.patchToGroup[skin.patches[face]] >= 0;
      // A stack that slides grazes the face that it slides on.
      if (!isWall && isOnRim[wall.toMesh[vertex]]) continue;
      if (rowOf(skin.triangles, 3, face).includes(wall.toMesh[vertex])) continue;
      share = Math.min(share, hit(foot, offset, cornersOf(face)) * (isWall ? GAP_SHARES.wall : GAP_SHARES.other));
    }
    return share * asked;
  });
}

/** After how many `step`s a ray meets a triangle, or comes close beside it. */
function hit(origin: Point, step: Point, [a, b, c]: readonly Point[]): number {
  const [u, v, start] = [minus(b, a), minus(c, a), minus(origin, a)];
  const [normal, swept] = [cross(u, v), cross(start, step)];
  const slant = -dot(step, normal);
  if (Math.abs(slant) < 1e-6 * norm(step) * norm(normal)) return Infinity;
  const [s, t, steps] = [dot(v, swept) / slant, -dot(u, swept) / slant, dot(start, normal) / slant];
  return steps > TOUCHING && Math.min(s, t, 1 - s - t) > -0.01 ? steps : Infinity;
}
