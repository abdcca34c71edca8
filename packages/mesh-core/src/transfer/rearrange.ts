import { gather, gatherInto, gatherLists, numberInto, sequence } from '../arrays/index-arrays.js';
import { type CellBlock, countOf, type EntitySet, firstOf, type Mesh, type Tag, type TagColumn } from '../mesh/mesh.js';
import { withOrder } from '../mesh/node-order.js';
import { ALL_KINDS, type EntityKind, FIXED_SHAPES, type PerKind, SHAPES } from '../mesh/shapes.js';
import { renumberLabels } from './follow-labels.js';

export interface Rearrangement {
  readonly mesh: Mesh;
  /** By entity number, sets included. -1 for what was left out. */
  readonly oldToNew: Int32Array;
}

/**
 * Keeps, of each kind, the entities whose indices are listed, in that order; of a kind that is not named, all. It takes
 * any mesh. The vertices and faces of kept cells must be kept. Sets and handles forget what is left out.
 */
export function rearrange(source: Mesh, newToOld: PerKind<Int32Array>): Rearrangement {
  const kept = {} as Record<EntityKind, Int32Array>;
  const oldToNew = new Int32Array(firstOf(source, 'set') + source.sets.length).fill(-1);
  let count = 0;
  for (const kind of ALL_KINDS) {
    kept[kind] = newToOld[kind] ?? sequence(kind === 'set' ? source.sets.length : countOf(source, kind));
    numberInto(oldToNew.subarray(firstOf(source, kind)), kept[kind], count);
    count += kept[kind].length;
  }
  const firstSet = count - kept.set.length;
  const setOldToNew = oldToNew.subarray(firstOf(source, 'set')).map((entity) => (entity < 0 ? -1 : entity - firstSet));
  const mesh: Mesh = {
    ...source,
    coordinates: gather(source.coordinates, kept.vertex, 3),
    cells: pickCells(source, kept, oldToNew),
    tags: source.tags.map((tag) => translateHandles(pickValues(tag, kept), oldToNew)),
    sets: Array.from(kept.set, (index) => translateSet(source.sets[index], oldToNew, setOldToNew)),
    ...(source.labels && { labels: renumberLabels(source.labels, oldToNew, firstSet) }),
  };
  if (!source.classification) return { mesh, oldToNew };
  const entityToModel = new Int32Array(firstSet);
  source.classification.entityToModel.forEach((model, old) => {
    if (oldToNew[old] >= 0) entityToModel[oldToNew[old]] = model;
  });
  return { mesh: { ...mesh, classification: { ...source.classification, entityToModel } }, oldToNew };
}

function pickCells({ cells }: Mesh, kept: Record<EntityKind, Int32Array>, oldToNew: Int32Array): Mesh['cells'] {
  const renumbered = (entities: Int32Array): Int32Array => {
    gatherInto(entities, oldToNew, entities);
    return entities;
  };
  const pickLists = (
    offsets: Int32Array,
    entities: Int32Array,
    rows: Int32Array,
  ): Required<CellBlock>['extraNodes'] => {
    const picked = gatherLists(offsets, entities, rows);
    return { offsets: picked.offsets, vertices: renumbered(picked.values) };
  };
  const picked: Mesh['cells'] = {};
  for (const shape of FIXED_SHAPES) {
    const [block, rows] = [cells[shape], kept[shape]];
    if (!block || rows.length === 0) continue;
    const vertices = renumbered(gather(block.vertices, rows, SHAPES[shape].corners));
    const extraNodes =
      block.extraNodes &&
      withOrder(pickLists(block.extraNodes.offsets, block.extraNodes.vertices, rows), block.extraNodes.order);
    picked[shape] = extraNodes?.vertices.length ? { vertices, extraNodes } : { vertices };
  }
  if (cells.polygon && kept.polygon.length > 0)
    picked.polygon = pickLists(cells.polygon.offsets, cells.polygon.vertices, kept.polygon);
  if (cells.polyhedron && kept.polyhedron.length > 0) {
    const { offsets, faces, isReversed } = cells.polyhedron;
    const lists = pickLists(offsets, faces, kept.polyhedron);
    picked.polyhedron = {
      offsets: lists.offsets,
      faces: lists.vertices,
      ...(isReversed && { isReversed: gatherLists(offsets, isReversed, kept.polyhedron).values }),
    };
  }
  return picked;
}

function pickValues(tag: Tag, kept: Record<EntityKind, Int32Array>): Tag {
  const columns: PerKind<TagColumn> = {};
  for (const kind of ALL_KINDS) {
    const column = tag.columns[kind];
    if (column && kept[kind].length > 0) columns[kind] = pickRows(column, kept[kind], tag.components);
  }
  return { ...tag, columns };
}

export function pickRows({ values, present, offsets }: TagColumn, rows: Int32Array, components: number): TagColumn {
  return {
    ...(offsets ? gatherLists(offsets, values, rows) : { values: gather(values, rows, components) }),
    ...(present && { present: gather(present, rows) }),
  };
}

/** Renumbers the entities that a tag of handles names. Any other tag stays as it is. */
export function translateHandles(tag: Tag, oldToNew: Int32Array): Tag {
  if (tag.type !== 'handle') return tag;
  const translate = (handles: ArrayLike<number>): Int32Array => Int32Array.from(handles, (old) => oldToNew[old] ?? -1);
  const columns = Object.entries(tag.columns).map(([kind, old]) => [kind, { ...old, values: translate(old.values) }]);
  return {
    ...tag,
    columns: Object.fromEntries(columns),
    ...(tag.defaultValue && { defaultValue: translate(tag.defaultValue) }),
    ...(tag.meshValue && { meshValue: translate(tag.meshValue) }),
  };
}

function translateSet(set: EntitySet, oldToNew: Int32Array, setOldToNew: Int32Array): EntitySet {
  return {
    ...set,
    members: survivors(set.members, oldToNew),
    ...(set.children && { children: survivors(set.children, setOldToNew) }),
    ...(set.parents && { parents: survivors(set.parents, setOldToNew) }),
  };
}

function survivors(list: Int32Array, oldToNew: Int32Array): Int32Array {
  const translated = new Int32Array(list.length);
  let count = 0;
  for (let at = 0; at < list.length; at++) if (oldToNew[list[at]] >= 0) translated[count++] = oldToNew[list[at]];
  return count < list.length ? translated.slice(0, count) : translated;
}
