import { type Dimension, type Model, type ModelEntity, nameOfEntity } from '@meshloom/gmi';
import { MeshloomError, type Problem } from '@meshloom/mesh-core';
import { closestName, counted, listFirst } from '@meshloom/mesh-core/text';
import { type Attribute, printValues } from './attribute.js';
import {
  type AttributeKind,
  CATALOGUE,
  essentialWidth,
  type Layout,
  MESH_VELOCITY,
  naturalWidth,
} from './catalogue.js';

const PLURALS = ['Vertices', 'Edges', 'Faces', 'Regions'];
const MOST_LISTED_TAGS = 30;

/** Throws if an attribute does not fit the model or the layout. Returns warnings about those that have no effect. */
export function validateAttributes(attributes: readonly Attribute[], model: Model, layout: Layout): Problem[] {
  return attributes.flatMap((attribute) => {
    const { name, values, expressions, inflow, place } = attribute;
    const fail = (reason: string, remedy: string): MeshloomError => new MeshloomError({ ...place, reason, remedy });
    const kind = CATALOGUE.get(name);
    if (!kind) throw fail(`there is no attribute "${name}"`, 'Remove it.');
    if (kind.role === 'unsupported')
      throw fail(`the attribute "${name}" is not supported`, 'Remove the line, or use Chef for this case.');
    const isGiven = (value: number, k: number): unknown =>
      Number.isFinite(value) || expressions?.[k] || inflow?.waveformFile;
    if (values.length !== kind.values || !values.every(isGiven)) {
      throw fail(`"${name}" needs ${counted(kind.values, 'finite value')}`, 'Correct its values.');
    }
    const entity = findEntity(model, attribute, attribute.tag);
    checkFit(attribute, kind, layout);
    if (kind.role === 'plane' && values.slice(1).every((value) => value === 0)) {
      throw fail(`"${name}" has no direction`, "Give the plane's normal after the magnitude.");
    }
    if (kind.role === 'point' && values[0] !== 0 && values.slice(1).every((value) => value === 0)) {
      throw fail(
        `"${name}" has the speed ${printValues(attribute)[0]} and no direction`,
        'Give the direction after the magnitude. For a wall, write 0 1 0 0.',
      );
    }
    if (['surface', 'material', 'periodic'].includes(kind.role) && !Number.isInteger(values[0]) && !expressions) {
      throw fail(`"${name}" must be an integer, not ${values[0]}`, 'Write a whole number.');
    }
    if ((kind.role === 'surface' || kind.role === 'material') && Math.abs(values[0]) >= 2 ** 31) {
      throw fail(`"${name}" must fit a 32-bit integer`, 'Choose a smaller number.');
    }
    if (kind.role === 'periodic' && entity.dimension === 2 && findEntity(model, attribute, values[0]) === entity) {
      throw fail(`${nameOfEntity(entity)} cannot be its own periodic partner`, 'Give the tag of the opposite face.');
    }
    if (kind.role === 'inflow' && (entity.dimension !== 2 || model.adjacent(entity, 3).length > 1)) {
      throw fail(`"${name}" needs an outer face, which ${nameOfEntity(entity)} is not`, 'Use "comp3" there.');
    }
    const reason = whyIdle(name, kind, entity, model);
    return reason ? [{ ...place, reason }] : [];
  });
}

function findEntity(model: Model, { dimension, place }: Attribute, tag: number): ModelEntity {
  const entity = model.find(dimension, tag);
  if (entity) return entity;
  const tags = model
    .entities(dimension as Dimension)
    .map((other) => other.tag)
    .sort((a, b) => a - b);
  const namesake = model.entities().find((other) => other.tag === tag);
  const similar = tag > 9 ? closestName(String(tag), tags.map(String), 1) : undefined;
  const hint = namesake
    ? ` There is a ${nameOfEntity(namesake)}, of dimension ${namesake.dimension}.`
    : similar
      ? ` Did you mean ${similar}?`
      : '';
  throw new MeshloomError({
    ...place,
    reason: `the model has no ${nameOfEntity({ dimension, tag })}`,
    remedy: `${PLURALS[dimension]} in the model: ${listFirst(tags, MOST_LISTED_TAGS) || 'none'}.${hint}`,
  });
}

function checkFit({ name, place }: Attribute, kind: AttributeKind, layout: Layout): void {
  if (!('slot' in kind) || kind.slot === undefined) return;
  if (kind.slot === MESH_VELOCITY.slot) {
    if (layout.movingMesh) return;
    throw new MeshloomError({
      ...place,
      reason: `"${name}" is for a moving mesh`,
      remedy: 'Set ensa_melas_dof, or remove the line.',
    });
  }
  const still = { dof: layout.dof };
  const width =
    kind.role === 'initial' ? layout.dof : kind.role === 'natural' ? naturalWidth(layout) : essentialWidth(still);
  const lacking = kind.slot + kind.values - width;
  if (lacking <= 0) return;
  throw new MeshloomError({
    ...place,
    reason: `"${name}" lies beyond ensa_dof ${layout.dof}`,
    remedy: `Set ensa_dof to ${layout.dof + lacking} or more, or remove the line.`,
  });
}

function whyIdle(name: string, { role }: AttributeKind, entity: ModelEntity, model: Model): string | undefined {
  const onlyOn = (where: string): string =>
    `"${name}" counts only on ${where}, so it has no effect on ${nameOfEntity(entity)}`;
  if (role === 'initial' || role === 'material') return entity.dimension === 3 ? undefined : onlyOn('regions');
  if (role === 'periodic') return entity.dimension === 2 ? undefined : onlyOn('faces');
  if (role !== 'natural' && role !== 'surface') return undefined;
  if (entity.dimension < 2) return onlyOn('faces');
  return entity.dimension === 2 && model.adjacent(entity, 3).length > 1 ? onlyOn('outer faces') : undefined;
}
