import type { DeclaredPair } from '@meshloom/distributed-mesh/periodicity';
import { compileExpression } from '@meshloom/fields/expressions';
import { type Model, type ModelEntity, type ModelGroup, nameOfEntity } from '@meshloom/gmi';
import { MeshloomError } from '@meshloom/mesh-core';
import { norm, scaled } from '@meshloom/mesh-core/geometry';
import { type Attribute, Conditions, type Layout, type ValueExpression } from '@meshloom/spj-attributes';
import type { ConditionTables, EntityConditions, Role } from './job.js';

const ROLES: readonly Role[] = ['essential', 'natural', 'initial', 'material'];

/** Works out the conditions on every model entity once, so that a mesh entity only looks its row up. */
export function tabulateConditions(
  attributes: readonly Attribute[],
  { model, groups }: { readonly model: Model; readonly groups: readonly ModelGroup[] },
  layout: Layout,
): ConditionTables {
  const conditions = new Conditions(attributes, model, layout);
  const firstMaterial = attributes.find(({ name, dimension }) => name === 'material type' && dimension === 3);
  const isVarying = ({ expressions, inflow }: Attribute): boolean => Boolean(expressions ?? inflow);
  const roles = attributes.some(isVarying) ? ROLES : [];
  const tabulate = (entity: ModelEntity): EntityConditions => {
    const varies = Object.fromEntries(
      roles.map((role) => [role, conditions.attributesOn(entity, role).some(isVarying)]),
    );
    const row = {
      varies,
      ...describeVelocity(conditions, entity),
      natural: entity.dimension === 2 && !varies.natural ? conditions.naturalOn(entity) : undefined,
      initial: varies.initial ? [] : [...conditions.initialOn(entity)],
      material: varies.material ? undefined : conditions.materialOf(entity),
    };
    if (firstMaterial && entity.dimension === 3 && row.material === undefined && !varies.material) {
      const reason = `${nameOfEntity(entity)} has no "material type", while others have`;
      return { ...row, conflict: { ...firstMaterial.place, reason, remedy: 'Give one to every region.' } };
    }
    try {
      return varies.essential ? row : { ...row, essential: conditions.essentialOn(entity) };
    } catch (error) {
      if (!(error instanceof MeshloomError)) throw error;
      return { ...row, conflict: error.problem };
    }
  };
  const { essentialWidth, naturalWidth } = conditions;
  return {
    essentialWidth,
    naturalWidth,
    hasMaterials: firstMaterial !== undefined,
    ofEntity: model.entities().map(tabulate),
    namedFaces: listNamedEntities(model, groups, 2),
  };
}

function describeVelocity(conditions: Conditions, entity: ModelEntity): Pick<EntityConditions, 'velocity' | 'plug'> {
  const own = conditions.attributesOn(entity, 'essential');
  const whole = own.find(({ name }) => name === 'comp3' || name === 'inflow');
  if (!whole) return own.some(({ name }) => name === 'comp1') ? { velocity: 'plane' } : {};
  if (entity.dimension !== 2 || whole.inflow || whole.expressions?.some(variesInSpace)) return { velocity: 'point' };
  const [magnitude, x, y, z] = conditions.valuesOf(whole, [0, 0, 0]);
  const plug = scaled([x, y, z], magnitude);
  return norm(plug) > 0 ? { velocity: 'point', plug } : { velocity: 'point' };
}

function variesInSpace(value: ValueExpression | undefined): boolean {
  return value !== undefined && compileExpression(value.text, value).variables.some((name) => name !== 't');
}

/** The groups of one dimension, and its entities that are in none. */
export function listNamedEntities(
  model: Model,
  groups: readonly ModelGroup[],
  wanted: number,
): ConditionTables['namedFaces'] {
  const tagToEntity = new Map(
    model.entities().flatMap(({ dimension, tag }, k) => (dimension === wanted ? [[tag, k] as const] : [])),
  );
  const own = groups.filter(({ dimension }) => dimension === wanted);
  const grouped = new Set(own.flatMap(({ tags }) => tags));
  return [
    ...own.map(({ id, name, tags }) => ({ id, name, entities: tags.flatMap((tag) => tagToEntity.get(tag) ?? []) })),
    ...[...tagToEntity].flatMap(([id, entity]) => (grouped.has(id) ? [] : { id, entities: [entity] })),
  ].sort((a, b) => a.id - b.id);
}

/** The pairs of faces that `periodic slave` names, each once. */
export function declaredPairs(attributes: readonly Attribute[], model: Model): DeclaredPair[] {
  const positions = new Map(model.entities().map((entity, position) => [entity as ModelEntity | undefined, position]));
  const positionOf = (tag: number): number => positions.get(model.find(2, tag)) ?? -1;
  const faceToPair = new Map<number, DeclaredPair>();
  const pairs: DeclaredPair[] = [];
  for (const { name, dimension, tag, values, place = {} } of attributes) {
    if (name !== 'periodic slave' || dimension !== 2) continue;
    const [slave, partner] = [positionOf(tag), positionOf(values[0])];
    const earlier = faceToPair.get(slave) ?? faceToPair.get(partner);
    if (earlier?.slave === partner && earlier.partner === slave) continue;
    if (earlier) {
      const reason = `line ${earlier.place.line} already pairs one of these faces with another`;
      throw new MeshloomError({
        ...place,
        reason,
        remedy: 'A face has one periodic partner. Remove one of the lines.',
      });
    }
    const pair = { slave, partner, place };
    pairs.push(pair);
    faceToPair.set(slave, pair).set(partner, pair);
  }
  return pairs;
}
