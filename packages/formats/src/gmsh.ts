import { labelsOfMesh } from '@meshloom/gmi';
import { readGmsh, writeGmsh } from '@meshloom/gmsh-io/node';
import { type CellBlock, type CellShape, type Mesh } from '@meshloom/mesh-core';
import { CELL_SHAPES, describeSets, gather, isLinear, sequence } from '@meshloom/mesh-core/internal';
import type { Conversion, Format, Reading } from './format.js';
import { HIGHER_ORDER_NODES, keepFeatures, takeLinearLabelled } from './simplify.js';

/** The orders of extra nodes on which all other formats agree, as positions among Gmsh's, by their number. */
const COMMON_ORDERS: Partial<Record<CellShape, Readonly<Record<number, readonly number[]>>>> = {
  edge: { 1: [0] },
  triangle: { 3: [0, 1, 2] },
  quad: { 4: [0, 1, 2, 3], 5: [0, 1, 2, 3, 4] },
  tet: { 6: [0, 1, 2, 3, 5, 4] },
};

const sectionsOf = (names: readonly string[]): string[] => names.map((name) => `the section $${name}`);

export const gmsh: Format = {
  name: 'gmsh',
  extensions: ['.msh'],
  read,
  write,
  copy(from, to) {
    const content = readGmsh(from);
    const losses = writeGmsh(to, content, { binary: content.isBinary });
    return { files: [to], losses: [...sectionsOf(content.otherSections), ...losses] };
  },
};

function read(path: string): Reading {
  const { mesh, labels, version, otherSections } = readGmsh(path);
  const cells = inCommonOrder(mesh);
  const corners = CELL_SHAPES.flatMap((shape) => {
    const block = mesh.cells[shape];
    return block ? [[shape, { vertices: block.vertices }] as const] : [];
  });
  return {
    mesh: { ...mesh, cells: cells ?? Object.fromEntries(corners) },
    labels,
    extras: [...sectionsOf(otherSections), ...(cells ? [] : [HIGHER_ORDER_NODES])],
    details: { version, sets: labels.groups.length },
  };
}

/** The cells with their extra nodes in the common order, if all have one. */
function inCommonOrder(mesh: Mesh): Mesh['cells'] | undefined {
  const cells: Partial<Record<CellShape, CellBlock>> = { ...mesh.cells };
  for (const shape of CELL_SHAPES) {
    const block = mesh.cells[shape];
    if (!block?.extraNodes) continue;
    const { offsets, vertices } = block.extraNodes;
    const positions = sequence(vertices.length);
    for (let cell = 0; cell + 1 < offsets.length; cell++) {
      const [start, count] = [offsets[cell], offsets[cell + 1] - offsets[cell]];
      const order = count === 0 ? [] : COMMON_ORDERS[shape]?.[count];
      if (!order) return undefined;
      order.forEach((position, k) => (positions[start + k] = start + position));
    }
    cells[shape] = { ...block, extraNodes: { offsets, vertices: gather(vertices, positions) } };
  }
  return cells;
}

function write(path: string, whole: Mesh): Conversion {
  const features = isLinear(whole) ? keepFeatures(whole) : whole;
  const { mesh, labels, losses } = takeLinearLabelled(features, labelsOfMesh(features));
  const isKept = ({ name }: { name: string }): boolean => labels.groups.some((group) => group.name === name);
  losses.push(...describeSets(mesh.sets.filter((set) => set.members.length > 0 && !isKept(set))));
  return { files: [path], losses: [...losses, ...writeGmsh(path, { mesh, labels })] };
}
