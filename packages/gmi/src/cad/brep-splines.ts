import type { Point } from '@meshloom/mesh-core';
import { findKnotFault, type KnotVector, nurbsCurve, nurbsSurface } from '../geometry/nurbs.js';
import type { CurveMap, SurfaceMap } from '../geometry/parametric.js';
import type { NumberStream } from '../number-stream.js';

/** One direction of a spline. */
interface Direction extends KnotVector {
  /** Which of the file's control points stand in it, in order. A periodic spline repeats its first ones. */
  readonly picks: readonly number[];
}

interface Poles {
  readonly points: Point[];
  readonly weights: number[];
}

const HIGHEST_DEGREE = 25;

function readDegree(stream: NumberStream): number {
  const degree = stream.integer('a degree');
  if (degree < 1 || degree > HIGHEST_DEGREE) throw stream.fault(`a spline cannot have degree ${degree}`);
  return degree;
}

const readFlags = (stream: NumberStream, count: number): boolean[] =>
  Array.from({ length: count }, () => stream.integer('a flag') !== 0);

function readPoles(stream: NumberStream, count: number, isRational: boolean): Poles {
  const poles: Poles = { points: [], weights: [] };
  for (let k = 0; k < count; k++) {
    poles.points.push(stream.point());
    poles.weights.push(isRational ? stream.real('a weight') : 1);
    if (!(poles.weights[k] > 0)) throw stream.fault('a weight must be above 0');
  }
  return poles;
}

function bezierDirection(degree: number): Direction {
  const picks = Array.from({ length: degree + 1 }, (_, k) => k);
  return { degree, picks, knots: [...picks.map(() => 0), ...picks.map(() => 1)] };
}

interface Sizes {
  readonly degree: number;
  readonly isPeriodic: boolean;
  readonly poleCount: number;
  readonly knotCount: number;
}

function readDirection(stream: NumberStream, { degree, isPeriodic, poleCount, knotCount }: Sizes): Direction {
  const runs = Array.from({ length: knotCount }, () => {
    const [knot, repeats] = [stream.real('a knot'), stream.integer('a multiplicity')];
    if (repeats < 1 || repeats > degree + 1) throw stream.fault(`a knot cannot count ${repeats} times`);
    return new Array<number>(repeats).fill(knot);
  });
  let [knots, count] = [runs.flat(), poleCount];
  if (isPeriodic && knotCount > 1 && poleCount > 0) {
    // One period of knots goes on to both sides, until each end has as many as that of an open spline.
    const [once, added] = [runs.slice(0, -1).flat(), degree + 1 - runs[0].length];
    const period = knots[knots.length - 1] - knots[0];
    knots = Array.from({ length: knots.length + 2 * added }, (_, k) => {
      const laps = Math.floor((k - added) / once.length);
      return once[k - added - laps * once.length] + laps * period;
    });
    count += added;
  }
  const reason = findKnotFault({ degree, knots }, count);
  if (reason) throw stream.fault(reason);
  return { degree, knots, picks: Array.from({ length: count }, (_, k) => k % poleCount) };
}

function curveOf(direction: Direction, { points, weights }: Poles): CurveMap {
  const { picks } = direction;
  return nurbsCurve(
    direction,
    picks.map((k) => points[k]),
    picks.map((k) => weights[k]),
  );
}

function surfaceOf(u: Direction, v: Direction, { points, weights }: Poles): SurfaceMap {
  const width = new Set(v.picks).size;
  const picks = u.picks.flatMap((row) => v.picks.map((column) => row * width + column));
  return nurbsSurface(
    [u, v],
    picks.map((k) => points[k]),
    picks.map((k) => weights[k]),
  );
}

export function readBezierCurve(stream: NumberStream): CurveMap {
  const [[isRational], degree] = [readFlags(stream, 1), readDegree(stream)];
  return curveOf(bezierDirection(degree), readPoles(stream, degree + 1, isRational));
}

export function readSplineCurve(stream: NumberStream): CurveMap {
  const [[isRational, isPeriodic], degree] = [readFlags(stream, 2), readDegree(stream)];
  const [poleCount, knotCount] = [stream.count('poles'), stream.count('knots')];
  const poles = readPoles(stream, poleCount, isRational);
  return curveOf(readDirection(stream, { degree, isPeriodic, poleCount, knotCount }), poles);
}

export function readBezierSurface(stream: NumberStream): SurfaceMap {
  const isRational = readFlags(stream, 2).includes(true);
  const [u, v] = [0, 1].map(() => bezierDirection(readDegree(stream)));
  return surfaceOf(u, v, readPoles(stream, u.picks.length * v.picks.length, isRational));
}

export function readSplineSurface(stream: NumberStream): SurfaceMap {
  const [isRational, periodic] = [readFlags(stream, 2).includes(true), readFlags(stream, 2)];
  const degrees = [0, 1].map(() => readDegree(stream));
  const [poleCounts, knotCounts] = ['poles', 'knots'].map((what) => [0, 1].map(() => stream.count(what)));
  const poles = readPoles(stream, poleCounts[0] * poleCounts[1], isRational);
  const [u, v] = degrees.map((degree, k) =>
    readDirection(stream, { degree, isPeriodic: periodic[k], poleCount: poleCounts[k], knotCount: knotCounts[k] }),
  );
  return surfaceOf(u, v, poles);
}
