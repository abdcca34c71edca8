import type { Point } from '@meshloom/mesh-core';
import { addTo, listAt } from '@meshloom/mesh-core/arrays';
import {
  across,
  advance,
  angleBetween,
  AXES,
  between,
  closestOnTriangle,
  directionOf,
  distance,
  dot,
  meanOf,
  minus,
  norm,
  pointAt,
  scaled,
  unit,
  type Weights,
} from '@meshloom/mesh-core/geometry';
import { along, type Guide } from './guides.js';
import { nextCorner, type Skin } from './skin.js';
import { isWallEdge, type Wall } from './wall.js';

/** How the stack of edges leaves a vertex of the wall. */
export interface Direction {
  /** Of length 1. */
  readonly way: Point;
  /** The height above the faces around the vertex that one unit along `way` gains. */
  readonly rise: number;
  /** The length of the stack over its thickness. It is less than `1 / rise` at sharp edges. */
  readonly stretch: number;
}

/** The least cosine between a direction and the normals around its vertex. */
const LEAST_VISIBILITY = 0.02;
/** The sine of the least angle between the wall and a face that layers slide on. */
const LEAST_SLIDING_RISE = 0.3;
/** Normals within this cosine of their mean belong to a smooth surface. */
const SMOOTH = 0.94;
const MOST_STRETCH = { concave: 2, convex: 1.25 };
/** The lean of the stacks at an edge fades over this many thicknesses. */
const FADING = 1.5;
const MOST_SWEEPS = 300;

interface Start {
  readonly normals: readonly Point[];
  /** Directions into the faces that the stack slides on. It must follow these too, or it would leave them. */
  readonly inroads: readonly Point[];
  readonly way: Point;
  readonly mostStretch: number;
}

/** A direction for each master among the wall's vertices from which one is visible. */
export function findDirections(
  wall: Wall,
  guides: readonly (Guide | undefined)[],
  inroads: ReadonlyMap<number, Point[]>,
  thicknesses: Float64Array,
): (Direction | undefined)[] {
  const { images } = wall;
  const starts = guides.map((guide, vertex) => {
    const members = images.of(vertex);
    const isFixed = members.some(
      (one) => guides[one]?.dimension === 0 || wall.stackless.has(one) || thicknesses[one] === 0,
    );
    return isFixed || members[0] !== vertex ? undefined : startAt(wall, vertex, guide, inroads.get(vertex) ?? []);
  });
  const offsets = leanOffsets(wall, starts, guides, thicknesses);
  return starts.map((start, vertex) => {
    if (!start) return undefined;
    const { normals, mostStretch } = start;
    const least = visibility(start.way, normals) / 2;
    const leaning = directionOf(along(guides[vertex], images.meanAt(vertex, offsets)));
    const way =
      [1, 0.5, 0.25]
        .map((share) => directionOf(between(start.way, leaning, share)))
        .find((one) => visibility(one, normals) >= least && visibility(one, start.inroads) > 0) ?? start.way;
    const rise = riseOf(way, normals);
    return { way, rise, stretch: Math.min(1 / rise, mostStretch) };
  });
}

/** For each vertex on the rim of the wall, the directions across the rim into the faces beside it. */
export function findInroads(wall: Wall, skin: Skin, xyz: Float64Array): Map<number, Point[]> {
  const inroads = new Map<number, Point[]>();
  skin.triangles.forEach((from, at, all) => {
    const [to, apex] = [all[nextCorner(at)], all[nextCorner(nextCorner(at))]];
    const ends = [wall.fromMesh[from], wall.fromMesh[to]];
    if (wall.patchToGroup[skin.patches[Math.floor(at / 3)]] >= 0 || !isWallEdge(wall, ends[0], ends[1])) return;
    const [rim, side] = [to, apex].map((vertex) => minus(pointAt(xyz, vertex), pointAt(xyz, from)));
    for (const end of ends) addTo(inroads, end, unit(across(side, unit(rim))));
  });
  return inroads;
}

const visibility = (way: Point, normals: readonly Point[]): number =>
  normals.reduce((least, normal) => Math.min(least, dot(way, normal)), 1);

/** Halfway between the extremes, so that the heights above all faces are equally near to the one asked for. */
const riseOf = (way: Point, normals: readonly Point[]): number =>
  (visibility(way, normals) + normals.reduce((most, normal) => Math.max(most, dot(way, normal)), 0)) / 2;

function startAt(wall: Wall, master: number, guide: Guide | undefined, inroads: readonly Point[]): Start | undefined {
  const { images, triangles, coordinates } = wall;
  const [normals, spokes] = [[], []] as Point[][];
  let sum: Point = [0, 0, 0];
  for (const vertex of images.of(master)) {
    for (const at of listAt(wall.corners, vertex)) {
      const [ahead, behind] = [nextCorner(at), nextCorner(nextCorner(at))].map((corner) =>
        minus(pointAt(coordinates, triangles[corner]), pointAt(coordinates, vertex)),
      );
      const normal = images.toMaster(vertex, unit(wall.areaVectors[Math.floor(at / 3)]));
      normals.push(normal);
      spokes.push(images.toMaster(vertex, unit(ahead)), images.toMaster(vertex, unit(behind)));
      sum = advance(sum, normal, angleBetween(ahead, behind));
    }
  }
  const allowed = normals.map((normal) => along(guide, normal));
  if (allowed.some((normal) => norm(normal) < LEAST_SLIDING_RISE)) return undefined;
  const mean = directionOf(along(guide, sum));
  const way = visibility(mean, normals) > SMOOTH ? mean : directionOf(nearestOfHull(allowed));
  if (visibility(way, normals) < LEAST_VISIBILITY || visibility(way, inroads) <= 0) return undefined;
  const isConvex = visibility(way, normals) < SMOOTH && dot(meanOf(spokes), way) < 0;
  return { normals, inroads, way, mostStretch: isConvex ? MOST_STRETCH.convex : MOST_STRETCH.concave };
}

