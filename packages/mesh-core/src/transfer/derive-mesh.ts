import {
  allocateLike,
  collect,
  concatenate,
  gather,
  gatherInto,
  gatherLists,
  groupItems,
  listAt,
  type Lists,
  sequence,
} from '../arrays/index-arrays.js';
import { meansOfRows } from '../geometry/measure.js';
import {
  type CellBlock,
  countOf,
  entityCount,
  type EntitySet,
  firstOf,
  holdsNumbers,
  type Mesh,
  requireLinear,
  type Tag,
  type TagColumn,
} from '../mesh/mesh.js';
import {
  ALL_SHAPES,
  CELL_SHAPES,
  type CellShape,
  type PerKind,
  type PerShape,
  type Shape,
  SHAPES,
} from '../mesh/shapes.js';
import { deriveLabels } from './follow-labels.js';
import { translateHandles } from './rearrange.js';

/** New vertices, each in the middle of `width` old ones. */
export interface Midpoints {
  readonly width: number;
  readonly parents: Int32Array;
  /** The share of each parent, for vertices that lie elsewhere between them. */
  readonly weights?: Float64Array;
  /** For each, the entity number of the lowest stored cell that it lies in. */
  readonly hosts: Int32Array;
}

/** A mesh described by where its entities come from in an older one. */
export interface Derivation {
  /** The old vertices that stay, in their new order. Default: all, as they are. */
  readonly keptVertices?: Int32Array;
  /** The vertices that follow those. */
  readonly midpoints?: readonly Midpoints[];
  readonly cells: Partial<Record<CellShape, DerivedBlock>>;
}

export interface DerivedBlock extends CellBlock {
  /** For each cell, the entity number of the old cell that it is, or lies in. */
  readonly origins: Int32Array;
}

type SparseColumn = TagColumn & { readonly present: Uint8Array };

/** Builds a derived mesh. This is the one place where coordinates, tags, sets, groups and classification follow. */
export function deriveMesh(source: Mesh, request: Derivation): Mesh {
  requireLinear(source);
  const { keptVertices = sequence(countOf(source, 'vertex')), midpoints = [] } = request;
  const derivation = { ...request, keptVertices, midpoints };
  const origins: PerShape<Int32Array> = { vertex: concatenate([keptVertices, ...midpoints.map(({ hosts }) => hosts)]) };
  const cells: Mesh['cells'] = {};
  for (const shape of CELL_SHAPES) {
    const block = derivation.cells[shape];
    if (!block?.origins.length) continue;
    cells[shape] = { vertices: block.vertices };
    origins[shape] = block.origins;
  }
  const coordinates = concatenate([
    request.keptVertices ? gather(source.coordinates, keptVertices, 3) : source.coordinates,
    ...midpoints.map((group) => blendRows(source.coordinates, 3, group)),
  ]);
  const keepsVertices = !request.keptVertices && midpoints.length === 0;
  let tags = source.tags.map((tag) => transferTag(source, tag, origins, derivation, keepsVertices));
  let { sets } = source;
  const hasHandles = tags.some(({ type }) => type === 'handle');
  if (sets.length > 0 || hasHandles) {
    const heirs = findHeirs(source, origins);
    sets = transferSets(source, heirs, derivation);
    if (hasHandles) {
      const firstHeirs = heirs.offsets
        .subarray(1)
        .map((end, old) => (heirs.offsets[old] < end ? heirs.items[heirs.offsets[old]] : -1));
      tags = tags.map((tag) => translateHandles(tag, firstHeirs));
    }
  }
  const { dimension } = source;
  const labels = source.labels && deriveLabels(source, source.labels, origins, derivation);
  const mesh: Mesh = { ...(dimension && { dimension }), coordinates, cells, tags, sets, ...(labels && { labels }) };
  if (!source.classification) return mesh;
  const entityToModel = new Int32Array(entityCount(mesh));
  const old = source.classification.entityToModel;
  for (const [shape, from] of Object.entries(origins))
    gatherInto(entityToModel.subarray(firstOf(mesh, shape as Shape)), old, from);
  return { ...mesh, classification: { ...source.classification, entityToModel } };
}

