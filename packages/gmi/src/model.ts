import { MeshloomError, type Point } from '@meshloom/mesh-core';
import { type Axis, wrap } from './geometry/parametric.js';
import {
  type ClosestModelPoint,
  type Dimension,
  type ModelEntity,
  type ModelParameters,
  type Form,
  formOfCurve,
  formOfPoint,
  formOfSheets,
  type ModelGeometry,
} from './model-geometry.js';

export type { ClosestModelPoint, Dimension, ModelEntity, ModelParameters };

export const DIMENSION_NAMES: readonly string[] = ['vertex', 'edge', 'face', 'region'];

/** One use of an entity in the boundary of another. */
export interface BoundaryUse {
  readonly tag: number;
  /** Kept for files; adjacency does not depend on it. */
  readonly direction: number;
}

export interface EntityDescription extends ModelEntity {
  /** The loops of a face or the shells of a region. An edge has one list, of up to two vertices. */
  readonly boundary: readonly (readonly BoundaryUse[])[];
  /** Of a vertex. */
  readonly position?: Point;
}

/** An entity whose sides form one list, without directions. */
export function describeEntity(dimension: Dimension, tag: number, sides: readonly number[]): EntityDescription {
  return { dimension, tag, boundary: sides.length > 0 ? [sides.map((side) => ({ tag: side, direction: 0 }))] : [] };
}

interface Neighbours {
  readonly description: EntityDescription;
  readonly below: Set<ModelEntity>;
  readonly above: Set<ModelEntity>;
  form?: Form;
}

const geometries = new WeakMap<Model, ModelGeometry>();

export function modelWithGeometry(descriptions: Iterable<EntityDescription>, geometry: ModelGeometry): Model {
  const model = new Model(descriptions);
  geometries.set(model, geometry);
  return model;
}

export function geometryOf(model: Model): ModelGeometry {
  const geometry = geometries.get(model);
  if (geometry) return geometry;
  throw new MeshloomError({
    reason: 'the model has no geometry: it holds topology only, as a .dmg file does, or it has been disposed of',
    remedy: 'Load a .json, STEP, BREP, IGES or surface file, or call `createDiscreteModel` with its mesh.',
  });
}

/** A geometric model: its topology and, if it `canEvaluate`, the shapes of its vertices, edges and faces. */
export class Model {
  private readonly byTag: Map<number, ModelEntity>[] = DIMENSION_NAMES.map(() => new Map());
  private readonly neighbours = new Map<ModelEntity, Neighbours>();

  /** Entities must come after those that bound them. */
  constructor(descriptions: Iterable<EntityDescription>) {
    for (const description of descriptions) this.add(description);
  }

  /** The entities of one dimension, or all by rising dimension, in the order in which they were given. */
  entities(dimension?: Dimension): ModelEntity[] {
    return (dimension === undefined ? this.byTag : [this.byTag[dimension]]).flatMap((map) => [...map.values()]);
  }

  find(dimension: number, tag: number): ModelEntity | undefined {
    return this.byTag[dimension]?.get(tag);
  }

  /** The entities of another dimension that bound `entity` or that it bounds, each once, in order of mention. */
  adjacent(entity: ModelEntity, dimension: Dimension): ModelEntity[] {
    if (dimension === entity.dimension) return [];
    const direction = dimension < entity.dimension ? 'below' : 'above';
    let reached = [entity];
    for (let steps = Math.abs(dimension - entity.dimension); steps > 0; steps--) {
      const next = new Set<ModelEntity>();
      for (const from of reached) for (const neighbour of this.neighboursOf(from)[direction]) next.add(neighbour);
      reached = [...next];
    }
    return reached;
  }

  describe(entity: ModelEntity): EntityDescription {
    return this.neighboursOf(entity).description;
  }

  /** Whether `entity` is `whole` or a part of its boundary. */
  isInClosureOf(entity: ModelEntity, whole: ModelEntity): boolean {
    const closure = entity.dimension < whole.dimension ? this.adjacent(whole, entity.dimension) : [whole];
    return closure.some(({ dimension, tag }) => dimension === entity.dimension && tag === entity.tag);
  }

  /** Without geometry, each of the methods below but `dispose` throws a `MeshloomError`. */
  get canEvaluate(): boolean {
    return geometries.has(this);
  }

  evaluate(entity: ModelEntity, parameters: ModelParameters = []): Point {
    return this.formOf(entity).at(this.placeOn(entity, parameters));
  }

  /** The first derivative by each parameter: one for an edge, two for a face. */
  derivatives(entity: ModelEntity, parameters: ModelParameters): Point[] {
    return this.formOf(entity).derivatives(this.placeOn(entity, parameters));
  }

