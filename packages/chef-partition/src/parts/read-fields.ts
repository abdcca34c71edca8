import type { LinkedPart } from '@meshloom/distributed-mesh';
import { countOf, type Mesh, type PerShape, type Tag, type TagColumn } from '@meshloom/mesh-core';
import { blocksOf } from '@meshloom/mesh-core/mesh';
import { shareAll } from '@meshloom/parallel/messages';
import type { Field } from '@meshloom/phasta-io';
import { ELEMENT_ORDER } from '@meshloom/phasta-io/solver';
import type { Context } from '../context.js';
import { ELEMENT_FIELD, fieldTagName, MAPPING_FIELDS, RIGID_BODY_FIELD } from '../field-tags.js';
import { layoutOf, readSolution, unlikeRestarts } from '../matching/read-solution.js';
import type { InputPart } from './read-part.js';

export interface PartsWithFields {
  readonly parts: LinkedPart[];
  /** Fields that belong to no entity. Every output part gets them. */
  readonly globalFields: Field[];
  /** The columns of the fields on vertices, as they will be written. */
  readonly widths: number[];
}

/** Hangs the restart's fields, and the mapping, on the parts as tags. */
export async function readFields(context: Context, parts: readonly InputPart[]): Promise<PartsWithFields> {
  const { dof, restart, buildMapping } = context.job.fields;
  const inventories: { layout: string; widths: number[]; globalFields: Field[] }[] = [];
  const solutions = restart && (await readSolution(context, restart, parts));
  const withFields = parts.map(({ wholeVertices, ...linked }, k) => {
    const { part, mesh } = linked;
    const fields = solutions?.[k] ?? [];
    const onMesh = fields.filter(({ name }) => name !== RIGID_BODY_FIELD);
    const written = onMesh.filter(({ name }) => !context.job.adaptation?.unwritten.includes(name));
    inventories.push({
      layout: layoutOf(fields),
      widths: [dof, ...written.slice(1).map(({ columns }) => columns), ...(buildMapping ? [1, 1] : [])],
      globalFields: part === 0 ? fields.filter(({ name }) => name === RIGID_BODY_FIELD) : [],
    });
    const tags = [
      ...onMesh.map((field) => toTag(field, mesh)),
      ...(buildMapping ? mappingTags(mesh, part, wholeVertices) : []),
    ];
    return { ...linked, mesh: { ...mesh, tags: [...mesh.tags, ...tags] } };
  });
  const [first, ...others] = await shareAll(context.exchange, inventories);
  const odd = others.findIndex(({ layout }) => layout !== first.layout);
  if (restart && odd >= 0) {
    const isInOrder = restart.files.length === others.length + 1;
    throw unlikeRestarts(
      isInOrder ? restart.files[odd + 1] : 'another restart file',
      others[odd].layout,
      restart.files[0],
      first.layout,
    );
  }
  return { parts: withFields, globalFields: first.globalFields, widths: first.widths };
}

function toTag({ name, columns: components, values }: Field, mesh: Mesh): Tag {
  const isOnCells = name === ELEMENT_FIELD;
  const columns: PerShape<TagColumn> = isOnCells ? {} : { vertex: { values } };
  for (const { shape, offset, count } of isOnCells ? blocksOf(mesh, ELEMENT_ORDER) : []) {
    columns[shape] = { values: values.slice(offset * components, (offset + count) * components) };
  }
  return { name: fieldTagName(name), components, columns };
}

function mappingTags(mesh: Mesh, part: number, wholeVertices?: Int32Array): Tag[] {
  const parts = new Float64Array(countOf(mesh, 'vertex')).fill(wholeVertices ? 0 : part);
  return [parts, parts.map((_, vertex) => wholeVertices?.[vertex] ?? vertex)].map((values, k) => ({
    name: fieldTagName(MAPPING_FIELDS[k]),
    components: 1,
    columns: { vertex: { values } },
    spread: 'none',
  }));
}