/** The tags of a mesh whose entities lie in the `origins`. No value is interpolated, and no handle is renumbered. */
export function inheritTags(source: Mesh, origins: PerShape<Int32Array>): Tag[] {
  const derivation = { keptVertices: new Int32Array(0), midpoints: [], cells: {} };
  return source.tags.map((tag) => transferTag(source, tag, origins, derivation, false));
}

function transferTag(
  source: Mesh,
  tag: Tag,
  origins: PerShape<Int32Array>,
  derivation: Required<Derivation>,
  keepsVertices: boolean,
): Tag {
  const columns: PerKind<TagColumn> = keepsVertices && tag.columns.vertex ? { vertex: tag.columns.vertex } : {};
  if (tag.columns.set) columns.set = tag.columns.set;
  for (const shape of keepsVertices ? CELL_SHAPES : ALL_SHAPES) {
    const column =
      origins[shape] && (tag.isVariable ? inheritLists : inheritColumn)(source, tag, shape, origins[shape]);
    if (!column) continue;
    if (shape === 'vertex' && (tag.spread ?? 'mean') === 'mean' && holdsNumbers(tag))
      interpolate(tag, column, derivation);
    const { present, ...dense } = column;
    if (present.includes(1)) columns[shape] = present.includes(0) ? column : dense;
  }
  return { ...tag, columns };
}

/** Lists pass between entities of one shape only. */
function inheritLists(source: Mesh, tag: Tag, shape: Shape, origins: Int32Array): SparseColumn | undefined {
  const old = tag.columns[shape];
  if (!old?.offsets) return undefined;
  const [first, count] = [firstOf(source, shape), countOf(source, shape)];
  const rows = origins.map((origin) => (origin < first || origin >= first + count ? -1 : origin - first));
  const present = Uint8Array.from(rows, (row) => (row < 0 ? 0 : (old.present?.[row] ?? 1)));
  return { ...gatherLists(old.offsets, old.values, rows), present };
}

function inheritColumn(source: Mesh, tag: Tag, shape: Shape, origins: Int32Array): SparseColumn | undefined {
  const { components } = tag;
  let column: SparseColumn | undefined;
  for (const donor of ALL_SHAPES) {
    const old = tag.columns[donor];
    const drop = SHAPES[donor].dimension - SHAPES[shape].dimension;
    if (!old || drop < 0 || (drop > 0 && tag.spread !== 'host')) continue;
    column ??= {
      values: allocateLike(old.values, origins.length * components),
      present: new Uint8Array(origins.length),
    };
    copyInherited(column, old, origins, firstOf(source, donor), components);
  }
  return column;
}

function copyInherited(
  { values, present }: SparseColumn,
  old: TagColumn,
  origins: Int32Array,
  first: number,
  components: number,
): void {
  const { values: oldValues, present: wasPresent } = old;
  const count = oldValues.length / components;
  for (let i = 0; i < origins.length; i++) {
    const index = origins[i] - first;
    if (index < 0 || index >= count || (wasPresent && !wasPresent[index])) continue;
    for (let k = 0; k < components; k++) values[i * components + k] = oldValues[index * components + k];
    present[i] = 1;
  }
}

/** Parents that agree give exactly their value. */
function blendRows(
  values: ArrayLike<number>,
  components: number,
  { parents, weights, width }: Midpoints,
): Float64Array {
  if (!weights) return meansOfRows(values, components, parents, width);
  const blends = new Float64Array((parents.length / width) * components);
  for (let start = 0, at = 0; start < parents.length; start += width) {
    for (let k = 0; k < components; k++) {
      const first = values[parents[start] * components + k];
      let change = 0;
      for (let i = start + 1; i < start + width; i++)
        change += weights[i] * (values[parents[i] * components + k] - first);
      blends[at++] = first + change;
    }
  }
  return blends;
}

