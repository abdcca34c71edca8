import {
  allocateLike,
  collect,
  concatenate,
  gather,
  gatherInto,
  groupItems,
  listAt,
  sequence,
} from './index-arrays.js';
import { meansOfRows } from './measure.js';
import {
  type CellBlock,
  countOf,
  entityCount,
  type EntitySet,
  firstOf,
  type Mesh,
  requireLinear,
  type Tag,
  type TagColumn,
} from './mesh.js';
import { ALL_SHAPES, CELL_SHAPES, type CellShape, type PerShape, type Shape, SHAPES } from './shapes.js';

/** New vertices, each in the middle of `width` old ones. */
export interface Midpoints {
  readonly width: number;
  readonly parents: Int32Array;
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

/** Builds a derived mesh. This is the one place where coordinates, tags, sets and classification follow. */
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
    ...midpoints.map(({ parents, width }) => meansOfRows(source.coordinates, 3, parents, width)),
  ]);
  const mesh: Mesh = {
    ...(source.dimension && { dimension: source.dimension }),
    coordinates,
    cells,
    tags: source.tags.map((tag) =>
      transferTag(source, tag, origins, derivation, !request.keptVertices && midpoints.length === 0),
    ),
    sets: transferSets(source, origins, derivation),
  };
  if (!source.classification) return mesh;
  const entityToModel = new Int32Array(entityCount(mesh));
  const old = source.classification.entityToModel;
  for (const [shape, from] of Object.entries(origins))
    gatherInto(entityToModel.subarray(firstOf(mesh, shape as Shape)), old, from);
  return { ...mesh, classification: { ...source.classification, entityToModel } };
}

function transferTag(
  source: Mesh,
  tag: Tag,
  origins: PerShape<Int32Array>,
  derivation: Required<Derivation>,
  keepsVertices: boolean,
): Tag {
  const columns: PerShape<TagColumn> = keepsVertices && tag.columns.vertex ? { vertex: tag.columns.vertex } : {};
  for (const shape of keepsVertices ? CELL_SHAPES : ALL_SHAPES) {
    const column = origins[shape] && inheritColumn(source, tag, shape, origins[shape]);
    if (!column) continue;
    if (shape === 'vertex' && (tag.spread ?? 'mean') === 'mean') interpolate(tag, column, derivation);
    if (column.present.includes(1)) columns[shape] = column.present.includes(0) ? column : { values: column.values };
  }
  return { ...tag, columns };
}

function inheritColumn(source: Mesh, tag: Tag, shape: Shape, origins: Int32Array): Required<TagColumn> | undefined {
  const { components } = tag;
  let column: Required<TagColumn> | undefined;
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
  { values, present }: Required<TagColumn>,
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

function interpolate(
  { columns, components }: Tag,
  target: Required<TagColumn>,
  derivation: Required<Derivation>,
): void {
  if (!columns.vertex) return;
  const { values, present } = columns.vertex;
  const isReal = values instanceof Float64Array;
  let vertex = derivation.keptVertices.length;
  for (const { parents, width } of derivation.midpoints) {
    const means = meansOfRows(values, components, parents, width);
    for (let row = 0; row * width < parents.length; row++, vertex++) {
      let hasValue = true;
      for (let i = row * width; i < (row + 1) * width && hasValue; i++) {
        hasValue = present?.[parents[i]] !== 0;
        for (let k = 0; !isReal && k < components; k++) {
          hasValue &&= values[parents[i] * components + k] === means[row * components + k];
        }
      }
      if (!hasValue) continue;
      for (let k = 0; k < components; k++) target.values[vertex * components + k] = means[row * components + k];
      target.present[vertex] = 1;
    }
  }
}

/** A member is replaced by its heirs of the same dimension. A new vertex joins when all of its parents are members. */
function transferSets(source: Mesh, origins: PerShape<Int32Array>, derivation: Required<Derivation>): EntitySet[] {
  if (source.sets.length === 0) return [];
  const dimensionEnds = (['edge', 'triangle', 'tet'] as const).map((shape) => firstOf(source, shape));
  const peerOrigins = Object.entries(origins).map(([shape, from]) => {
    const end = dimensionEnds[SHAPES[shape as Shape].dimension] ?? Infinity;
    return from.map((origin) => (origin < end ? origin : -1));
  });
  const heirs = groupItems(concatenate(peerOrigins), entityCount(source));
  return source.sets.map((set) => {
    const members: number[] = [];
    for (const member of set.members) for (const heir of listAt(heirs, member)) members.push(heir);
    const vertices = new Set(set.members.filter((member) => member < dimensionEnds[0]));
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
