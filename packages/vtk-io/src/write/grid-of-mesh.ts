import {
  type CellShape,
  inNodeOrder,
  kindOf,
  type Mesh,
  type Shape,
  type Tag,
  type TagValues,
} from '@meshloom/mesh-core';
import { allocateLike, collect, concatenate, gather, permuteCorners, sumOf } from '@meshloom/mesh-core/arrays';
import { CellReader } from '@meshloom/mesh-core/geometry';
import {
  type Block,
  blocksOf,
  CELL_SHAPES,
  componentsOfField,
  entityCount,
  keepNumericTags,
  moveComponents,
  ownLabelsOf,
  REFERENCE_TAG,
  reorderNodes,
} from '@meshloom/mesh-core/mesh';
import { CELL_TYPES, POLYGON, POLYHEDRON, VTK_NODE_ORDER, WEDGE_MIRROR } from '../grid/cell-types.js';
import { SYMMETRIC_COMPONENTS } from '../grid/grid.js';

export const WRITTEN_SHAPES: readonly Shape[] = [...CELL_SHAPES, 'polygon', 'polyhedron'];

/** An array that is made part by part, as it is written. A part lasts until the next. */
export interface NewArray {
  readonly name: string;
  readonly components: number;
  readonly type: 'Float64' | 'Int32' | 'UInt8';
  readonly tuples: number;
  readonly parts: () => Iterable<TagValues>;
  readonly componentNames?: readonly string[];
}

/** The cells of one shape. Either all have one type and as many points, or `each` tells. */
export interface NewCells {
  readonly count: number;
  /** For a polyhedron: its number of faces, and then for each face the number of its points and those points. */
  readonly points: Int32Array;
  readonly type: number;
  readonly each?: { readonly types: Uint8Array; readonly ends: Int32Array };
}

/** A mesh as VTK lists it, without copies of its long arrays. */
export interface NewGrid {
  readonly points: Float64Array;
  readonly cells: readonly NewCells[];
  readonly pointData: readonly NewArray[];
  readonly cellData: readonly NewArray[];
  readonly fieldData: readonly { readonly name: string; readonly values: Int32Array }[];
}

export const BATCH = 2 ** 15;

/** The type of each cell. */
export function* typesOf(all: readonly NewCells[]): Generator<Uint8Array> {
  for (const { count, type, each } of all) {
    const batch = each?.types ?? new Uint8Array(Math.min(count, BATCH)).fill(type);
    for (let done = 0; done < count; done += batch.length) yield batch.subarray(0, count - done);
  }
}

/** The entities of one shape that are written: all, or those with the indices `rows`. */
interface Written {
  readonly block: Block;
  readonly rows?: Int32Array;
}

const countOf = ({ block, rows }: Written): number => rows?.length ?? block.count;

/** Tags become point and cell data, and so does the cells' classification. The names of groups become field data. */
export function gridOfMesh(source: Mesh, shapes: readonly Shape[] = WRITTEN_SHAPES): NewGrid {
  const { mesh } = keepNumericTags(reorderNodes(inNodeOrder(source, VTK_NODE_ORDER), VTK_NODE_ORDER).mesh);
  const cells = chooseCells(mesh, shapes);
  const ofModel = classificationTags(mesh, cells);
  const tags = mesh.tags.filter(({ name }) => !ofModel.some((other) => other.name === name));
  const hasReferences = tags.some(({ name }) => name === REFERENCE_TAG);
  return {
    points: mesh.coordinates,
    cells: cells.filter((written) => countOf(written) > 0).map((written) => listCells(mesh, written)),
    pointData: tags.flatMap((tag) =>
      arrayOf(
        tag,
        blocksOf(mesh, ['vertex']).map((block) => ({ block })),
      ),
    ),
    cellData: [...ofModel, ...tags].flatMap((tag) => arrayOf(tag, cells)),
    // As meshio has them.
    fieldData: ((hasReferences && ownLabelsOf(mesh)?.groups) || []).flatMap(({ name, id, dimension }) =>
      name ? { name, values: Int32Array.of(id, dimension) } : [],
    ),
  };
}

/** A polyhedron lists its own faces, so those are cells only where they carry something. */
function chooseCells(mesh: Mesh, shapes: readonly Shape[]): Written[] {
  const blocks = blocksOf(mesh, shapes);
  if (!mesh.cells.polyhedron || !shapes.includes('polyhedron')) return blocks.map((block) => ({ block }));
  const isListed = new Uint8Array(entityCount(mesh));
  for (const face of mesh.cells.polyhedron.faces) isListed[face] = 1;
  return blocks.map((block) => {
    const carries = (index: number): boolean =>
      mesh.tags.some(({ name, columns: { [block.shape]: column } }) =>
        name === REFERENCE_TAG ? column?.values[index] : column && column.present?.[index] !== 0,
      );
    return { block, rows: collect(block.count, (index) => !isListed[block.first + index] || carries(index)) };
  });
}