function interpolate(tag: Tag, target: SparseColumn, derivation: Required<Derivation>): void {
  const { columns, components, defaultValue } = tag;
  if (!columns.vertex) return;
  const { present } = columns.vertex;
  const values = present && defaultValue ? columns.vertex.values.slice() : columns.vertex.values;
  if (defaultValue) present?.forEach((isPresent, vertex) => isPresent || values.set(defaultValue, vertex * components));
  let first = derivation.keptVertices.length;
  for (const group of derivation.midpoints) {
    const means = blendRows(values, components, group);
    const isKnown = new Uint8Array(group.hosts.length).fill(1);
    if (present) excludeUnknown(isKnown, present, group, defaultValue !== undefined);
    if (!(values instanceof Float64Array)) excludeMixed(isKnown, values, components, group.parents, means);
    takeRows(target, first, means, isKnown, components);
    first += isKnown.length;
  }
}

/** A vertex without a value counts as the default. Between such vertices alone, the new one has no value either. */
function excludeUnknown(
  isKnown: Uint8Array,
  present: Uint8Array,
  { parents, width }: Midpoints,
  hasDefault: boolean,
): void {
  for (let row = 0; row < isKnown.length; row++) {
    let known = 0;
    for (let i = row * width; i < (row + 1) * width; i++) known += Number(present[parents[i]] !== 0);
    if (known < (hasDefault ? 1 : width)) isKnown[row] = 0;
  }
}

/** Integers are not blended, so all parents must agree. */
function excludeMixed(
  isKnown: Uint8Array,
  values: ArrayLike<number>,
  components: number,
  parents: Int32Array,
  means: Float64Array,
): void {
  const width = parents.length / isKnown.length;
  for (let i = 0; i < parents.length; i++) {
    const row = Math.floor(i / width);
    for (let k = 0; k < components; k++)
      if (values[parents[i] * components + k] !== means[row * components + k]) isKnown[row] = 0;
  }
}

function takeRows(
  { values, present }: SparseColumn,
  first: number,
  rows: Float64Array,
  isTaken: Uint8Array,
  components: number,
): void {
  for (let row = 0; row < isTaken.length; row++) {
    if (!isTaken[row]) continue;
    for (let k = 0; k < components; k++) values[(first + row) * components + k] = rows[row * components + k];
    present[first + row] = 1;
  }
}

/** For each old entity, what it has become in its own dimension. Sets stay as they are. */
function findHeirs(source: Mesh, origins: PerShape<Int32Array>): Lists {
  const dimensionEnds = (['edge', 'triangle', 'tet'] as const).map((shape) => firstOf(source, shape));
  const peerOrigins = Object.entries(origins).map(([shape, from]) => {
    const end = dimensionEnds[SHAPES[shape as Shape].dimension] ?? Infinity;
    return from.map((origin) => (origin < end ? origin : -1));
  });
  const sets = sequence(source.sets.length, entityCount(source));
  return groupItems(concatenate([...peerOrigins, sets]), entityCount(source) + sets.length);
}

/** A member is replaced by its heirs of the same dimension. A new vertex joins when all of its parents are members. */
function transferSets(source: Mesh, heirs: Lists, derivation: Required<Derivation>): EntitySet[] {
  const vertexCount = countOf(source, 'vertex');
  return source.sets.map((set) => {
    const members: number[] = [];
    for (const member of set.members) for (const heir of listAt(heirs, member)) members.push(heir);
    const vertices = new Set(set.members.filter((member) => member < vertexCount));
    let first = derivation.keptVertices.length;
    for (const { parents, width, hosts } of vertices.size > 0 ? derivation.midpoints : []) {
      const isInside = (row: number): boolean =>
        parents.subarray(row * width, (row + 1) * width).every((parent) => vertices.has(parent));
      for (const row of collect(hosts.length, isInside)) members.push(first + row);
      first += hosts.length;
    }
    return { ...set, members: Int32Array.from(members) };
  });
}
