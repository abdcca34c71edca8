import { notice, warning } from '@meshloom/adapt-inp/settings';
import {
  angleAbout,
  matchByGeometry,
  type Pairing,
  type Pairings,
  type PeriodicBoundary,
  type PeriodicityRules,
} from '@meshloom/distributed-mesh/periodicity';
import { nameOfEntity } from '@meshloom/gmi';
import { MeshloomError, type Point } from '@meshloom/mesh-core';
import { minus, norm, pointAt, rotate } from '@meshloom/mesh-core/geometry';
import type { Context } from '../context.js';

const Z_AXIS: Point = [0, 0, 1];
const TOLERANCE = 1e-6;

export function periodicityRulesOf(context: Context): PeriodicityRules {
  const { periodicity, addsVertices } = context.job;
  return {
    declaredFaces: periodicity.pairs.flatMap(({ slave, partner }) => [slave, partner]),
    willRefine: addsVertices,
    choosePairings: (boundary, stored) => choosePairings(context, boundary, stored),
  };
}

/** Adds the declared pairs that the mesh does not match, and applies `filterMatches` and `axisymmetry`. */
function choosePairings(context: Context, boundary: PeriodicBoundary, stored: readonly Pairing[]): Pairings {
  const { pairs, filterMatches } = context.job.periodicity;
  const nameOf = (entity: number): string => nameOfEntity(context.entities[entity]);
  const declared = pairs.map((pair) => {
    const known = stored.find(({ faces }) => faces.includes(pair.slave) && faces.includes(pair.partner));
    if (known) return known;
    const found = matchByGeometry(boundary, pair, nameOf);
    context.notify(
      notice({
        reason: `the mesh stores no matches between ${nameOf(pair.slave)} and ${nameOf(pair.partner)}, so they were found from the geometry`,
      }),
    );
    return found;
  });
  const all = [...new Set([...stored, ...declared])];
  if (filterMatches && pairs.length === 0) {
    context.notify(
      notice({ reason: 'filterMatches is set and no "periodic slave" is given, so the case is not periodic' }),
    );
  }
  const active = (filterMatches ? declared : all).map((pairing) => ({
    ...pairing,
    angle: findAngle(context, boundary, pairing, pairing.faces.map(nameOf).join(' and ')),
  }));
  return { all, active, isFiltered: filterMatches };
}

function findAngle(
  context: Context,
  { mesh: { coordinates } }: PeriodicBoundary,
  { couples }: Pairing,
  names: string,
): number {
  const points = couples.flatMap(([corners, image]) =>
    Array.from(corners, (vertex, k) => [pointAt(coordinates, vertex), pointAt(coordinates, image[k])]),
  );
  const size = points.reduce(
    (most, [from, to]) => Math.max(most, norm(minus(from, points[0][0])), norm(minus(from, to))),
    0,
  );
  const allMoveBy = (move: (from: Point, to: Point) => Point): boolean =>
    points.every(([from, to]) => norm(move(from, to)) <= TOLERANCE * size);
  const shift = minus(points[0][1], points[0][0]);
  if (allMoveBy((from, to) => minus(minus(to, from), shift))) return 0;
  if (!context.job.periodicity.axisymmetry) {
    const remedy = 'If they are turned about the z axis, set axisymmetry 1.';
    context.notify(
      warning({
        reason: `the periodic ${names} are not parallel, and PHASTA will not turn velocities between them`,
        remedy,
      }),
    );
    return 0;
  }
  const radiusOf = ([[x, y]]: Point[]): number => Math.hypot(x, y);
  const [from, to] = points.reduce((farthest, couple) => (radiusOf(couple) > radiusOf(farthest) ? couple : farthest));
  const angle = angleAbout(Z_AXIS, from, to);
  if (allMoveBy((from, to) => minus(to, rotate(from, Z_AXIS, angle)))) return angle;
  throw new MeshloomError({
    file: context.job.settingsFile,
    reason: `axisymmetry needs periodic faces that are turned about the z axis, and ${names} are not`,
    remedy: 'Move the model so that its axis is the z axis.',
  });
}
