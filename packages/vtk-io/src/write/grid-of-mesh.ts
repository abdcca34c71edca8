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
import { type DataArray, type Grid, SYMMETRIC_COMPONENTS } from '../grid/grid.js';

export const WRITTEN_SHAPES: readonly Shape[] = [...CELL_SHAPES, 'polygon', 'polyhedron'];

/** The entities of one shape that are written: all, or those with the indices `rows`. */
interface Written {
  readonly block: Block;
  readonly rows?: Int32Array;
}

const countOf = ({ block, rows }: Written): number => rows?.length ?? block.count;

/** Tags become point and cell data, and so does the cells' classification. The names of groups become field data. */
export function gridOfMesh(source: Mesh, shapes: readonly Shape[] = WRITTEN_SHAPES): Grid<Int32Array> {
  const { mesh } = keepNumericTags(reorderNodes(inNodeOrder(source, VTK_NODE_ORDER), VTK_NODE_ORDER).mesh);
  const cells = chooseCells(mesh, shapes);
  const lists = cells.map((written) => listCells(mesh, written));
  const ends = concatenate([new Int32Array(0), ...lists.map(({ lengths }) => lengths)]);
  for (let cell = 1; cell < ends.length; cell++) ends[cell] += ends[cell - 1];
  const ofModel = classificationTags(mesh, cells);
  const tags = mesh.tags.filter(({ name }) => !ofModel.some((other) => other.name === name));
  const hasReferences = tags.some(({ name }) => name === REFERENCE_TAG);
  return {
    points: mesh.coordinates,
    types: concatenate([new Uint8Array(0), ...lists.map(({ types }) => types)]),
    ends,
    connectivity: lists.length > 0 ? concatenate(lists.map(({ points }) => points)) : new Int32Array(0),
    pointData: tags.flatMap((tag) =>
      arrayOf(
        tag,
        blocksOf(mesh, ['vertex']).map((block) => ({ block })),
      ),
    ),
    cellData: [...ofModel, ...tags].flatMap((tag) => arrayOf(tag, cells)),
    // As meshio has them.
    fieldData: ((hasReferences && ownLabelsOf(mesh)?.groups) || []).flatMap(({ name, id, dimension }) =>
      name ? { name, components: 1, values: Int32Array.of(id, dimension) } : [],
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

function listCells(mesh: Mesh, written: Written): { types: Uint8Array; lengths: Int32Array; points: Int32Array } {
  const { block, rows } = written;
  const { shape, vertices, corners, first } = block;
  const [types, lengths] = [new Uint8Array(countOf(written)), new Int32Array(countOf(written))];
  const codes: number[] = [];
  for (const type of CELL_TYPES) if (type.shape === shape) codes[type.nodes] = type.code;
  const extra = corners > 0 ? mesh.cells[shape as CellShape]?.extraNodes : undefined;
  if (corners > 0 && !extra) {
    const points = shape === 'wedge' ? permuteCorners(vertices, WEDGE_MIRROR.slice(0, corners)) : vertices;
    return {
      types: types.fill(codes[corners]),
      lengths: lengths.fill(corners),
      points: rows ? gather(points, rows, corners) : points,
    };
  }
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
    size += lengths[cell] = own.length;
    types[cell] = shape === 'polyhedron' ? POLYHEDRON : shape === 'polygon' ? POLYGON : codes[own.length];
  }
  return { types, lengths, points: points.subarray(0, size) };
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
function arrayOf(tag: Tag, entities: readonly Written[]): DataArray[] {
  const kind = kindOf(tag);
  const { name, components, columns } =
    kind === 'symmetric' ? moveComponents(tag, componentsOfField(tag), SYMMETRIC_COMPONENTS) : tag;
  const arrays = entities.flatMap(({ block }) => columns[block.shape]?.values ?? []);
  if (arrays.length === 0) return [];
  const widest = arrays.reduce((one, other) => (other.BYTES_PER_ELEMENT > one.BYTES_PER_ELEMENT ? other : one));
  const values: TagValues = allocateLike(widest, sumOf(entities.map(countOf)) * components).fill(NaN);
  let offset = 0;
  for (const written of entities) {
    const [column, { rows }] = [columns[written.block.shape], written];
    if (column) values.set(rows ? gather(column.values, rows, components) : column.values, offset * components);
    for (let k = 0; column?.present && k < countOf(written); k++)
      if (!column.present[rows ? rows[k] : k])
        values.fill(NaN, (offset + k) * components, (offset + k + 1) * components);
    offset += countOf(written);
  }
  // Readers take 3, 6 and 9 components for a vector or a tensor, unless they are numbered.
  const isMisleading = kind === 'columns' && [3, 6, 9].includes(components);
  return [
    {
      name,
      components,
      values,
      ...(isMisleading && { componentNames: Array.from({ length: components }, (_, k) => String(k + 1)) }),
    },
  ];
}
