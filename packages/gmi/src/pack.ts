import { MeshloomError } from '@meshloom/mesh-core';
import { createAnalyticModel } from './analytic/analytic-model.js';
import { parseBrep } from './cad/brep-model.js';
import { buildDiscreteModel } from './discrete/discrete-model.js';
import { buildSurfaceModel } from './discrete/surface-model.js';
import { type EntityDescription, geometryOf, Model } from './model.js';

/** A model as plain data, for `postMessage`. It is no file format, and may differ from release to release. */
export interface PackedModel {
  readonly kind: string;
  readonly data: unknown;
}

const BUILDERS: Readonly<Record<string, (data: never) => Model>> = {
  topology: (descriptions: EntityDescription[]) => new Model(descriptions),
  analytic: createAnalyticModel,
  brep: parseBrep,
  discrete: buildDiscreteModel,
  surface: buildSurfaceModel,
};

export function packModel(model: Model): PackedModel {
  if (!model.canEvaluate) return { kind: 'topology', data: model.entities().map((entity) => model.describe(entity)) };
  const { recipe } = geometryOf(model);
  if (recipe) return recipe;
  throw new MeshloomError({
    reason: 'a model made of functions cannot be sent to another thread',
    remedy: 'Describe it with standard shapes and NURBS, or build it on each thread.',
  });
}

export function unpackModel({ kind, data }: PackedModel): Model {
  return BUILDERS[kind](data as never);
}