/** The point of the normals' convex hull that is nearest to the origin lies in the direction that is best visible. */
function nearestOfHull(all: readonly Point[]): Point {
  const points = all.filter((point, k) => all.findIndex((other) => distance(point, other) < 1e-6) === k);
  const [xyz, weights] = [Float64Array.from(points.flat()), [0, 0, 0] as Weights];
  let [best, least] = [points[0], dot(points[0], points[0])];
  for (let a = 0; a < points.length; a++) {
    for (let b = a + 1; b < points.length; b++) {
      for (let c = b; c < points.length; c++) {
        const cost = closestOnTriangle(xyz, Int32Array.of(a, b, c), 0, [0, 0, 0], weights);
        if (!(cost < least)) continue;
        least = cost;
        best = advance(advance(scaled(points[a], weights[0]), points[b], weights[1]), points[c], weights[2]);
      }
    }
  }
  return best;
}

/** The directions in which the top of a stack can shift without a change of its height, or leaving its guide. */
function freeAxesOf({ way, normals }: Start, guide?: Guide): Point[] {
  if (guide?.dimension === 1) return [];
  const axes: Point[] = guide ? [guide.axis] : [];
  const add = (candidates: readonly Point[], least: number): void => {
    for (const candidate of candidates) {
      const rest = axes.reduce<Point>(across, candidate);
      if (axes.length < 3 && norm(rest) > least) axes.push(unit(rest));
    }
  };
  add([way, ...normals], Math.sqrt(1 - SMOOTH ** 2));
  const bound = axes.length;
  add(AXES, 0.5);
  return axes.slice(bound);
}

/**
 * The top of each stack, relative to its foot and for a thickness of 1. The stacks near an edge lean as the edge's own
 * do, so that they neither cross in a corner nor gape at a ridge.
 */
function leanOffsets(
  wall: Wall,
  starts: readonly (Start | undefined)[],
  guides: readonly (Guide | undefined)[],
  thicknesses: Float64Array,
): Float64Array {
  const { images, triangles, coordinates, corners } = wall;
  const [upright, axes] = [3, 6].map((width) => new Float64Array(width * starts.length));
  const pulls = new Float64Array(starts.length);
  starts.forEach((start, master) => {
    if (!start) return;
    const offset = scaled(start.way, Math.min(1 / riseOf(start.way, start.normals), start.mostStretch));
    const free = freeAxesOf(start, guides[master]);
    for (const vertex of images.of(master)) {
      upright.set(images.fromMaster(vertex, offset), 3 * vertex);
      free.forEach((axis, k) => axes.set(images.fromMaster(vertex, axis), 6 * vertex + 3 * k));
      pulls[vertex] = (FADING * thicknesses[vertex]) ** 2;
    }
  });
  // Cotangent weights leave the normals of a sphere or a cylinder as they are, however uneven its triangles.
  const [weights, areas] = [new Float64Array(triangles.length), new Float64Array(starts.length)];
  triangles.forEach((vertex, at) => {
    const area = norm(wall.areaVectors[Math.floor(at / 3)]);
    const [ahead, behind] = [nextCorner(at), nextCorner(nextCorner(at))].map((corner) =>
      minus(pointAt(coordinates, triangles[corner]), pointAt(coordinates, vertex)),
    );
    weights[at] = Math.max(dot(ahead, behind) / (4 * area), 0);
    areas[vertex] += area / 3;
  });
  const offsets = upright.slice();
  for (let [sweep, change] = [0, 1]; sweep < MOST_SWEEPS && change > 1e-3; sweep++) {
    change = 0;
    for (let vertex = 0; vertex < starts.length; vertex++) {
      if (pulls[vertex] === 0) continue;
      let [x, y, z, total] = [0, 0, 0, 0];
      for (let k = corners.offsets[vertex]; k < corners.offsets[vertex + 1]; k++) {
        const ahead = nextCorner(corners.items[k]);
        const behind = nextCorner(ahead);
        const a = 3 * triangles[ahead];
        const b = 3 * triangles[behind];
        x += weights[behind] * offsets[a] + weights[ahead] * offsets[b];
        y += weights[behind] * offsets[a + 1] + weights[ahead] * offsets[b + 1];
        z += weights[behind] * offsets[a + 2] + weights[ahead] * offsets[b + 2];
        total += weights[ahead] + weights[behind];
      }
      const [at, scale] = [6 * vertex, 1 / (total + areas[vertex] / pulls[vertex])];
      const first = scale * (x * axes[at] + y * axes[at + 1] + z * axes[at + 2]);
      const second = scale * (x * axes[at + 3] + y * axes[at + 4] + z * axes[at + 5]);
      for (let k = 0; k < 3; k++) {
        const value = upright[3 * vertex + k] + first * axes[at + k] + second * axes[at + 3 + k];
        change = Math.max(change, Math.abs(value - offsets[3 * vertex + k]));
        offsets[3 * vertex + k] = value;
      }
    }
  }
  return offsets;
}
