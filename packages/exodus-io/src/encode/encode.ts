import { countOf, type Mesh, SHAPES } from '@meshloom/mesh-core';
import { batchesOfAxis, nodesOfCells, splitFields, valuesOfScalar } from '@meshloom/mesh-core/elements';
import { entityCount, groupListsOf, type GroupWithList, topBlocksOf } from '@meshloom/mesh-core/mesh';
import { counted } from '@meshloom/mesh-core/text';
import { IS_GROUP } from '../element-types.js';
import { NetcdfWriter } from '../netcdf/write.js';
import { BlockList, NAME_SIZE, type NewBlock } from './blocks.js';
import { listLostNodes, placeSides } from './sides.js';

/** The name of a component ends like `_xy`. */
export const FIELD_NAME_SIZE = NAME_SIZE - 3;
const [TIME, NAME] = ['time_step', 'len_name'];
/** Of the Exodus library whose files have all that we write. */
const VERSION = 7.1;

/** Lays out a mesh, which the format must be able to hold. `warn` hears of regions that need several blocks. */
export function layOutExodus(mesh: Mesh, losses: string[], warn: (reason: string) => void): NetcdfWriter {
  const top = SHAPES[topBlocksOf(mesh)[0]?.shape ?? 'vertex'].dimension;
  const axes = Math.max(mesh.dimension ?? 3, top);
  const groups = groupListsOf(mesh);
  const list = new BlockList(mesh, groups, top);
  const places = placeSides(mesh, list, top);
  losses.push(...listLostNodes(mesh, list, places, top));
  if (top === 3 && countOf(mesh, 'edge') > 0) losses.push(counted(countOf(mesh, 'edge'), 'edge'));
  const writer = new NetcdfWriter(TIME, mesh.tags.length > 0 ? 1 : 0, {
    title: 'meshloom',
    api_version: ['float', VERSION],
    version: ['float', VERSION],
    floating_point_word_size: ['int', 8],
    file_size: ['int', 1],
    maximum_name_length: ['int', NAME_SIZE],
    int64_status: ['int', 0],
  });
  const lengths = {
    len_string: 33,
    len_line: 81,
    four: 4,
    [NAME]: NAME_SIZE + 1,
    num_dim: axes,
    num_nodes: countOf(mesh, 'vertex'),
    num_elem: list.count,
  };
  for (const [name, length] of Object.entries(lengths)) writer.dimension(name, length);
  writer.variable('time_whole', 'double', [TIME], () => [Float64Array.of(0)]);
  const letters = [...'xyz'.slice(0, axes)];
  writer.texts('coor_names', ['num_dim', NAME], letters);
  letters.forEach((letter, axis) =>
    writer.variable(`coord${letter}`, 'double', ['num_nodes'], () => batchesOfAxis(mesh.coordinates, axis)),
  );

  addBlocks(writer, mesh, list.blocks);
  const ofDimension = (wanted: number): GroupWithList[] => groups.filter(({ dimension }) => dimension === wanted);
  addSets(writer, 'ns', 'num_node_sets', 'num_nod_ns', ofDimension(0), { node_ns: (vertex) => vertex + 1 });
  addSets(writer, 'ss', 'num_side_sets', 'num_side_ss', top > 1 ? ofDimension(top - 1) : [], {
    elem_ss: (side) => places.elements[side - places.first],
    side_ss: (side) => places.sides[side - places.first],
  });
  // A region that is no single block is also an element set, which tells a reader what belongs together.
  const whole = new Set(list.blocks.flatMap(({ group, isGroup }) => (isGroup && group ? group : [])));
  const split = top > 0 ? ofDimension(top).filter((group) => !whole.has(group)) : [];
  const numbers = new Int32Array(split.length > 0 ? entityCount(mesh) : 0);
  for (const { entities, firstId } of split.length > 0 ? list.blocks : [])
    entities.toArray().forEach((entity, k) => (numbers[entity] = firstId + k));
  addSets(writer, 'els', 'num_elem_sets', 'num_ele_els', split, { elem_els: (cell) => numbers[cell] });
  for (const group of split) {
    const own = list.blocks
      .filter((block) => block.group === group)
      .map(({ id, name, type }) => `${id} (${name || type})`);
    if (own.length > 1)
      warn(
        `a block has one type of cell, so the region ${group.name ? `"${group.name}"` : group.id} became the blocks ${own.join(', ')}`,
      );
  }
  addVariables(writer, mesh, list.blocks, losses);
  return writer;
}

