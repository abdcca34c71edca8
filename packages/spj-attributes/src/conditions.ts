import { type Dimension, type Model, type ModelEntity, nameOfEntity } from '@meshloom/gmi';
import { MeshloomError, type Point } from '@meshloom/mesh-core';
import { remembered } from '@meshloom/mesh-core/arrays';
import { formatPoint } from '@meshloom/mesh-core/geometry';
import type { Attribute } from './attribute.js';
import {
  CATALOGUE,
  conditionNameOf,
  essentialWidth,
  type Layout,
  MESH_VELOCITY,
  naturalWidth,
  VELOCITY,
} from './catalogue.js';
import { compileValue } from './values.js';
import { combinePlanes, combinePoints, type Constraint } from './velocity.js';

/** A row of PHASTA's condition tables. A code of 0 means no condition. */
export interface Condition {
  readonly code: number;
  readonly values: readonly number[];
}

export interface NaturalCondition extends Condition {
  readonly surfaceId: number;
}

type Position = Readonly<Point> | undefined;

/**
 * The conditions that validated attributes put on the entities of a model. Where values vary, the methods need the
 * `point` at which to evaluate them.
 */
export class Conditions {
  readonly essentialWidth: number;
  readonly naturalWidth: number;
  private readonly own = new Map<ModelEntity | undefined, Map<string, Attribute>>();
  private readonly candidates = new Map<ModelEntity, Map<string, Attribute[]>>();
  private readonly regionPositions: ReadonlyMap<ModelEntity, number>;
  private readonly initialAttributesOn = remembered((entity: ModelEntity): Attribute[] =>
    (entity.dimension === 3 ? [entity] : this.regionsAround(entity))
      .flatMap((region) => [...(this.own.get(region)?.values() ?? [])])
      .filter(({ name }) => CATALOGUE.get(name)?.role === 'initial'),
  );
  private readonly compiledOf = remembered(({ expressions = [], place }: Attribute) =>
    expressions.map((one) => one && compileValue(one, place)),
  );

  constructor(
    attributes: readonly Attribute[],
    private readonly model: Model,
    layout: Layout,
  ) {
    this.essentialWidth = essentialWidth(layout);
    this.naturalWidth = naturalWidth(layout);
    this.regionPositions = new Map(model.entities(3).map((region, position) => [region, position]));
    for (const attribute of attributes) {
      const entity = model.find(attribute.dimension, attribute.tag);
      const named = this.own.get(entity) ?? new Map<string, Attribute>();
      const name = conditionNameOf(attribute.name);
      if (!named.has(name)) this.own.set(entity, named.set(name, attribute));
    }
  }

  /**
   * For the mesh vertices on an entity. Throws if velocity conditions contradict one another there. An `inflow` depends
   * on the mesh, and shows here as a velocity of 0.
   */
  essentialOn(entity: ModelEntity, point?: Readonly<Point>, time = 0): Condition {
    const candidates = this.candidatesOn(entity);
    const row = this.fillPlainRow(candidates, 'essential', point);
    for (const { plane, point: whole, bit, slot } of [VELOCITY, MESH_VELOCITY]) {
      const found = candidates.get(whole) ?? candidates.get(plane);
      if (!found) continue;
      const constraint = this.constrain(entity, found, point, time);
      for (const axis of constraint.axes) row.code |= 1 << (bit + axis);
      // Adding 0 turns a negative zero into a plain one.
      constraint.values.forEach((value, k) => (row.values[slot + k] = value + 0));
    }
    return row;
  }

  /** For the mesh faces on a model face. */
  naturalOn(face: ModelEntity, point?: Readonly<Point>): NaturalCondition {
    const candidates = this.candidatesOn(face);
    const surfaceId = this.integerOf(candidates.get('surf ID')?.at(-1), point) ?? 0;
    return { ...this.fillPlainRow(candidates, 'natural', point), surfaceId };
  }

  /** The solution columns that an entity's regions set. Of two regions, the later in the model wins. */
  initialOn(entity: ModelEntity, point?: Readonly<Point>): Map<number, number> {
    const columns = new Map<number, number>();
    for (const attribute of this.initialAttributesOn(entity)) {
      const { slot } = CATALOGUE.get(attribute.name) as { slot: number };
      this.valuesOf(attribute, point).forEach((value, k) => columns.set(slot + k, value));
    }
    return columns;
  }

  /** A region's `material type`. */
  materialOf(region: ModelEntity, point?: Readonly<Point>): number | undefined {
    return this.integerOf(this.own.get(region)?.get('material type'), point);
  }

