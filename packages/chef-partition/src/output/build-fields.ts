import { modelEntitiesOf } from '@meshloom/distributed-mesh/parts';
import { countOf, findTag, type Mesh, type Tag } from '@meshloom/mesh-core';
import { concatenate, gather } from '@meshloom/mesh-core/arrays';
import { blocksOf, SOLID_SHAPES } from '@meshloom/mesh-core/mesh';
import type { Field } from '@meshloom/phasta-io';
import { ELEMENT_ORDER } from '@meshloom/phasta-io/solver';
import { ELEMENT_FIELD, fieldTagName, MESH_FIELDS } from '../field-tags.js';
import type { Bubble, ConditionTables, Job } from '../job/job.js';
import type { PointConditions } from './point-conditions.js';

const LEVEL_SET_COLUMN = 5;
const BUBBLE_ID_COLUMN = 6;
/** The mapping of a vertex that the input did not have. */
const UNMAPPED = -1;

/** The fields of a part's restart file: what was migrated, then initial conditions, what is interpolated, and bubbles. */
export function buildFields(
  { fields: { dof, bubbles }, conditions }: Job,
  mesh: Mesh,
  varying?: PointConditions,
  interpolated: readonly Field[] = [],
): Field[] {
  const wallDistances = varying?.wallDistancesAt(mesh.coordinates);
  const fields = MESH_FIELDS.flatMap((name) => {
    if (name === 'dwal' && wallDistances) return [{ name, columns: 1, values: wallDistances }];
    const tag = findTag(mesh, fieldTagName(name));
    return tag
      ? [
          {
            name,
            columns: tag.components,
            values: name === ELEMENT_FIELD ? elementValues(mesh, tag) : vertexValues(mesh, tag),
          },
        ]
      : [];
  });
  const isNew = fields[0]?.name !== 'solution';
  if (isNew) {
    const values = new Float64Array(countOf(mesh, 'vertex') * dof);
    fields.unshift({ name: 'solution', columns: dof, values });
  }
  const { commonRow } = tabulateInitial(conditions.ofEntity, fields[0].columns);
  if (isNew && commonRow) repeatRow(fields[0].values, commonRow);
  else applyInitialConditions(mesh, conditions, fields[0], varying);
  for (const { name, columns, values } of interpolated) {
    // The solver reads as many columns of the time derivative as the solution has.
    if (name !== 'solution')
      fields.splice(1, 0, { name, columns: dof, values: new Float64Array(fields[0].values.length) });
    const target = fields[Number(name !== 'solution')].values;
    values.forEach((value, at) => (target[Math.floor(at / columns) * dof + (at % columns)] = value));
  }
  if (bubbles) applyBubbles(mesh, bubbles, fields[0]);
  return fields;
}

function vertexValues(mesh: Mesh, { columns: { vertex } }: Tag): Float64Array {
  if (!vertex) return new Float64Array(countOf(mesh, 'vertex')).fill(UNMAPPED);
  const { values, present } = vertex;
  return (present ? values.map((value, index) => (present[index] ? value : UNMAPPED)) : values) as Float64Array;
}

function elementValues(mesh: Mesh, { columns }: Tag): Float64Array {
  return concatenate(blocksOf(mesh, ELEMENT_ORDER).map(({ shape }) => columns[shape]?.values as Float64Array));
}

function applyInitialConditions(
  mesh: Mesh,
  { ofEntity }: ConditionTables,
  { values, columns }: Field,
  varying?: PointConditions,
): void {
  const { isSet, constants } = tabulateInitial(ofEntity, columns);
  if (!isSet.includes(1)) return;
  let vertexToModel = modelEntitiesOf(mesh).subarray(0, countOf(mesh, 'vertex'));
  // A model need not tie every edge and vertex to its region.
  if (isSet.includes(0) && gather(isSet, vertexToModel).includes(0)) {
    const vertexToRegion = lastRegions(mesh);
    vertexToModel = vertexToModel.map((entity, vertex) => (isSet[entity] ? entity : vertexToRegion[vertex]));
  }
  putConstants(values, columns, constants, vertexToModel);
  if (!varying) return;
  vertexToModel.forEach((entity, vertex) => {
    if (!ofEntity[entity].varies.initial) return;
    for (const [column, value] of varying.initialAt(entity, mesh.coordinates, vertex))
      values[vertex * columns + column] = value;
  });
}

/** For each model entity: 1 if it has initial conditions, and a row of their constants, with NaN where it has none. */
interface InitialTable {
  readonly isSet: Int32Array;
  readonly constants: Float64Array;
  /** If all entities have the same constants and nothing that varies: those, with 0 for NaN. */
  commonRow?: Float64Array;
}

const initialTables = new WeakMap<ConditionTables['ofEntity'], InitialTable>();

function tabulateInitial(ofEntity: ConditionTables['ofEntity'], columns: number): InitialTable {
  const known = initialTables.get(ofEntity);
  if (known?.constants.length === ofEntity.length * columns) return known;
  const table: InitialTable = {
    isSet: Int32Array.from(ofEntity, ({ initial, varies }) => Number(initial.length > 0 || varies.initial === true)),
    constants: new Float64Array(ofEntity.length * columns).fill(NaN),
  };
  ofEntity.forEach(({ initial }, entity) => {
    for (const [column, value] of initial) table.constants[entity * columns + column] = value;
  });
  const isAlike = table.constants.every((value, at) => Object.is(value, table.constants[at % columns]));
  if (isAlike && !ofEntity.some(({ varies }) => varies.initial))
    table.commonRow = table.constants.slice(0, columns).map((value) => (Number.isNaN(value) ? 0 : value));
  initialTables.set(ofEntity, table);
  return table;
}

function repeatRow(values: Float64Array, row: Float64Array): void {
  values.set(row.subarray(0, values.length));
  for (let filled = row.length; filled < values.length; filled *= 2) values.copyWithin(filled, 0, filled);
}

function putConstants(values: Float64Array, columns: number, constants: Float64Array, vertexToModel: Int32Array): void {
  for (let vertex = 0, at = 0; vertex < vertexToModel.length; vertex++) {
    for (let from = vertexToModel[vertex] * columns, end = at + columns; at < end; at++, from++)
      if (!Number.isNaN(constants[from])) values[at] = constants[from];
  }
}

/** Of the regions of each vertex's cells, the last in the model. */
function lastRegions(mesh: Mesh): Int32Array {
  const [entityToModel, vertexToRegion] = [modelEntitiesOf(mesh), new Int32Array(countOf(mesh, 'vertex'))];
  for (const { vertices, corners, first } of blocksOf(mesh, SOLID_SHAPES)) {
    vertices.forEach(
      (vertex, at) =>
        (vertexToRegion[vertex] = Math.max(vertexToRegion[vertex], entityToModel[first + Math.floor(at / corners)])),
    );
  }
  return vertexToRegion;
}

function applyBubbles({ coordinates }: Mesh, bubbles: readonly Bubble[], { values, columns }: Field): void {
  for (let vertex = 0; 3 * vertex < coordinates.length; vertex++) {
    let [least, id] = [Infinity, 0];
    for (let k = 0; k < bubbles.length && least >= 0; k++) {
      let squared = 0;
      for (let axis = 0; axis < 3; axis++) squared += (coordinates[3 * vertex + axis] - bubbles[k].centre[axis]) ** 2;
      least = Math.min(least, Math.sqrt(squared) - bubbles[k].radius);
      if (least < 0) id = bubbles[k].id;
    }
    values[vertex * columns + LEVEL_SET_COLUMN] = least;
    values[vertex * columns + BUBBLE_ID_COLUMN] = id;
  }
}