  /** The unit normal of a face. */
  normal(face: ModelEntity, parameters: ModelParameters): Point {
    const { normal } = this.formOf(face);
    if (!normal) throw new RangeError(`Only a face has a normal, and this is ${nameOfEntity(face)}.`);
    return normal(this.placeOn(face, parameters));
  }

  /** The nearest point of an entity, its boundary included. */
  closestPoint(entity: ModelEntity, [x, y, z]: Readonly<Point>): ClosestModelPoint {
    const point: Point = [x, y, z];
    const form = this.formOf(entity);
    if (!Number.isFinite(point[0] + point[1] + point[2])) throw new RangeError('A point has three finite coordinates.');
    const own = entity.dimension > 0 ? geometryOf(this).closestPoint?.(entity, point) : undefined;
    if (own) return own;
    const parameters = form.closest(point);
    return { point: form.at(parameters), parameters };
  }

  /** The parameters on `to` of a place on `from`, which must be in its closure. On a seam, they are those of one side. */
  reparameterize(from: ModelEntity, parameters: ModelParameters, to: ModelEntity): number[] {
    const point = this.evaluate(from, parameters);
    if (!this.isInClosureOf(from, to))
      throw new RangeError(`The boundary of ${nameOfEntity(to)} does not hold ${nameOfEntity(from)}.`);
    return [...(geometryOf(this).reparameterize?.(from, parameters, to) ?? this.formOf(to).closest(point))];
  }

  /** The lowest and highest value of parameter 0 (t or u) or 1 (v). They may be infinite. */
  range(entity: ModelEntity, parameter: 0 | 1 = 0): [low: number, high: number] {
    return [...this.axisOf(entity, parameter).range];
  }

  /** Whether the two ends of that range are the same place. */
  isPeriodic(entity: ModelEntity, parameter: 0 | 1 = 0): boolean {
    return this.axisOf(entity, parameter).isPeriodic;
  }

  /** Frees the geometry. The topology stays. */
  dispose(): void {
    const geometry = geometries.get(this);
    geometries.delete(this);
    for (const neighbours of this.neighbours.values()) neighbours.form = undefined;
    geometry?.dispose?.();
  }

  private formOf(entity: ModelEntity): Form {
    const [geometry, neighbours] = [geometryOf(this), this.neighboursOf(entity)];
    const { dimension, tag, position } = neighbours.description;
    if (dimension === 0) neighbours.form ??= position && formOfPoint(position);
    if (dimension === 1) neighbours.form ??= formOfCurve(geometry.curveOf(tag));
    if (dimension === 2) neighbours.form ??= formOfSheets(geometry.sheetsOf(tag));
    if (neighbours.form) return neighbours.form;
    if (dimension === 3) throw new RangeError(`A region has no parameters, and this is ${nameOfEntity(entity)}.`);
    throw new MeshloomError({
      reason: `${nameOfEntity(entity)} has no geometry`,
      remedy: 'Check that the mesh has entities on it.',
    });
  }

  private axisOf(entity: ModelEntity, parameter: number): Axis {
    const axis = this.formOf(entity).axes[parameter];
    if (!axis) throw new RangeError(`There is no parameter ${parameter} on ${nameOfEntity(entity)}.`);
    return axis;
  }

  private placeOn(entity: ModelEntity, parameters: ModelParameters): number[] {
    return this.formOf(entity).axes.map((axis, k) => {
      if (Number.isFinite(parameters[k])) return wrap(parameters[k], axis);
      throw new RangeError(`A place on ${nameOfEntity(entity)} is ${entity.dimension === 1 ? '[t]' : '[u, v]'}.`);
    });
  }

  private neighboursOf(entity: ModelEntity): Neighbours {
    const neighbours = this.neighbours.get(this.find(entity.dimension, entity.tag) ?? entity);
    if (!neighbours) throw new RangeError(`The model has no ${nameOfEntity(entity)}.`);
    return neighbours;
  }

  private add(description: EntityDescription): void {
    const { dimension, tag, boundary } = description;
    if (this.find(dimension, tag)) throw new RangeError(`The model has ${nameOfEntity(description)} twice.`);
    const entity: ModelEntity = { dimension, tag };
    const below = new Set<ModelEntity>();
    for (const use of boundary.flat()) {
      const side = this.find(dimension - 1, use.tag);
      if (!side)
        throw new RangeError(`The boundary of ${nameOfEntity(entity)} names ${use.tag}, which the model lacks.`);
      below.add(side);
      this.neighboursOf(side).above.add(entity);
    }
    this.byTag[dimension].set(tag, entity);
    this.neighbours.set(entity, { description, below, above: new Set() });
  }
}

/** `face 12`. */
export function nameOfEntity({ dimension, tag }: { readonly dimension: number; readonly tag: number }): string {
  return `${DIMENSION_NAMES[dimension] ?? `entity of dimension ${dimension} and tag`} ${tag}`;
}
