import type { Point } from '@meshloom/mesh-core';
import { collect, NumberList } from '@meshloom/mesh-core/arrays';
import {
  AXES,
  composeMotions,
  emptyBounds,
  inverseOf,
  minus,
  type Motion,
  motionOf,
  moveBy,
  pointAt,
  radians,
  scaled,
  widenBounds,
} from '@meshloom/mesh-core/geometry';
import { counted } from '@meshloom/mesh-core/text';
import { motionOfAngles } from '../rotation-angles.js';
import type { Node } from '../tree/node.js';
import type { Joins } from './join-zones.js';
import { readPointSet, sidesAmong } from './point-sets.js';
import type { Match, Skin } from './skin.js';
import type { Base, Zone } from './zone.js';

/** `Periodic_t` has single precision. */
const PRECISION = 1e-6;

/** Sides, as elements, and their images under a periodic connection. */
export interface PeriodicSides {
  readonly name: string;
  readonly masters: NumberList;
  readonly slaves: NumberList;
  readonly affine: readonly number[];
  /** For each side: a vertex of the slave, then the master's vertex, and so on. */
  readonly pairs: readonly Int32Array[];
}

export function connectionsOf({ node }: Zone): Node[] {
  const all = node.labelled('ZoneGridConnectivity_t').at(0)?.children ?? [];
  return all.filter(({ label }) => label === 'GridConnectivity1to1_t' || label === 'GridConnectivity_t');
}

/** Pairs the sides of periodic connections by position, and warns of other connections whose sides did not join. */
export function readConnections(base: Base, skin: Skin, joins: Joins): PeriodicSides[] {
  const [periodic, unjoined, paired] = [[] as PeriodicSides[], [] as string[], new Set(joins.sides)];
  const { min, max } = widenBounds(emptyBounds(), base.coordinates);
  const slack = PRECISION * Math.max(...[...min, ...max].map(Math.abs));
  const positions = new Map(Array.from(skin.sides, (element, side) => [element, side]));
  base.zones.forEach((zone, position) => {
    const outer = collect(skin.sides.length, (side) => skin.zones[side] === position).map((side) => skin.sides[side]);
    for (const node of connectionsOf(zone)) {
      const type =
        node.label === 'GridConnectivity_t' ? (node.textOf('GridConnectivityType_t') ?? 'Overset') : 'Abutting1to1';
      if (type === 'Overset') base.extras.add('the overset connections between zones');
      const set = type === 'Overset' ? undefined : readPointSet(node, zone);
      const listed = set?.vertices ? sidesAmong(base.list, outer, set.vertices) : (set?.elements?.toArray() ?? []);
      const sides = Array.from(listed).flatMap((element) =>
        paired.has(element) ? [] : (positions.get(element) ?? []),
      );
      if (sides.length === 0) continue;
      const motions = readMotions(node);
      const { motion, matches } = matchBest(motions, (tried) =>
        sides.map((side) => skin.match(side, (other) => !paired.has(skin.sides[other]), tried, slack)),
      );
      // A list of vertices may also span a face beside its own, in a corner.
      const reached = new Set(sides.flatMap((side, k) => (matches[k] ? [...skin.nodesOf(side)] : [])));
      const isSettled = (side: number, k: number): boolean =>
        !!matches[k] || (!!set?.vertices && skin.nodesOf(side).every((vertex) => reached.has(vertex)));
      if (!sides.every(isSettled) && (motion || !set?.vertices || sides.length === listed.length))
        unjoined.push(node.path);
      if (!motion) continue;
      const found = sides.flatMap((side, k) => (matches[k] ? { side, ...(matches[k] as Match) } : []));
      for (const { side, other } of found) paired.add(skin.sides[side]).add(skin.sides[other]);
      if (found.length > 0) periodic.push(describe(base, skin, node.name, motion, found));
    }
  });
  if (unjoined.length > 0) {
    const which = `${unjoined[0]}${unjoined.length > 1 ? ` and ${counted(unjoined.length - 1, 'other connection')}` : ''}`;
    base.warn(
      `some faces of ${which} meet no face of the other side, so they are outer faces`,
      'meshloom joins and pairs faces only if their corners match.',
    );
  }
  return periodic;
}

/** As the standard has it, and as files also mean it: the other way round, and in degrees. */
function readMotions(connection: Node): Motion[] {
  const node = connection.labelled('GridConnectivityProperty_t').at(0)?.labelled('Periodic_t').at(0);
  if (!node) return [];
  const [angles, centre, translation] = ['RotationAngle', 'RotationCenter', 'Translation'].map((name): Point => {
    const values = node.required(name).array.numbers();
    const [x = 0, y = 0, z = 0] = values;
    return name === 'RotationAngle' && values.length === 2 ? [0, 0, x + y] : [x, y, z];
  });
  const motions = [angles, scaled(angles, radians(1))].map(([x, y, z]) =>
    motionOfAngles([rounded(x), rounded(y), rounded(z)], centre, translation),
  );
  return motions.flatMap((motion) => [motion, inverseOf(motion)]);
}

/** Restores the digits of an angle that divides a full turn. */
function rounded(angle: number): number {
  const exact = (2 * Math.PI) / Math.round((2 * Math.PI) / angle);
  return Math.abs(exact - angle) < PRECISION * Math.abs(angle) ? exact : angle;
}

function matchBest(
  motions: readonly Motion[],
  matchAll: (motion: Motion) => (Match | undefined)[],
): { motion?: Motion; matches: readonly (Match | undefined)[] } {
  let best = { motion: motions.at(0), matches: [] as (Match | undefined)[], count: 0 };
  for (const motion of motions) {
    const matches = matchAll(motion);
    const count = matches.filter(Boolean).length;
    if (count > best.count) best = { motion, matches, count };
    if (count === matches.length) break;
  }
  return best;
}

function describe(
  { coordinates }: Base,
  skin: Skin,
  name: string,
  motion: Motion,
  found: readonly (Match & { side: number })[],
): PeriodicSides {
  const pairs = found.map(({ side, nodes }) =>
    Int32Array.from(Array.from(skin.nodesOf(side), (master, k) => [nodes[k], master]).flat()),
  );
  // The vertices have more digits than the file's translation.
  const [slave, master] = Array.from(pairs[0], (vertex) => pointAt(coordinates, vertex));
  return {
    name,
    masters: NumberList.of(Int32Array.from(found, ({ side }) => skin.sides[side])),
    slaves: NumberList.of(Int32Array.from(found, ({ other }) => skin.sides[other])),
    affine: [...composeMotions(motion, motionOf(AXES, minus(slave, moveBy(motion, master)))), 0, 0, 0, 1],
    pairs,
  };
}