function listCells(mesh: Mesh, written: Written): NewCells {
  const { block, rows } = written;
  const { shape, vertices, corners, first } = block;
  const count = countOf(written);
  const codes: number[] = [];
  for (const type of CELL_TYPES) if (type.shape === shape) codes[type.nodes] = type.code;
  const extra = corners > 0 ? mesh.cells[shape as CellShape]?.extraNodes : undefined;
  if (corners > 0 && !extra) {
    const points = shape === 'wedge' ? permuteCorners(vertices, WEDGE_MIRROR.slice(0, corners)) : vertices;
    return { count, type: codes[corners], points: rows ? gather(points, rows, corners) : points };
  }
  const [types, ends] = [new Uint8Array(count), new Int32Array(count)];
  const reader = new CellReader(mesh);
  const pointsOf = (index: number): number[] => {
    if (shape === 'polyhedron') {
      const faces = reader.facesOfPolyhedron(first + index);
      return [faces.length, ...faces.flatMap((face) => [face.length, ...face])];
    }
    const nodes = reader.cornersOf(first + index);
    if (extra) nodes.push(...extra.vertices.subarray(extra.offsets[index], extra.offsets[index + 1]));
    return shape === 'wedge' ? nodes.map((_, k) => nodes[WEDGE_MIRROR[k]]) : nodes;
  };
  let [points, size] = [new Int32Array(vertices.length + (extra?.vertices.length ?? 0)), 0];
  for (let cell = 0; cell < types.length; cell++) {
    const own = pointsOf(rows ? rows[cell] : cell);
    if (size + own.length > points.length) points = concatenate([points, new Int32Array(points.length + own.length)]);
    points.set(own, size);
    ends[cell] = size += own.length;
    types[cell] = shape === 'polyhedron' ? POLYHEDRON : shape === 'polygon' ? POLYGON : codes[own.length];
  }
  return { count, type: types[0], points: points.subarray(0, size), each: { types, ends } };
}

function classificationTags({ classification }: Mesh, cells: readonly Written[]): Tag[] {
  if (!classification) return [];
  const { dimensions, tags, entityToModel } = classification;
  return Object.entries({ 'model dimension': dimensions, 'model tag': tags }).map(([name, ofModel]) => {
    const columns = cells.map(({ block: { shape, first, count } }) => [
      shape,
      { values: gather(ofModel, entityToModel.subarray(first, first + count)) },
    ]);
    return { name, components: 1, columns: Object.fromEntries(columns) };
  });
}

/** An entity without a value gets NaN, or 0 in an integer array. */
function arrayOf(tag: Tag, entities: readonly Written[]): NewArray[] {
  const kind = kindOf(tag);
  const { name, components, columns } =
    kind === 'symmetric' ? moveComponents(tag, componentsOfField(tag), SYMMETRIC_COMPONENTS) : tag;
  const arrays = entities.flatMap(({ block }) => columns[block.shape]?.values ?? []);
  if (arrays.length === 0) return [];
  const widest = arrays.reduce((one, other) => (other.BYTES_PER_ELEMENT > one.BYTES_PER_ELEMENT ? other : one));
  function* parts(): Generator<TagValues> {
    for (const written of entities) {
      const [column, { rows }] = [columns[written.block.shape], written];
      const own = column && (rows ? gather(column.values, rows, components) : column.values);
      if (own?.constructor === widest.constructor && !column?.present) yield own;
      else yield* withGapsFilled(widest, components, written, own, column?.present);
    }
  }
  // Readers take 3, 6 and 9 components for a vector or a tensor, unless they are numbered.
  const isMisleading = kind === 'columns' && [3, 6, 9].includes(components);
  return [
    {
      name,
      components,
      type: widest instanceof Float64Array ? 'Float64' : widest instanceof Int32Array ? 'Int32' : 'UInt8',
      tuples: sumOf(entities.map(countOf)),
      parts,
      ...(isMisleading && { componentNames: Array.from({ length: components }, (_, k) => String(k + 1)) }),
    },
  ];
}

/** The `values` of the written entities, in the type of `model`. */
function* withGapsFilled(
  model: TagValues,
  components: number,
  written: Written,
  values?: TagValues,
  present?: Uint8Array,
): Generator<TagValues> {
  const [count, step] = [countOf(written), Math.ceil(BATCH / components)];
  const batch = allocateLike(model, Math.min(count, step) * components).fill(NaN);
  for (let first = 0; first < count; first += step) {
    const size = Math.min(step, count - first);
    if (values) batch.set(values.subarray(first * components, (first + size) * components));
    for (let k = 0; present && k < size; k++)
      if (!present[written.rows?.[first + k] ?? first + k]) batch.fill(NaN, k * components, (k + 1) * components);
    yield batch.subarray(0, size * components);
  }
}