/** The ids and names of blocks or sets. */
function addEntries(
  writer: NetcdfWriter,
  prefix: string,
  dimension: string,
  entries: readonly { id: number; name?: string }[],
): void {
  writer.dimension(dimension, entries.length);
  writer.variable(`${prefix}_status`, 'int', [dimension], () => [new Int32Array(entries.length).fill(1)]);
  writer.variable(`${prefix}_prop1`, 'int', [dimension], () => [Int32Array.from(entries, ({ id }) => id)], {
    name: 'ID',
  });
  writer.texts(
    `${prefix}_names`,
    [dimension, NAME],
    entries.map(({ name = '' }) => name),
  );
}

function addBlocks(writer: NetcdfWriter, mesh: Mesh, blocks: readonly NewBlock[]): void {
  addEntries(writer, 'eb', 'num_el_blk', blocks);
  if (blocks.some(({ isGroup }) => !isGroup))
    writer.variable(
      'eb_prop2',
      'int',
      ['num_el_blk'],
      () => [Int32Array.from(blocks, ({ isGroup }) => Number(isGroup))],
      { name: IS_GROUP },
    );
  blocks.forEach((block, k) => {
    const shape = [
      writer.dimension(`num_el_in_blk${k + 1}`, block.entities.length),
      writer.dimension(`num_nod_per_el${k + 1}`, block.width),
    ];
    writer.variable(`connect${k + 1}`, 'int', shape, () => nodesOfCells(mesh, block), { elem_type: block.type });
  });
}

/** `columns` gives, by the name of each variable of a set, what it holds for a member. */
function addSets(
  writer: NetcdfWriter,
  prefix: string,
  dimension: string,
  sizeName: string,
  groups: readonly GroupWithList[],
  columns: Readonly<Record<string, (member: number) => number>>,
): void {
  addEntries(writer, prefix, dimension, groups);
  groups.forEach(({ members }, k) => {
    const size = writer.dimension(`${sizeName}${k + 1}`, members.length);
    for (const [name, valueOf] of Object.entries(columns))
      writer.variable(`${name}${k + 1}`, 'int', [size], () => [members.toArray().map(valueOf)]);
  });
}

function addVariables(writer: NetcdfWriter, mesh: Mesh, blocks: readonly NewBlock[], losses: string[]): void {
  const scalars = splitFields(mesh.tags, (name, suffix) => `${name}_${suffix}`, FIELD_NAME_SIZE, losses);
  const ofNodes = scalars.filter(({ tag }) => tag.columns.vertex);
  const ofElements = scalars.filter(({ tag }) => blocks.some(({ shape }) => tag.columns[shape]));
  writer.texts(
    'name_nod_var',
    [writer.dimension('num_nod_var', ofNodes.length), NAME],
    ofNodes.map(({ name }) => name),
  );
  writer.texts(
    'name_elem_var',
    [writer.dimension('num_elem_var', ofElements.length), NAME],
    ofElements.map(({ name }) => name),
  );
  ofNodes.forEach((scalar, k) =>
    writer.variable(`vals_nod_var${k + 1}`, 'double', [TIME, 'num_nodes'], () => [valuesOfScalar(mesh, scalar)]),
  );
  const exists = blocks.flatMap(({ shape, entities }, block) =>
    ofElements.map((scalar, k) => {
      if (!scalar.tag.columns[shape]) return 0;
      writer.variable(`vals_elem_var${k + 1}eb${block + 1}`, 'double', [TIME, `num_el_in_blk${block + 1}`], () => [
        valuesOfScalar(mesh, scalar, entities.toArray()),
      ]);
      return 1;
    }),
  );
  writer.variable('elem_var_tab', 'int', ['num_el_blk', 'num_elem_var'], () => [Int32Array.from(exists)]);
}
