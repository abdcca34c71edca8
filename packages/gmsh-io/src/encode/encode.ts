import { type ByteSink, countOf, type Labels, type Mesh, type PeriodicLink } from '@meshloom/mesh-core';
import { listAt, maxOf, sumOf } from '@meshloom/mesh-core/arrays';
import { emptyBounds } from '@meshloom/mesh-core/geometry';
import { entityCount, ownLabelsOf, reorderNodes } from '@meshloom/mesh-core/mesh';
import { counted } from '@meshloom/mesh-core/text';
import type { GmshContent } from '../content.js';
import { GMSH_NODE_ORDER } from '../node-order.js';
import { type FileEntities, layOut } from './layout.js';
import { Output } from './output.js';
import { quoted, writeViews } from './views.js';

export interface GmshOptions {
  /** Default: text. */
  readonly binary?: boolean;
}

/** Writes MSH 4.1. Extra nodes that state no order must be in Gmsh's. Lists what the file cannot hold. */
export function encodeGmsh(content: GmshContent, sink: ByteSink, { binary = false }: GmshOptions = {}): string[] {
  const { mesh, losses } = reorderNodes(content.mesh, GMSH_NODE_ORDER);
  const given = content.labels ?? ownLabelsOf(mesh) ?? withoutLabels(mesh);
  const labels = withPositiveNumbers(given);
  const [output, layout] = [new Output(sink, binary), layOut(mesh, labels)];
  output.section('MeshFormat', () => {
    output.line(`4.1 ${Number(binary)} 8`);
    if (binary) output.int(1);
  });
  if (labels.groups.some(({ name }) => name)) output.section('PhysicalNames', () => writeNames(output, labels));
  output.section('Entities', () => writeEntities(output, mesh, layout));
  output.section('Nodes', () => writeNodes(output, mesh, layout));
  output.section('Elements', () => writeElements(output, layout));
  if (labels.periodicLinks.length > 0) output.section('Periodic', () => writePeriodic(output, labels.periodicLinks));
  writeViews(output, mesh);
  output.flush();
  const lacking = (['polygon', 'polyhedron', 'knife'] as const).filter((shape) => countOf(mesh, shape) > 0);
  return [
    ...losses,
    ...(given.groups.some(({ id }) => id < 0) ? ['the groups with negative ids'] : []),
    ...lacking.map((shape) => counted(countOf(mesh, shape), shape)),
  ];
}

function withoutLabels(mesh: Mesh): Labels {
  return { groups: [], patches: [], entityToPatch: new Int32Array(entityCount(mesh)).fill(-1), periodicLinks: [] };
}

/** To Gmsh a sign is an orientation, and 0 is nothing. */
function withPositiveNumbers(labels: Labels): Labels {
  let highest = maxOf([0, ...labels.patches.map(({ tag }) => tag)]);
  const patches = labels.patches.map(({ dimension, tag, groups, boundedBy }) => ({
    dimension,
    boundedBy,
    tag: tag > 0 ? tag : ++highest,
    groups: groups.filter((id) => id > 0),
  }));
  return { ...labels, patches, groups: labels.groups.filter(({ id }) => id > 0) };
}

function writeNames(output: Output, { groups }: Labels): void {
  const lines = groups.flatMap(({ dimension, id, name }) => (name ? `${dimension} ${id} ${quoted(name)}` : []));
  for (const line of [String(lines.length), ...lines]) output.line(line);
}

function writeEntities(
  output: Output,
  { coordinates }: Mesh,
  { patches, patchToVertices, blocks }: FileEntities,
): void {
  const boxes = patches.map(emptyBounds);
  const takeIn = (patch: number, vertex: number): void => {
    const { min, max } = boxes[patch];
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], coordinates[3 * vertex + axis]);
      max[axis] = Math.max(max[axis], coordinates[3 * vertex + axis]);
    }
  };
  patches.forEach((_, patch) => listAt(patchToVertices, patch).forEach((vertex) => takeIn(patch, vertex)));
  for (const { patch, entities, nodesOf } of blocks)
    for (const entity of entities) for (const vertex of nodesOf(entity)) takeIn(patch, vertex);

  const byDimension = [0, 1, 2, 3].map((own) =>
    [...patches.entries()].filter(([, { dimension }]) => dimension === own),
  );
  for (const { length } of byDimension) output.size(length);
  output.endRow();
  const surfaces = new Set(byDimension[2].map(([, { tag }]) => tag));
  const filled = new Set(blocks.map(({ patch }) => patch));
  for (const [patch, { dimension, tag, groups, boundedBy = [] }] of byDimension.flat()) {
    const { min, max } = boxes[patch];
    output.int(tag);
    for (const value of dimension === 0 ? min : [...min, ...max]) output.real(Number.isFinite(value) ? value : 0);
    output.size(groups.length);
    for (const id of groups) output.int(id);
    // Of a volume without cells, its surfaces are all that is known.
    const bounds = filled.has(patch) || !boundedBy.every((use) => surfaces.has(Math.abs(use))) ? [] : boundedBy;
    if (dimension > 0) output.size(bounds.length);
    for (const use of bounds) output.int(use);
    output.endRow();
  }
}

function writeNodes(output: Output, mesh: Mesh, { patches, patchToVertices }: FileEntities): void {
  const count = countOf(mesh, 'vertex');
  output.size(patches.length).size(count).size(Math.min(count, 1)).size(count).endRow();
  patches.forEach(({ dimension, tag }, patch) => {
    const vertices = listAt(patchToVertices, patch);
    output.int(dimension).int(tag).int(0).size(vertices.length).endRow();
    for (const vertex of vertices) output.size(vertex + 1).endRow();
    for (const vertex of vertices) {
      for (let axis = 0; axis < 3; axis++) output.real(mesh.coordinates[3 * vertex + axis]);
      output.endRow();
    }
  });
}

function writeElements(output: Output, { patches, blocks }: FileEntities): void {
  const count = sumOf(blocks.map(({ entities }) => entities.length));
  const lowest = -maxOf(blocks.map(({ entities }) => -entities[0]));
  const highest = maxOf(blocks.map(({ entities }) => entities[entities.length - 1]));
  output.size(blocks.length).size(count);
  for (const entity of [lowest, highest]) output.size(count > 0 ? entity + 1 : 0);
  output.endRow();
  for (const { patch, type, entities, nodesOf } of blocks) {
    output.int(patches[patch].dimension).int(patches[patch].tag).int(type.code).size(entities.length).endRow();
    for (const entity of entities) {
      output.size(entity + 1);
      for (const vertex of nodesOf(entity)) output.size(vertex + 1);
      output.endRow();
    }
  }
}

function writePeriodic(output: Output, links: readonly PeriodicLink[]): void {
  output.size(links.length).endRow();
  for (const { dimension, slave, master, affine = [], pairs } of links) {
    output.int(dimension).int(slave).int(master).endRow();
    output.size(affine.length);
    for (const value of affine) output.real(value);
    output.endRow();
    output.size(pairs.length / 2).endRow();
    pairs.forEach((vertex, at) => {
      output.size(vertex + 1);
      if (at % 2 === 1) output.endRow();
    });
  }
}
