import { preferHugePages } from '../arrays/huge-pages.js';
import { accumulate, concatenate, fillSequence } from '../arrays/index-arrays.js';
import { NumberList } from '../arrays/number-list.js';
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

/** A group whose members need no array if they follow one another. */
export interface GroupWithList extends Group {
  readonly members: NumberList;
}

/**
 * The groups of a mesh from any format, by dimension and id, with their members in rising order. In a dimension that
 * has no groups, each curve, surface or volume of the geometry counts as one.
 */
export function groupsOf(mesh: Mesh): GroupWithMembers[] {
  return groupListsOf(mesh).map(withArray);
}

/** `groupsOf`, for writers of large meshes. */
export function groupListsOf(mesh: Mesh): GroupWithList[] {
  return listGroups(mesh, withPatchesAsGroups(mesh, labelsOfMesh(mesh), [1, 2, 3]));
}

const withArray = (group: GroupWithList): GroupWithMembers => ({ ...group, members: group.members.toArray() });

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
export function listMembers(mesh: Mesh, labels: Labels): GroupWithMembers[] {
  return listGroups(mesh, labels).map(withArray);
}

function listGroups(mesh: Mesh, labels: Labels): GroupWithList[] {
  const { groups, patches } = labels;
  const pieces = new Map(groups.map(({ dimension, id }) => [4 * id + dimension, [] as NumberList[]]));
  listEntities(labels, countOf(mesh, 'vertex')).forEach((members, patch) => {
    const { dimension, groups: ids } = patches[patch];
    if (members.length > 0) for (const id of ids) pieces.get(4 * id + dimension)?.push(members);
  });
  return groups
    .flatMap((group) => {
      const own = (pieces.get(4 * group.id + group.dimension) as NumberList[]).sort((a, b) => a.at(0) - b.at(0));
      if (own.length === 0) return [];
      const areInOrder = own.every((list, k) => k === 0 || own[k - 1].at(own[k - 1].length - 1) < list.at(0));
      const members = areInOrder
        ? NumberList.join(own)
        : NumberList.of(concatenate(own.map((list) => list.toArray())).sort());
      return { ...group, members };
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

/** The rising cells of each patch, or its vertices if it is a point. */
function listEntities({ patches, entityToPatch }: Labels, firstCell: number): NumberList[] {
  if (patches.length === 0) return [];
  const forEachOwnRun: (visit: Parameters<typeof forEachRun>[1]) => void = (visit) =>
    forEachRun(entityToPatch, (patch, start, end) => {
      const own = patches[patch].dimension === 0 ? start : Math.max(start, firstCell);
      if (own < end) visit(patch, own, end);
    });
  const [sizes, ends, runs] = [0, 1, 2].map(() => new Int32Array(patches.length));
  forEachOwnRun((patch, start, end) => {
    sizes[patch] += end - start;
    ends[patch] = end;
    runs[patch]++;
  });
  const offsets = Int32Array.from([0, ...sizes.map((size, patch) => (runs[patch] > 1 ? size : 0))]);
  accumulate(offsets);
  const [items, next] = [new Int32Array(offsets[patches.length]), offsets.slice()];
  if (items.length > 0)
    forEachOwnRun((patch, start, end) => {
      if (runs[patch] > 1) fillSequence(items, next[patch], (next[patch] += end - start), start);
    });
  return Array.from(sizes, (size, patch) =>
    runs[patch] > 1
      ? NumberList.of(items.subarray(offsets[patch], next[patch]))
      : NumberList.range(size, ends[patch] - size),
  );
}

/** For each patch, whether a cell lies on it, or a vertex if it is a point. */
export function findFilledPatches(mesh: Mesh, { patches, entityToPatch }: Labels): Uint8Array {
  const [isFilled, firstCell] = [new Uint8Array(patches.length), countOf(mesh, 'vertex')];
  if (patches.length === 0) return isFilled;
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
  const ids = Int32Array.from(patches, ({ groups }) => groups[0] ?? 0);
  const columns = blocksOf(mesh, ALL_SHAPES.slice(1)).map(({ shape, first, count }) => {
    const values = preferHugePages(new Int32Array(count));
    forEachRun(entityToPatch.subarray(first, first + count), (patch, start, end) => {
      if (end === start + 1) values[start] = ids[patch];
      else values.fill(ids[patch], start, end);
    });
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
