import { MeshloomError, type Place, type Point } from '@meshloom/mesh-core';
import { diagonalOf, distance, formatPoint } from '@meshloom/mesh-core/geometry';
import { lazy } from '../geometry/lazy.js';
import { type Curve, type Sheet, valueAlong } from '../geometry/parametric.js';
import { boundsOfCurve } from '../geometry/search.js';
import { footOn, sheetOn } from '../geometry/sheet.js';
import {
  describeEntity,
  type Dimension,
  type EntityDescription,
  type Model,
  modelWithGeometry,
  nameOfEntity,
} from '../model.js';
import { buildCurve } from './build-curve.js';
import { buildSurface } from './build-surface.js';
import { Checks, type Fault } from './checks.js';
import type { AnalyticEdge, AnalyticFace, AnalyticModel } from './specification.js';

/** Where the value at a path of keys and positions stands in a file. */
export type Locate = (path: readonly (string | number)[]) => Place;

const LISTS = ['vertices', 'edges', 'faces', 'regions'] as const;
/** How far an entity may lie from one that it bounds, as a share of an edge's size. */
const LARGEST_GAP = 1e-3;

/** A model of standard shapes, NURBS and your own functions. */
export function createAnalyticModel(specification: AnalyticModel): Model {
  return buildAnalyticModel(specification, () => ({}));
}

export function buildAnalyticModel(specification: AnalyticModel, locate: Locate): Model {
  const { vertices = [], edges = [], faces = [], dispose } = specification;
  const faultAt =
    (dimension: number, index: number, ...path: string[]): Fault =>
    (key, reason, remedy) => {
      const name = nameOfEntity({ dimension, tag: specification[LISTS[dimension]]?.[index].tag ?? 0 });
      const place = locate([LISTS[dimension], index, ...path, key]);
      return new MeshloomError({ ...place, reason: `${name}: ${reason}`, remedy });
    };
  const descriptions = describeEntities(specification, faultAt);
  const positions = new Map(vertices.map(({ tag, position }): [number, Point] => [tag, [...position]]));

  const curves = new Map<number, Curve>();
  edges.forEach((edge, index) => {
    const ends = (edge.vertices ?? []).map((tag) => positions.get(tag) as Point);
    const curve = buildCurve(edge.curve, ends, new Checks(faultAt(1, index, 'curve')));
    requireEndsOn(curve, ends, faultAt(1, index));
    curves.set(edge.tag, curve);
  });
  const edgesByTag = new Map(edges.map((edge) => [edge.tag, edge]));
  const sheets = new Map<number, () => Sheet>();
  faces.forEach((face, index) => {
    const sides = (face.edges ?? []).map((tag) => ({
      edge: edgesByTag.get(tag) as AnalyticEdge,
      curve: curves.get(tag) as Curve,
    }));
    sheets.set(face.tag, planSheet(face, sides, new Checks(faultAt(2, index, 'surface'))));
  });

  const shapes = [...edges.map(({ curve }) => curve), ...faces.map(({ surface }) => surface)];
  const isPlain = shapes.every(({ type }) => type !== 'function');
  return modelWithGeometry(descriptions, {
    curveOf: (tag) => curves.get(tag),
    sheetsOf: (tag) => [(sheets.get(tag) as () => Sheet)()],
    recipe: isPlain ? { kind: 'analytic', data: { ...specification, dispose: undefined } } : undefined,
    dispose,
  });
}

function describeEntities(
  { vertices = [], edges = [], faces = [], regions = [] }: AnalyticModel,
  faultAt: (dimension: number, index: number) => Fault,
): EntityDescription[] {
  const lists: { tag: number; sides?: readonly number[]; position?: Point }[][] = [
    vertices.map(({ tag, position }) => ({ tag, position: [...position] })),
    edges.map(({ tag, vertices }) => ({ tag, sides: vertices })),
    faces.map(({ tag, edges }) => ({ tag, sides: edges })),
    regions.map(({ tag, faces }) => ({ tag, sides: faces })),
  ];
  const tags = lists.map(() => new Set<number>());
  return lists.flatMap((list, dimension) =>
    list.map(({ tag, sides = [], position }, index) => {
      const fault = faultAt(dimension, index);
      if (tags[dimension].has(tag)) throw fault('tag', 'this tag is used twice');
      tags[dimension].add(tag);
      const missing = sides.find((side) => !tags[dimension - 1].has(side));
      if (missing !== undefined)
        throw fault(
          LISTS[dimension - 1],
          `the model has no ${nameOfEntity({ dimension: dimension - 1, tag: missing })}`,
        );
      if (dimension === 1 && sides.length > 2) throw fault('vertices', 'an edge has two vertices at most');
      return { ...describeEntity(dimension as Dimension, tag, sides), position };
    }),
  );
}

function requireEndsOn(curve: Curve, ends: readonly Point[], fault: Fault): void {
  for (const end of ends) {
    const gap = distance(curve.at(curve.closest(end)), end);
    if (!(gap <= LARGEST_GAP * diagonalOf(boundsOfCurve(curve))))
      throw fault('vertices', `its vertex at ${formatPoint(end)} lies ${gap.toPrecision(3)} from its curve`);
  }
}

interface Side {
  readonly edge: AnalyticEdge;
  readonly curve: Curve;
}

/** Checks the face now, and trims it on first use. */
function planSheet(face: AnalyticFace, sides: readonly Side[], checks: Checks): () => Sheet {
  const surface = buildSurface(face.surface, checks);
  for (const { edge, curve } of sides) {
    const points = [0, 0.3, 0.7].map((share) => curve.at(valueAlong(curve.axis.range, share)));
    const gap = Math.max(...points.map((point) => distance(footOn(surface, point), point)));
    if (!(gap <= LARGEST_GAP * diagonalOf(boundsOfCurve(curve))))
      throw checks.fault('type', `its edge ${edge.tag} lies ${gap.toPrecision(3)} from its surface`);
  }
  const { uRange, vRange } = face.surface;
  const ranges = [
    checks.range('uRange', uRange, surface.axes[0]),
    checks.range('vRange', vRange, surface.axes[1]),
  ] as const;
  const loops = { curves: loopsAmong(sides), inside: face.inside && ([...face.inside] as Point) };
  return lazy(() =>
    sheetOn(surface, { limits: uRange || vRange ? ranges : undefined, loops, isReversed: face.reversed }),
  );
}

/** The curves that form closed loops. An edge that is named twice is a seam, and bounds nothing. */
function loopsAmong(sides: readonly Side[]): Curve[] {
  const curves = sides
    .map(({ curve }) => curve)
    .filter((curve, _, all) => all.lastIndexOf(curve) === all.indexOf(curve));
  const ends = curves.flatMap((curve) => curve.axis.range.map((t) => curve.at(t)));
  const gap = LARGEST_GAP * Math.min(...curves.map((curve) => diagonalOf(boundsOfCurve(curve))));
  const isLoose = (end: Point): boolean => ends.filter((other) => distance(end, other) <= gap).length % 2 === 1;
  if (!ends.some(isLoose)) return curves;
  // A seam that is named once runs from one loose end to another.
  const closed = sides.filter(({ curve }) => !curve.axis.range.every((t) => isLoose(curve.at(t))));
  return closed.length < sides.length ? loopsAmong(closed) : [];
}
