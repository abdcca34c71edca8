import { countOf, type Mesh, type PerShape, type Shape, type Tag, type TagColumn } from '@meshloom/mesh-core';
import { concatenate } from '@meshloom/mesh-core/arrays';
import { blockAt, blocksOf, CELL_SHAPES, REFERENCE_TAG } from '@meshloom/mesh-core/mesh';
import type { ElementRun } from '../element-types.js';
import type { Draft, View } from './draft.js';
import { TagIndex } from './tag-index.js';

type MaskedColumn = Required<Pick<TagColumn, 'values' | 'present'>>;

/** A tag for each view and time step. `cellRuns` are the mesh's cells, in order. */
export function tagsOfViews(draft: Draft, mesh: Mesh, cellRuns: readonly ElementRun[]): Tag[] {
  if (draft.views.length === 0) return [];
  const cellIndex = new TagIndex(concatenate([new Float64Array(0), ...cellRuns.map(({ tags }) => tags)]));
  const blocks = blocksOf(mesh, CELL_SHAPES);
  const tags = new Map<string, Omit<Tag, 'columns'> & { columns: PerShape<MaskedColumn> }>();
  const firstViews = new Map<string, View>();
  for (const view of draft.views) {
    const { components, isOnNodes, values } = view;
    const places = Int32Array.from(view.tags, (tag) => (isOnNodes ? draft.findVertex(tag) : cellIndex.positionOf(tag)));
    const blockOf = (position: number): { shape: Shape; offset: number } =>
      isOnNodes ? { shape: 'vertex', offset: 0 } : blockAt(blocks, position);
    const contradicts = (columns: PerShape<MaskedColumn> | undefined): boolean =>
      columns !== undefined &&
      places.some((position, row) => {
        if (position < 0) return false;
        const { shape, offset } = blockOf(position);
        const [column, index] = [columns[shape], position - offset];
        const differs = (value: number, k: number): boolean =>
          !Object.is(value, column?.values[index * components + k]);
        return column?.present[index] === 1 && values.subarray(row * components, (row + 1) * components).some(differs);
      });
    // Pieces of one view agree where they meet. Otherwise these are two views of one name.
    const wanted = nameOf(view, firstViews);
    let name = wanted;
    for (let count = 2; contradicts(tags.get(name)?.columns); count++) name = `${wanted} (${count})`;
    const tag = tags.get(name) ?? { name, components, columns: {} };
    tags.set(name, tag);
    places.forEach((position, row) => {
      if (position < 0) return;
      const { shape, offset } = blockOf(position);
      const count = countOf(mesh, shape);
      const column = (tag.columns[shape] ??= {
        values: new Float64Array(count * components),
        present: new Uint8Array(count),
      });
      column.values.set(values.subarray(row * components, (row + 1) * components), (position - offset) * components);
      column.present[position - offset] = 1;
    });
  }
  return Array.from(tags.values(), (tag) => ({ ...tag, columns: withoutFullMasks(tag.columns) }));
}

/** Sections of one name, step and width are pieces of one view. */
function nameOf(view: View, firstViews: Map<string, View>): string {
  const name = view.name === REFERENCE_TAG ? `${view.name} (view)` : view.name;
  const first = firstViews.get(name) ?? view;
  firstViews.set(name, first);
  if (first.components !== view.components) return `${name} (step ${view.step}, ${view.components} components)`;
  return first.step === view.step ? name : `${name} (step ${view.step})`;
}

function withoutFullMasks(columns: PerShape<MaskedColumn>): PerShape<TagColumn> {
  return Object.fromEntries(
    Object.entries(columns).map(([shape, column]) => [
      shape,
      column.present.includes(0) ? column : { values: column.values },
    ]),
  );
}
