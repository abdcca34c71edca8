import type { Point } from '@meshloom/mesh-core';
import { collect, groupItems, listAt } from '@meshloom/mesh-core/arrays';
import {
  advance,
  AXES,
  directionOf,
  pointAt,
  rowOf,
  scaled,
  squaredEdgeLength,
  tetQuality,
} from '@meshloom/mesh-core/geometry';
import { along, type Guide } from './guides.js';
import type { Images } from './images.js';

const [MOST_SWEEPS, MOST_STEPS, MOST_HALVINGS] = [12, 4, 5];
/** Shares of the shortest edge at a vertex. */
const [FIRST_STRIDE, PROBE] = [0.3, 1e-5];

interface Freedom {
  readonly guides: ReadonlyMap<number, Guide>;
  readonly images: Images;
  readonly isFixed: (vertex: number) => boolean;
}

/**
 * Moves the vertices of the tets whose scaled Jacobian is below `goal`, and gives those that it moved. The remesher
 * rates a tet in the metric and by its mean ratio, so it leaves some that this measure finds poor.
 */
export function smoothPoorTets(xyz: Float64Array, tets: Int32Array, goal: number, freedom: Freedom): Set<number> {
  const { guides, images, isFixed } = freedom;
  const [corners, moved] = [groupItems(tets, xyz.length / 3), new Set<number>()];
  const isFree = (vertex: number): boolean =>
    !isFixed(vertex) && guides.get(vertex)?.dimension !== 0 && !guides.get(vertex)?.project;
  const ballOf = (master: number): number[] =>
    images.of(master).flatMap((vertex) => Array.from(listAt(corners, vertex), (at) => at >> 2));
  const isPoor = (tet: number): boolean => tetQuality(xyz, tets, tet) < goal;
  let poor: Iterable<number> = collect(tets.length / 4, isPoor);
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    const masters = new Set([...poor].flatMap((tet) => Array.from(rowOf(tets, 4, tet), (one) => images.masters[one])));
    const changed = [...masters].filter(
      (master) => images.of(master).every(isFree) && smoothVertex(xyz, tets, goal, freedom, master, ballOf(master)),
    );
    for (const master of changed) for (const vertex of images.of(master)) moved.add(vertex);
    poor = new Set(changed.flatMap(ballOf).filter(isPoor));
  }
  return moved;
}

/** Goes down the slope of a cost that is 0 for the tets that reach the goal, and has a pole at the flat ones. */
function smoothVertex(
  xyz: Float64Array,
  tets: Int32Array,
  goal: number,
  { guides, images }: Freedom,
  master: number,
  ball: readonly number[],
): boolean {
  const members = images.of(master);
  const starts = members.map((vertex) => pointAt(xyz, vertex));
  const costAt = (shift: Point): number => {
    members.forEach((vertex, k) => xyz.set(advance(starts[k], images.fromMaster(vertex, shift), 1), 3 * vertex));
    let cost = 0;
    for (const tet of ball) {
      const quality = tetQuality(xyz, tets, tet);
      if (quality < goal) cost += quality > 0 ? (goal / quality - 1) ** 3 : Infinity;
    }
    return cost;
  };
  let shortest = Infinity;
  for (const tet of ball)
    for (const other of rowOf(tets, 4, tet))
      if (other !== master) shortest = Math.min(shortest, Math.sqrt(squaredEdgeLength(xyz, master, other)));
  let shift: Point = [0, 0, 0];
  const before = costAt(shift);
  let [cost, stride, halvings] = [before, FIRST_STRIDE * shortest, 0];
  for (let step = 0; step < MOST_STEPS && cost > 0 && halvings < MOST_HALVINGS; step++) {
    const slope = AXES.map((axis) => costAt(advance(shift, axis, PROBE * shortest)) - cost) as Point;
    const way = directionOf(along(guides.get(master), scaled(slope, -1)));
    for (; halvings < MOST_HALVINGS; halvings++, stride /= 2) {
      const trial = costAt(advance(shift, way, stride));
      if (!(trial < cost)) continue;
      [shift, cost] = [advance(shift, way, stride), trial];
      break;
    }
  }
  costAt(shift);
  return cost < before;
}
