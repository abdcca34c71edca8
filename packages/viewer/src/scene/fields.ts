import { countOf, firstOf, kindOf, type Mesh, type Shape, type Tag } from '@meshloom/mesh-core';
import { sequence } from '@meshloom/mesh-core/arrays';
import { ALL_SHAPES, componentsOfField, entityCount, holdsNumbers, REFERENCE_TAG } from '@meshloom/mesh-core/mesh';
import type { Scalar } from '../scene.js';

/** One number for each vertex, or for each entity. NaN stands for none. */
export interface Samples extends Pick<Scalar, 'name' | 'kind' | 'isOnVertices' | 'step' | 'vector' | 'remark'> {
  readonly values: Float64Array;
}

/** Each component of each tag, and the magnitude of vectors. They are made one at a time. */
export function* fieldsOf(mesh: Mesh): Generator<Samples> {
  for (const tag of mesh.tags) {
    if (!holdsNumbers(tag) || tag.name === REFERENCE_TAG) continue;
    const shapes = ALL_SHAPES.filter((shape) => tag.columns[shape]);
    const cellShapes = shapes.filter((shape) => shape !== 'vertex');
    if (tag.columns.vertex) yield* componentsOf(mesh, tag, ['vertex'], tag.name);
    if (cellShapes.length > 0)
      yield* componentsOf(mesh, tag, cellShapes, tag.columns.vertex ? `${tag.name} on cells` : tag.name);
  }
}

function* componentsOf(mesh: Mesh, tag: Tag, shapes: readonly Shape[], name: string): Generator<Samples> {
  const isOnVertices = shapes[0] === 'vertex';
  const [{ components }, kind] = [tag, kindOf(tag)];
  const axes = componentsOfField(tag);
  const suffixes = axes.length > 0 ? axes : Array.from(sequence(components, 1));
  const names = components === 1 ? [name] : suffixes.map((suffix) => `${name}, ${suffix}`);
  const vector = kind === 'vector' && components > 1 ? names : undefined;
  const sample = (title: string, valueAt: (row: ArrayLike<number>, start: number) => number): Samples => {
    const values = new Float64Array(isOnVertices ? countOf(mesh, 'vertex') : entityCount(mesh)).fill(NaN);
    for (const shape of shapes) {
      const { values: rows = [], present } = tag.columns[shape] ?? {};
      const first = firstOf(mesh, shape);
      for (let index = 0; index * components < rows.length; index++)
        if (!present || present[index]) values[first + index] = valueAt(rows, index * components);
    }
    return { name: title, kind: 'field', isOnVertices, vector, values };
  };
  if (vector) yield sample(`${name}, magnitude`, (rows, start) => lengthOf(rows, start, components));
  for (let k = 0; k < components; k++) yield sample(names[k], (rows, start) => rows[start + k]);
}

function lengthOf(rows: ArrayLike<number>, start: number, components: number): number {
  let sum = 0;
  for (let at = start; at < start + components; at++) sum += rows[at] * rows[at];
  return Math.sqrt(sum);
}
