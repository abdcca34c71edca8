import { type Point, SHAPES } from '@meshloom/mesh-core';
import { concatenate } from '@meshloom/mesh-core/arrays';
import {
  areaVectorOf,
  centreOf,
  distance,
  dot,
  minus,
  type Motion,
  moveBy,
  pointAt,
} from '@meshloom/mesh-core/geometry';
import { type Locator, locatorOf } from '@meshloom/mesh-core/spatial';
import { findOuterSides } from './outer-sides.js';
import { cornersOf } from './point-sets.js';
import type { Base } from './zone.js';

/** Nodes coincide if they are closer than this share of the shortest edge of their cell. */
const COINCIDENT = 0.01;
/** An edge has no length if it is shorter than this share of its cell's longest. */
const COLLAPSED = 1e-9;

export interface Match {
  readonly other: number;
  /** For each node of the side, the other's node at its place. */
  readonly nodes: readonly number[];
}

/** The outer sides of all zones, which find one another by position. Each is known by its position in `sides`. */
export class Skin {
  readonly sides: Int32Array;
  /** The position of each side's zone. */
  readonly zones: Int32Array;
  private readonly cells: Int32Array;
  private readonly locator: Locator;

  constructor(private readonly base: Base) {
    const found = base.zones.map((zone) => findOuterSides(base, zone));
    this.sides = concatenate(found.map(({ sides }) => sides));
    this.cells = concatenate(found.map(({ cells }) => cells));
    this.zones = concatenate(found.map(({ sides }, zone) => sides.map(() => zone)));
    this.locator = locatorOf(this.sides.length, (side) => {
      const centre = this.centreOf(side);
      return { min: [...centre], max: [...centre] };
    });
  }

  nodesOf(side: number): Int32Array {
    return this.base.list.at(this.sides[side]).nodes;
  }

  /** The side that `side` coincides with best, after any `motion`, among those that are `allowed`. `slack` widens the search. */
  match(side: number, allowed: (other: number) => boolean, motion?: Motion, slack = 0): Match | undefined {
    const { coordinates } = this.base;
    const place = (point: Point): Point => (motion ? moveBy(motion, point) : point);
    const { shortest } = this.edgeLengthsOf(side);
    let [best, reach]: [Match | undefined, number] = [undefined, COINCIDENT * shortest + slack];
    if (!Number.isFinite(reach)) return undefined;
    for (const other of this.locator.around(place(this.centreOf(side)), reach)) {
      const [ours, theirs] = [this.nodesOf(side), this.nodesOf(other)];
      if (other === side || ours.length !== theirs.length || !allowed(other)) continue;
      let farthest = 0;
      const nodes = Array.from(ours, (node) => {
        const point = place(pointAt(coordinates, node));
        const gaps = Array.from(theirs, (candidate) => distance(point, pointAt(coordinates, candidate)));
        const least = gaps.reduce((a, b) => Math.min(a, b));
        farthest = Math.max(farthest, least);
        return theirs[gaps.indexOf(least)];
      });
      if (farthest <= reach) [best, reach] = [{ other, nodes }, farthest];
    }
    return best;
  }

  /** Whether the cells of two coincident faces lie on either side of them. Those of overlapping grids do not. */
  areOpposite(side: number, other: number): boolean {
    const { coordinates, list } = this.base;
    if (this.cells[side] === this.cells[other]) return false;
    const corners = [...cornersOf(list, this.sides[side])];
    if (corners.length === 2) return true;
    const [normal, centre] = [areaVectorOf(coordinates, corners), this.centreOf(side)];
    const heightOf = (own: number): number =>
      dot(normal, minus(centreOf(coordinates, this.edgesOf(own).flat()), centre));
    return heightOf(side) * heightOf(other) < 0;
  }

  /** The ends of the edges of a side's cell that have no length, as on the axis of a polar grid. */
  collapsedEdgesOf(side: number): number[][] {
    const { longest } = this.edgeLengthsOf(side);
    return this.edgesOf(side).filter((edge) => this.lengthOf(edge) <= COLLAPSED * longest);
  }

  private centreOf(side: number): Point {
    return centreOf(this.base.coordinates, [...cornersOf(this.base.list, this.sides[side])]);
  }

  /** Of a side's cell. */
  private edgesOf(side: number): number[][] {
    const { list } = this.base;
    const { shape, nodes } = list.at(this.cells[side]);
    if (shape !== 'polyhedron') return SHAPES[shape].edges.map(([a, b]) => [nodes[a], nodes[b]]);
    const faces = Array.from(nodes, (face) => [...cornersOf(list, face)]);
    return faces.flatMap((face) => face.map((corner, k) => [corner, face[(k + 1) % face.length]]));
  }

  private edgeLengthsOf(side: number): { shortest: number; longest: number } {
    const lengths = this.edgesOf(side).map((edge) => this.lengthOf(edge));
    const longest = lengths.reduce((a, b) => Math.max(a, b));
    return {
      longest,
      shortest: lengths.reduce(
        (least, length) => (length > COLLAPSED * longest ? Math.min(least, length) : least),
        Infinity,
      ),
    };
  }

  private lengthOf([a, b]: readonly number[]): number {
    return distance(pointAt(this.base.coordinates, a), pointAt(this.base.coordinates, b));
  }
}
