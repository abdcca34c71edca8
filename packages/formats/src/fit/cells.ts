import { type Capacity, countOf, firstOf, inNodeOrder, type Mesh, type Shape, SHAPES } from '@meshloom/mesh-core';
import { collect } from '@meshloom/mesh-core/arrays';
import { selectCells } from '@meshloom/mesh-core/edit';
import {
  blocksOf,
  byShape,
  CELL_SHAPES,
  FIXED_SHAPES,
  isLinear,
  reorderNodes,
  STANDARD_NODE_ORDER,
} from '@meshloom/mesh-core/mesh';
import { counted } from '@meshloom/mesh-core/text';
import { SIDE_SHAPES } from '@meshloom/mesh-core/topology';
import { deriveMesh, rearrange } from '@meshloom/mesh-core/transfer';

/** Drops those of `shapes` that the format lacks. */
export function fitShapes(mesh: Mesh, shapes: readonly Shape[], holds: Capacity, losses: string[]): Mesh {
  const lacking = shapes.filter((shape) => !holds.shapes.includes(shape) && countOf(mesh, shape) > 0);
  losses.push(...lacking.map((shape) => counted(countOf(mesh, shape), shape)));
  return lacking.length === 0
    ? mesh
    : rearrange(
        mesh,
        byShape(lacking, () => new Int32Array(0)),
      ).mesh;
}

/** Puts extra nodes in the format's order. If it has none, they also go as vertices. */
export function fitNodes(source: Mesh, holds: Capacity, losses: string[]): Mesh {
  const { mesh, losses: lost } = reorderNodes(
    inNodeOrder(source, STANDARD_NODE_ORDER),
    holds.nodes ?? { quadratic: {} },
  );
  losses.push(...lost);
  if (holds.nodes || lost.length === 0) return mesh;
  const isExtra = new Uint8Array(countOf(mesh, 'vertex'));
  for (const shape of FIXED_SHAPES)
    for (const node of source.cells[shape]?.extraNodes?.vertices ?? []) isExtra[node] = 1;
  for (const { vertices } of blocksOf(mesh, [...FIXED_SHAPES, 'polygon']))
    for (const corner of vertices) isExtra[corner] = 0;
  return rearrange(mesh, { vertex: collect(isExtra.length, (node) => !isExtra[node]) }).mesh;
}

/** Drops the edges and faces that lie inside a model entity of a higher dimension and carry nothing. */
export function keepFeatures(mesh: Mesh): Mesh {
  const { classification, labels } = mesh;
  if (!classification || !isLinear(mesh)) return mesh;
  const cells = byShape(CELL_SHAPES, (shape) => selectCells(mesh, shape));
  for (const shape of SIDE_SHAPES) {
    const first = firstOf(mesh, shape);
    const isFeature = (index: number): boolean =>
      classification.dimensions[classification.entityToModel[first + index]] <= SHAPES[shape].dimension ||
      (labels !== undefined && labels.entityToPatch[first + index] >= 0) ||
      mesh.tags.some(({ columns: { [shape]: column } }) => column && column.present?.[index] !== 0);
    cells[shape] = selectCells(mesh, shape, collect(countOf(mesh, shape), isFeature));
  }
  return deriveMesh(mesh, { cells });
}
