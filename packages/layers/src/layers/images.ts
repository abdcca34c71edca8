import { type Mesh, MeshloomError, type PeriodicLink, type Point } from '@meshloom/mesh-core';
import { collect, sequence } from '@meshloom/mesh-core/arrays';
import {
  advance,
  boundsOfPoints,
  diagonalOf,
  distance,
  dot,
  emptyBounds,
  fitMotion,
  formatPoint,
  meanOf,
  pointAt,
  scaled,
  squaredDistance,
  widenBounds,
} from '@meshloom/mesh-core/geometry';
import { locatorOf } from '@meshloom/mesh-core/spatial';

export type Axis = 'x' | 'y' | 'z';
/** What becomes of the three axes. */
type Turn = readonly Point[];

export interface Pairing {
  /** A slave, then its master, and so on. */
  readonly pairs: Int32Array;
  readonly turn: Turn;
}

/** Over the size of the mesh. */
const TOLERANCE = 1e-6;
const NO_TURN: Turn = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

const turned = (turn: Turn, [x, y, z]: Point): Point => advance(advance(scaled(turn[0], x), turn[1], y), turn[2], z);
const turnedBack = (turn: Turn, vector: Point): Point => turn.map((axis) => dot(axis, vector)) as Point;

/** The vertices that periodic faces tie together. Each set moves as its lowest vertex, the master, does. */
export class Images {
  readonly masters: Int32Array;
  private readonly sets = new Map<number, number[]>();
  private readonly turns = new Map<number, Turn>();

  constructor(count: number, pairings: readonly Pairing[]) {
    this.masters = sequence(count);
    const ties = new Map<number, [other: number, move: (vector: Point) => Point][]>();
    const tie = (from: number, to: number, move: (vector: Point) => Point): unknown =>
      ties.set(from, [...(ties.get(from) ?? []), [to, move]]);
    for (const { pairs, turn } of pairings) {
      for (let at = 0; at < pairs.length; at += 2) {
        tie(pairs[at + 1], pairs[at], (vector) => turned(turn, vector));
        tie(pairs[at], pairs[at + 1], (vector) => turnedBack(turn, vector));
      }
    }
    for (const master of Int32Array.from(ties.keys()).sort()) {
      if (this.turns.has(master)) continue;
      const members = [master];
      this.sets.set(master, members);
      this.turns.set(master, NO_TURN);
      for (const member of members) {
        for (const [other, move] of ties.get(member) ?? []) {
          if (this.turns.has(other)) continue;
          this.turns.set(other, (this.turns.get(member) as Turn).map(move));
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
    return this.masters[vertex] === vertex ? vector : turned(this.turns.get(vertex) as Turn, vector);
  }

  toMaster(vertex: number, vector: Point): Point {
    return this.masters[vertex] === vertex ? vector : turnedBack(this.turns.get(vertex) as Turn, vector);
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
  return [...links.map((link) => ({ pairs: link.pairs, turn: turnOf(coordinates, link, reach) })), ...ofAxes];
}

function turnOf(xyz: Float64Array, { affine, pairs }: PeriodicLink, reach: number): Turn {
  if (pairs.length === 0) return NO_TURN;
  const masterToSlave = new Map(Array.from({ length: pairs.length / 2 }, (_, k) => [pairs[2 * k + 1], pairs[2 * k]]));
  const rows = affine ?? fitMotion(xyz, masterToSlave, reach);
  return [0, 1, 2].map((axis) => [rows[axis], rows[4 + axis], rows[8 + axis]]);
}