  /** The attributes that an entity has or inherits, of one role. `essential` takes in the velocities. */
  attributesOn(entity: ModelEntity, role: 'essential' | 'natural' | 'initial' | 'material'): Attribute[] {
    if (role === 'initial') return this.initialAttributesOn(entity);
    const roles: string[] = {
      essential: ['essential', 'plane', 'point', 'inflow'],
      natural: ['natural', 'surface'],
      material: [role],
    }[role];
    return [...this.candidatesOn(entity).values()]
      .flat()
      .filter(({ name }) => roles.includes(CATALOGUE.get(name)?.role ?? ''));
  }

  /** The `inflow` that sets the velocity on an entity. Any `comp3` beats an inflow, and where two meet, neither counts. */
  inflowOn(entity: ModelEntity): Attribute | undefined {
    const [first, ...others] = this.candidatesOn(entity).get(VELOCITY.point) ?? [];
    return first?.inflow && others.every(({ inflow }) => inflow?.target === first.inflow?.target) ? first : undefined;
  }

  /** An attribute's values, with its expressions evaluated. */
  valuesOf(attribute: Attribute, point?: Readonly<Point>, time = 0): readonly number[] {
    const { name, values, expressions, place } = attribute;
    if (!expressions) return values;
    if (!point) throw new MeshloomError({ ...place, reason: `"${name}" varies, so it has a value only at a point` });
    const compiled = this.compiledOf(attribute);
    return values.map((value, k) => compiled[k]?.evaluate(point[0], point[1], point[2], time) ?? value);
  }

  private constrain(entity: ModelEntity, found: readonly Attribute[], point: Position, time: number): Constraint {
    const candidates = found
      .filter(({ inflow }) => !inflow)
      .map((one) => (one.expressions ? { ...one, values: this.valuesOf(one, point, time) } : one));
    const isVarying = candidates.some(({ expressions }) => expressions);
    const where = (): string => `${nameOfEntity(entity)}${point && isVarying ? ` at ${formatPoint(point)}` : ''}`;
    return (CATALOGUE.get(found[0].name)?.role === 'plane' ? combinePlanes : combinePoints)(candidates, where);
  }

  /** Among plain values a zero wins, and otherwise the first. */
  private fillPlainRow(
    candidates: Map<string, Attribute[]>,
    role: 'essential' | 'natural',
    point: Position,
  ): { code: number; values: number[] } {
    const row = {
      code: 0,
      values: new Array<number>(role === 'natural' ? this.naturalWidth : this.essentialWidth).fill(0),
    };
    for (const [name, found] of candidates) {
      const kind = CATALOGUE.get(name);
      if (kind?.role !== role) continue;
      const all = found.map((candidate) => this.valuesOf(candidate, point));
      const values = all.find((candidate) => candidate.every((value) => value === 0)) ?? all[0];
      row.code |= 1 << kind.bit;
      if (kind.slot !== undefined) row.values.splice(kind.slot, values.length, ...values);
    }
    return row;
  }

  private integerOf(attribute: Attribute | undefined, point: Position): number | undefined {
    if (!attribute) return undefined;
    const [value] = this.valuesOf(attribute, point);
    if (!point || value === (value | 0)) return value | 0;
    throw new MeshloomError({
      ...attribute.place,
      reason: `"${attribute.name}" must be an integer, and is ${value} at ${formatPoint(point)}`,
      remedy: 'Use round, floor or ?: in the expression.',
    });
  }

  private regionsAround(entity: ModelEntity): ModelEntity[] {
    const positionOf = (region: ModelEntity): number => this.regionPositions.get(region) as number;
    return this.model.adjacent(entity, 3).sort((a, b) => positionOf(a) - positionOf(b));
  }

  /** By name: the entity's own attribute, or else the candidates of those above it, in Chef's order. */
  private candidatesOn(entity: ModelEntity): Map<string, Attribute[]> {
    const known = this.candidates.get(entity);
    if (known) return known;
    const candidates = new Map<string, Attribute[]>();
    this.candidates.set(entity, candidates);
    const above =
      entity.dimension < 3 ? this.model.adjacent(entity, (entity.dimension + 1) as Dimension).reverse() : [];
    for (const upper of above) {
      for (const [name, found] of this.candidatesOn(upper))
        candidates.set(name, [...(candidates.get(name) ?? []), ...found]);
    }
    for (const [name, attribute] of this.own.get(entity) ?? []) candidates.set(name, [attribute]);
    return candidates;
  }
}
