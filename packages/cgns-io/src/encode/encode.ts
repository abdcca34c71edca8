import type { Hdf5Layout } from '@meshloom/hdf5';
import { countOf, type Mesh, SHAPES } from '@meshloom/mesh-core';
import { concatenate, sumOf } from '@meshloom/mesh-core/arrays';
import { batchesOfAxis, freeName, splitFields, valuesOfScalar } from '@meshloom/mesh-core/elements';
import { FIXED_SHAPES, groupListsOf, type GroupWithList, topBlocksOf } from '@meshloom/mesh-core/mesh';
import { CONDITION, DERIVED, UNNAMED } from '../element-types.js';
import { boundaryTypeOf } from './names.js';
import { periodicConnections } from './periodicity.js';
import { isPolyhedral, listSections, type NewSection } from './sections.js';
import { integers, layOutTree, NAME_SIZE, type NewNode, node } from './tree.js';

/**
 * Libraries before 4.0 refuse the version 4. All read 3.3, but its polyhedra lack the offsets that VTK needs, and which
 * came with 3.4.0.
 */
const VERSIONS = { standard: 3.3, polyhedral: 3.4 };
/** The name of a component has up to two letters more. */
export const FIELD_NAME_SIZE = NAME_SIZE - 2;
const ZONE = 'Zone';
const NOUNS = ['Points', 'Edges', 'Faces', 'Cells'];

const unnamed = (): NewNode => node(UNNAMED, 'Descriptor_t', 'The name of this node is not that of a group.');
const derived = (): NewNode => node(DERIVED, 'Descriptor_t', 'These faces only serve to describe cells.');

/** Lays out a mesh, which the format must be able to hold, as one unstructured zone. */
export function layOutCgns(mesh: Mesh, losses: string[]): Hdf5Layout {
  const top = SHAPES[topBlocksOf(mesh)[0]?.shape ?? 'edge'].dimension;
  const axes = Math.max(mesh.dimension ?? 3, top);
  const groups = groupListsOf(mesh);
  const names = nameGroups(groups, losses);
  const sections = listSections(mesh, groups);
  if (isPolyhedral(mesh) && FIXED_SHAPES.some((shape) => shape !== 'edge' && mesh.cells[shape]?.extraNodes))
    losses.push('the higher-order nodes beside polyhedra');
  const cells = sections.filter(({ dimension }) => dimension === top);
  const connections = periodicConnections(mesh, top, ZONE, losses);
  const zone = node(
    ZONE,
    'Zone_t',
    integers([countOf(mesh, 'vertex'), sumOf(cells.map(({ count }) => count)), 0], [1, 3]),
    [
      node('ZoneType', 'ZoneType_t', 'Unstructured'),
      unnamed(),
      coordinatesNode(mesh, axes),
      ...groupNodes(sections, groups, names, top),
      ...solutionNodes(mesh, cells, losses),
      ...(connections.length > 0
        ? [node('ZoneGridConnectivity', 'ZoneGridConnectivity_t', undefined, connections)]
        : []),
    ],
  );
  return layOutTree([
    node('CGNSLibraryVersion', 'CGNSLibraryVersion_t', {
      type: 'R4',
      sizes: [1],
      values: [VERSIONS[isPolyhedral(mesh) ? 'polyhedral' : 'standard']],
    }),
    node('Base', 'CGNSBase_t', integers([top, axes]), [
      zone,
      ...groups.map((group) => familyNode(group, names.get(group) as string, top)),
    ]),
  ]);
}

/** Groups of all dimensions share one set of names. */
function nameGroups(groups: readonly GroupWithList[], losses: string[]): Map<GroupWithList, string> {
  const firsts = new Map(groups.toReversed().flatMap((group) => (group.name ? [[group.name, group] as const] : [])));
  const taken = new Set(firsts.keys());
  return new Map(
    groups.map((group) => {
      if (group.name && firsts.get(group.name) === group) return [group, group.name];
      const name = freeName(taken, group.name || `${NOUNS[group.dimension]}_${group.id}`, NAME_SIZE);
      if (group.name) losses.push(`the name "${group.name}" of a second group: it became "${name}"`);
      return [group, name];
    }),
  );
}

function coordinatesNode({ coordinates }: Mesh, axes: number): NewNode {
  const count = coordinates.length / 3;

  const arrays = [...'XYZ'.slice(0, axes)].map((letter, axis) =>
    node(`Coordinate${letter}`, 'DataArray_t', {
      type: 'R8',
      sizes: [count],
      values: () => batchesOfAxis(coordinates, axis),
    }),
  );
  return node('GridCoordinates', 'GridCoordinates_t', undefined, arrays);
}

