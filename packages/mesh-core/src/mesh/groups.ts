import { accumulate, concatenate, fillSequence, listAt, type Lists, lowerBound } from '../arrays/index-arrays.js';
import type { NumberList } from '../arrays/number-list.js';
import { endOfProgression } from '../arrays/ranges.js';
import { LabelBuilder } from './label-builder.js';
import { labelsOfMesh } from './labels-of-mesh.js';
import type { Group, Labels, PeriodicLink } from './labels.js';
import { blocksOf, countOf, entityCount, findTag, type Mesh } from './mesh.js';
import { REFERENCE_TAG } from './reference-tag.js';
import { ALL_SHAPES } from './shapes.js';

export interface GroupWithMembers extends Group {
  /** Entity numbers of cells of the group's dimension, or of vertices if that is 0. */
  readonly members: Int32Array;
}

/**
 * The groups of a mesh from any format, by dimension and id, with their members in rising order. In a dimension that
 * has no groups, each curve, surface or volume of the geometry counts as one.
 */
export function groupsOf(mesh: Mesh): GroupWithMembers[] {
  return listMembers(mesh, withPatchesAsGroups(mesh, labelsOfMesh(mesh), [1, 2, 3]));
}

/**
 * Gives a mesh these groups, which may overlap, in place of any that it had. A periodic link names its two sides by
 * the ids of groups that overlap no other.
 */
export function withGroups(
  mesh: Mesh,
  groups: readonly (Group & { readonly members: Int32Array | NumberList })[],
  periodicLinks: readonly PeriodicLink[] = [],
): Mesh {
  const builder = new LabelBuilder(entityCount(mesh));
  for (const { members, ...group } of groups) builder.addGroup(group, members);
  const tags = mesh.tags.filter(({ name }) => name !== REFERENCE_TAG);
  return { ...mesh, tags, labels: builder.finish(periodicLinks) };
}

/** The groups of some labels that have members. */
export function listMembers(mesh: Mesh, { groups, patches, entityToPatch }: Labels): GroupWithMembers[] {
  const [patchToEntities, firstCell] = [listEntities(entityToPatch, patches.length), countOf(mesh, 'vertex')];
  const pieces = new Map(groups.map(({ dimension, id }) => [4 * id + dimension, [] as Int32Array[]]));
  patches.forEach(({ dimension, groups: ids }, patch) => {
    const entities = listAt(patchToEntities, patch);
    const members = dimension === 0 ? entities : entities.subarray(lowerBound(entities, firstCell));
    if (members.length > 0) for (const id of ids) pieces.get(4 * id + dimension)?.push(members);
  });
  return groups
    .flatMap((group) => {
      const own = pieces.get(4 * group.id + group.dimension) as Int32Array[];
      return own.length === 0 ? [] : { ...group, members: own.length > 1 ? concatenate(own).sort() : own[0] };
    })
    .sort((a, b) => a.dimension - b.dimension || a.id - b.id);
}

/** Neighbouring entities mostly share their patch, so it pays to go run by run. */
function forEachRun(entityToPatch: Int32Array, visit: (patch: number, start: number, end: number) => void): void {
  for (let start = 0, end; start < entityToPatch.length; start = end) {
    end = endOfProgression(entityToPatch, start, 0);
    if (entityToPatch[start] >= 0) visit(entityToPatch[start], start, end);
  }
}

/** The rising entities of each patch. */
function listEntities(entityToPatch: Int32Array, patchCount: number): Lists {
  const offsets = new Int32Array(patchCount + 1);
  forEachRun(entityToPatch, (patch, start, end) => (offsets[patch + 1] += end - start));
  accumulate(offsets);
  const [items, next] = [new Int32Array(offsets[patchCount]), offsets.slice()];
  forEachRun(entityToPatch, (patch, start, end) =>
    fillSequence(items, next[patch], (next[patch] += end - start), start),
  );
  return { offsets, items };
}

