import { MeshloomError, type Point } from '@meshloom/mesh-core';
import { remembered } from '@meshloom/mesh-core/arrays';
import { curveByDifferences, surfaceByDifferences } from './geometry/differentiate.js';
import { lazy } from './geometry/lazy.js';
import {
  type Axis,
  type Curve,
  isBounded,
  type ParametricSurface,
  type Sheet,
  type Uv,
  wrap,
} from './geometry/parametric.js';
import { boundsOfSurface, searchableCurve, searchableSurface } from './geometry/search.js';
import {
  type ClosestModelPoint,
  type EntityDescription,
  type Model,
  type ModelEntity,
  type ModelParameters,
  modelWithGeometry,
  nameOfEntity,
} from './model.js';

/** The geometry of edges and faces, as methods of the same names as those of `Model`. meshloom computes what is left out. */
export interface ModelOperations {
  evaluate(entity: ModelEntity, parameters: ModelParameters): Readonly<Point>;
  /** It must be finite. */
  range(entity: ModelEntity, parameter: 0 | 1): readonly [low: number, high: number];
  isPeriodic?(entity: ModelEntity, parameter: 0 | 1): boolean;
  derivatives?(entity: ModelEntity, parameters: ModelParameters): readonly Readonly<Point>[];
  normal?(face: ModelEntity, parameters: ModelParameters): Readonly<Point>;
  /** Without it, the entity's whole range is searched. */
  closestPoint?(entity: ModelEntity, point: Point): ClosestModelPoint;
  reparameterize?(from: ModelEntity, parameters: ModelParameters, to: ModelEntity): ModelParameters;
  dispose?(): void;
}

/** A model whose geometry is your own code, such as a binding to a CAD kernel. Each vertex needs its `position`. */
export function createCustomModel(descriptions: Iterable<EntityDescription>, operations: ModelOperations): Model {
  const entityOf = (dimension: number, tag: number): ModelEntity => model.find(dimension, tag) as ModelEntity;
  const model = modelWithGeometry(descriptions, {
    curveOf: remembered((tag: number) => curveOf(entityOf(1, tag), operations)),
    sheetsOf: remembered((tag: number) => [sheetOf(entityOf(2, tag), operations)]),
    closestPoint: operations.closestPoint?.bind(operations),
    reparameterize: operations.reparameterize?.bind(operations),
    dispose: () => operations.dispose?.(),
  });
  return model;
}

function axisOf(entity: ModelEntity, parameter: 0 | 1, operations: ModelOperations): Axis {
  const axis = {
    range: operations.range(entity, parameter),
    isPeriodic: operations.isPeriodic?.(entity, parameter) ?? false,
  };
  if (isBounded(axis) && axis.range[0] < axis.range[1]) return axis;
  throw new MeshloomError({
    reason: `parameter ${parameter} of ${nameOfEntity(entity)} has the range ${axis.range.join(' to ')}`,
    remedy: 'Let `range` give two finite numbers that rise.',
  });
}

function curveOf(edge: ModelEntity, operations: ModelOperations): Curve {
  const axis = axisOf(edge, 0, operations);
  const usual = searchableCurve(curveByDifferences(axis, (t) => [...operations.evaluate(edge, [wrap(t, axis)])]));
  return {
    ...usual,
    derivative: (t) => [...(operations.derivatives?.(edge, [wrap(t, axis)])[0] ?? usual.derivative(t))],
    closest: (point) => operations.closestPoint?.(edge, point).parameters[0] ?? usual.closest(point),
  };
}

function sheetOf(face: ModelEntity, operations: ModelOperations): Sheet {
  const axes = [axisOf(face, 0, operations), axisOf(face, 1, operations)] as const;
  const inRanges = ([u, v]: Uv): Uv => [wrap(u, axes[0]), wrap(v, axes[1])];
  const map = surfaceByDifferences(axes, (uv) => [...operations.evaluate(face, inRanges(uv))]);
  const derivatives = (uv: Uv): [Point, Point] => {
    const [along, across] = operations.derivatives?.(face, inRanges(uv)) ?? map.derivatives(inRanges(uv));
    return [[...along], [...across]];
  };
  const usual = searchableSurface({ ...map, derivatives });
  const carrier: ParametricSurface = {
    ...usual,
    normal: (uv) => [...(operations.normal?.(face, inRanges(uv)) ?? usual.normal(uv))],
    closest: (point, start) =>
      (operations.closestPoint?.(face, point).parameters as Uv | undefined) ?? usual.closest(point, start),
  };
  return { ...carrier, carrier, bounds: lazy(() => boundsOfSurface(carrier, [axes[0].range, axes[1].range])) };
}
