import { type Mesh, MeshloomError, type Point } from '@meshloom/mesh-core';
import { addTo, collect, sequence } from '@meshloom/mesh-core/arrays';
import {
  AXES,
  boundsOfPoints,
  composeMotions,
  diagonalOf,
  distance,
  emptyBounds,
  formatPoint,
  inverseOf,
  meanOf,
  type Motion,
  motionOf,
  motionOfLink,
  pointAt,
  squaredDistance,
  turnBy,
  widenBounds,
} from '@meshloom/mesh-core/geometry';
import { locatorOf } from '@meshloom/mesh-core/spatial';

export type Axis = 'x' | 'y' | 'z';

export interface Pairing {
  /** A slave, then its master, and so on. */
  readonly pairs: Int32Array;
  readonly turn: Motion;
}

/** Over the size of the mesh. */
const TOLERANCE = 1e-6;
const NO_TURN = motionOf(AXES, [0, 0, 0]);

/** The vertices that periodic faces tie together. Each set moves as its lowest vertex, the master, does. */
export class Images {
  readonly masters: Int32Array;
  private readonly sets = new Map<number, number[]>();
  private readonly turns = new Map<number, Motion>();

  constructor(count: number, pairings: readonly Pairing[]) {
    this.masters = sequence(count);
    const ties = new Map<number, [other: number, turn: Motion][]>();
    for (const { pairs, turn } of pairings) {
      const turns = [inverseOf(turn), turn];
      pairs.forEach((vertex, at) => addTo(ties, vertex, [pairs[at ^ 1], turns[at % 2]]));
    }
    for (const master of Int32Array.from(ties.keys()).sort()) {
      if (this.turns.has(master)) continue;
      const members = [master];
      this.sets.set(master, members);
      this.turns.set(master, NO_TURN);
      for (const member of members) {
        for (const [other, turn] of ties.get(member) ?? []) {
          if (this.turns.has(other)) continue;
          this.turns.set(other, composeMotions(this.turns.get(member) as Motion, turn));
          this.masters[other] = master;
          members.push(other);
        }
      }
    }
  }

  /** The vertex and its images. */
  of(vertex: number): readonly number[] {
    return this.sets.get(this.masters[vertex]) ?? [vertex];
  }

  fromMaster(vertex: number, vector: Point): Point {
    return this.masters[vertex] === vertex ? vector : turnBy(this.turns.get(vertex) as Motion, vector);
  }

  toMaster(vertex: number, vector: Point): Point {
    return this.masters[vertex] === vertex ? vector : turnBy(inverseOf(this.turns.get(vertex) as Motion), vector);
  }

  /** The mean of the vectors at a master and its images. */
  meanAt(master: number, vectors: Float64Array): Point {
    return meanOf(this.of(master).map((vertex) => this.toMaster(vertex, pointAt(vectors, vertex))));
  }
}

/** Those of the mesh's links, and of its two ends along each of `axes`. */
export function findPairings({ coordinates, labels }: Mesh, axes: readonly Axis[]): Pairing[] {
  const bounds = widenBounds(emptyBounds(), coordinates);
  const reach = TOLERANCE * diagonalOf(bounds);
  const ofAxes = axes.map((name): Pairing => {
    const axis = 'xyz'.indexOf(name);
    const [masters, slaves] = [bounds.min[axis], bounds.max[axis]].map((end) =>
      collect(coordinates.length / 3, (vertex) => Math.abs(coordinates[3 * vertex + axis] - end) <= reach),
    );
    const locator = locatorOf(slaves.length, (k) => boundsOfPoints([pointAt(coordinates, slaves[k])]));
    const pairs = Array.from(masters, (master) => {
      const place = pointAt(coordinates, master).with(axis, bounds.max[axis]) as Point;
      const slave = slaves[locator.nearest(place, (k) => squaredDistance(place, pointAt(coordinates, slaves[k])))];
      if (distance(place, pointAt(coordinates, slave)) <= 2 * reach) return [slave, master];
      throw new MeshloomError({
        reason: `the two ends of the mesh along ${name} do not match: there is no vertex at ${formatPoint(place)}`,
      });
    });
    return { pairs: Int32Array.from(pairs.flat()), turn: NO_TURN };
  });
  const links = labels?.periodicLinks ?? [];
  return [...links.map((link) => ({ pairs: link.pairs, turn: motionOfLink(coordinates, link, reach) })), ...ofAxes];
}