/** For each patch, whether a cell lies on it, or a vertex if it is a point. */
export function findFilledPatches(mesh: Mesh, { patches, entityToPatch }: Labels): Uint8Array {
  const [isFilled, firstCell] = [new Uint8Array(patches.length), countOf(mesh, 'vertex')];
  forEachRun(entityToPatch, (patch, _, end) => {
    if (end > firstCell || patches[patch].dimension === 0) isFilled[patch] = 1;
  });
  return isFilled;
}

/** In those of `dimensions` where no patch is in a group, makes each patch with cells a group, whose id is its tag. */
export function withPatchesAsGroups(mesh: Mesh, labels: Labels, dimensions: readonly number[]): Labels {
  const grouped = new Set(labels.patches.flatMap(({ dimension, groups }) => (groups.length > 0 ? dimension : [])));
  const isOpen = ({ dimension }: { dimension: number }): boolean =>
    dimensions.includes(dimension) && !grouped.has(dimension);
  if (!labels.patches.some(isOpen)) return labels;
  const isFilled = findFilledPatches(mesh, labels);
  const groups = labels.groups.filter((group) => !isOpen(group));
  const patches = labels.patches.map((patch, position) => {
    if (!isOpen(patch) || !isFilled[position]) return patch;
    groups.push({ dimension: patch.dimension, id: patch.tag });
    return { ...patch, groups: [patch.tag] };
  });
  return { ...labels, groups, patches };
}

/** Makes each model vertex of a classified mesh a group, so that it has the same tag in a model that is derived later. */
export function withModelVertexGroups(mesh: Mesh): Mesh {
  if (!mesh.classification) return mesh;
  const [{ dimensions, tags, entityToModel }, labels] = [mesh.classification, labelsOfMesh(mesh)];
  const [groups, patches, entityToPatch] = [[...labels.groups], [...labels.patches], labels.entityToPatch.slice()];
  const taken = new Set(groups.flatMap(({ dimension, id }) => (dimension === 0 ? id : [])));
  for (let vertex = 0, count = countOf(mesh, 'vertex'); vertex < count; vertex++) {
    const [tag, own] = [tags[entityToModel[vertex]], patches[entityToPatch[vertex]]];
    if (dimensions[entityToModel[vertex]] !== 0 || taken.has(tag) || (own?.dimension === 0 && own.groups.length > 0))
      continue;
    taken.add(tag);
    groups.push({ dimension: 0, id: tag });
    if (own?.dimension === 0) patches[entityToPatch[vertex]] = { ...own, groups: [tag] };
    else entityToPatch[vertex] = patches.push({ dimension: 0, tag, groups: [tag] }) - 1;
  }
  return { ...mesh, labels: { ...labels, groups, patches, entityToPatch } };
}

/** Gives each cell the id of its first group, or else 0, in the tag `reference`. Vertices keep theirs. */
export function withReferences(mesh: Mesh): Mesh {
  const { patches, entityToPatch } = labelsOfMesh(mesh);
  if (!patches.some(({ groups }) => groups.length > 0)) return mesh;
  const ids = Int32Array.from([0, ...patches.map(({ groups }) => groups[0] ?? 0)]);
  const columns = blocksOf(mesh, ALL_SHAPES.slice(1)).map(({ shape, first, count }) => {
    const values = new Int32Array(count);
    for (let index = 0; index < count; index++) values[index] = ids[entityToPatch[first + index] + 1];
    return [shape, { values }];
  });
  const vertex = findTag(mesh, REFERENCE_TAG)?.columns.vertex;
  const tag = {
    name: REFERENCE_TAG,
    components: 1,
    columns: { ...(vertex && { vertex }), ...Object.fromEntries(columns) },
  };
  return { ...mesh, tags: [tag, ...mesh.tags.filter(({ name }) => name !== REFERENCE_TAG)] };
}