/** The sections, a condition for each group of sides, and a subregion for each group of cells or vertices. */
function groupNodes(
  sections: readonly NewSection[],
  groups: readonly GroupWithList[],
  names: ReadonlyMap<GroupWithList, string>,
  top: number,
): NewNode[] {
  const taken = new Set(names.values());
  const [nodes, conditions]: NewNode[][] = [[], []];
  const subregion = (name: string, dimension: number, place: readonly NewNode[]): NewNode =>
    node(freeName(taken, `Region ${name}`, NAME_SIZE), 'ZoneSubRegion_t', integers([dimension]), [
      ...place,
      node('FamilyName', 'FamilyName_t', name),
    ]);
  let lastId = 0;
  for (const { group, dimension, code, count, connectivity, offsets, entities } of sections) {
    const range = [lastId + 1, (lastId += count)];
    const name = group ? (names.get(group) as string) : freeName(taken, NOUNS[dimension]);
    const arrays = [
      node('ElementRange', 'IndexRange_t', integers(range)),
      node('ElementConnectivity', 'DataArray_t', connectivity),
    ];
    if (offsets) arrays.push(node('ElementStartOffset', 'DataArray_t', integers(offsets)));
    if (!group) arrays.push(entities.length > 0 ? unnamed() : derived());
    nodes.push(node(name, 'Elements_t', integers([code, 0]), arrays));
    if (!group || dimension < top - 1) continue;
    const location = dimension === top ? 'CellCenter' : dimension === 2 ? 'FaceCenter' : 'EdgeCenter';
    const place = [
      node('GridLocation', 'GridLocation_t', location),
      node('PointRange', 'IndexRange_t', integers(range, [1, 2])),
    ];
    if (dimension === top) nodes.push(subregion(name, top, place));
    else conditions.push(node(name, 'BC_t', 'FamilySpecified', [...place, node('FamilyName', 'FamilyName_t', name)]));
  }
  for (const group of groups.filter(({ dimension }) => dimension === 0)) {
    const ids = group.members.toArray().map((vertex) => vertex + 1);
    nodes.push(
      subregion(names.get(group) as string, top, [node('PointList', 'IndexArray_t', integers(ids, [1, ids.length]))]),
    );
  }
  return conditions.length > 0 ? [...nodes, node('ZoneBC', 'ZoneBC_t', undefined, conditions)] : nodes;
}

function familyNode({ id, name, dimension, condition }: GroupWithList, nodeName: string, top: number): NewNode {
  const type = dimension === top - 1 && dimension > 0 ? boundaryTypeOf(condition) : undefined;
  return node(nodeName, 'Family_t', undefined, [
    ...(type ? [node('FamilyBC', 'FamilyBC_t', type)] : []),
    node('Ordinal', 'Ordinal_t', integers([id])),
    ...(condition && (condition !== type || type === 'UserDefined')
      ? [node(CONDITION, 'Descriptor_t', condition)]
      : []),
    ...(name ? [] : [unnamed()]),
  ]);
}

function solutionNodes(mesh: Mesh, cells: readonly NewSection[], losses: string[]): NewNode[] {
  const named = splitFields(mesh.tags, (name, suffix) => name + suffix.toUpperCase(), FIELD_NAME_SIZE, losses);
  return (['Vertex', 'CellCenter'] as const).flatMap((location) => {
    const own = named.filter(({ tag }) =>
      Object.keys(tag.columns).some((shape) => (shape === 'vertex') === (location === 'Vertex')),
    );
    if (own.length === 0) return [];
    const entities =
      location === 'Vertex' ? undefined : concatenate(cells.map((section) => section.entities.toArray()));
    const arrays = own.map((scalar) => {
      const type = Object.values(scalar.tag.columns).some(({ values }) => values instanceof Float64Array) ? 'R8' : 'I4';
      const sizes = [entities?.length ?? countOf(mesh, 'vertex')];
      return node(scalar.name, 'DataArray_t', { type, sizes, values: () => [valuesOfScalar(mesh, scalar, entities)] });
    });
    return node(entities ? 'CellSolution' : 'VertexSolution', 'FlowSolution_t', undefined, [
      node('GridLocation', 'GridLocation_t', location),
      ...arrays,
    ]);
  });
}
