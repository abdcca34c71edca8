import { solidsAroundVertices } from '../topology/adjacency.js';
import { blockAt, blocksOf, countOf, type Mesh, solidCount } from '../mesh/mesh.js';
import { selectCells } from './select.js';
import { byShape, CELL_SHAPES, type PerShape, SOLID_SHAPES } from '../mesh/shapes.js';
import { deriveMesh } from '../transfer/derive-mesh.js';

export interface Reordering {
  readonly mesh: Mesh;
  readonly vertexOldToNew: Int32Array;
}

/**
 * Numbers vertices and solids along a front that sweeps the mesh from one end, so that neighbours are close in memory.
 * Stored edges and faces keep their indices.
 */
export function reorderForLocality(mesh: Mesh): Reordering {
  const { solidOrders, keptVertices, vertexOldToNew } = sweep(mesh);
  const cells = byShape(CELL_SHAPES, (shape) => selectCells(mesh, shape, solidOrders[shape], vertexOldToNew));
  return { mesh: deriveMesh(mesh, { keptVertices, cells }), vertexOldToNew };
}

function sweep(mesh: Mesh): {
  solidOrders: PerShape<Int32Array>;
  keptVertices: Int32Array;
  vertexOldToNew: Int32Array;
} {
  const vertexCount = countOf(mesh, 'vertex');
  const blocks = blocksOf(mesh, SOLID_SHAPES);
  const { offsets, items } = solidsAroundVertices(mesh);
  const vertexOldToNew = new Int32Array(vertexCount).fill(-1);
  const keptVertices = new Int32Array(vertexCount);
  const isSolidTaken = new Uint8Array(solidCount(mesh));
  const solidOrder = new Int32Array(isSolidTaken.length);
  const nextOfBlock = blocks.map(({ offset }) => offset);
  let [taken, seed] = [0, 0];
  for (let front = 0; front < vertexCount; front++) {
    if (front === taken) {
      while (vertexOldToNew[seed] >= 0) seed++;
      const start = front === 0 ? vertexAtOneEnd(mesh.coordinates) : seed;
      keptVertices[(vertexOldToNew[start] = taken++)] = start;
    }
    const vertex = keptVertices[front];
    for (let at = offsets[vertex]; at < offsets[vertex + 1]; at++) {
      const solid = items[at];
      if (isSolidTaken[solid]) continue;
      isSolidTaken[solid] = 1;
      const block = blockAt(blocks, solid);
      const { vertices, corners, offset } = block;
      solidOrder[nextOfBlock[blocks.indexOf(block)]++] = solid - offset;
      for (let k = (solid - offset) * corners, end = k + corners; k < end; k++) {
        if (vertexOldToNew[vertices[k]] < 0) keptVertices[(vertexOldToNew[vertices[k]] = taken++)] = vertices[k];
      }
    }
  }
  const solidOrders = Object.fromEntries(
    blocks.map(({ shape, offset, count }) => [shape, solidOrder.subarray(offset, offset + count)]),
  );
  return { solidOrders, keptVertices, vertexOldToNew };
}

/** The lowest vertex along the box's longest axis: a sweep from there keeps the front small. */
function vertexAtOneEnd(xyz: Float64Array): number {
  const ends = [0, 1, 2].map((axis) => {
    let [lowest, highest] = [axis, axis];
    for (let at = axis; at < xyz.length; at += 3) {
      if (xyz[at] < xyz[lowest]) lowest = at;
      if (xyz[at] > xyz[highest]) highest = at;
    }
    return { vertex: (lowest - axis) / 3, length: xyz[highest] - xyz[lowest] };
  });
  return ends.reduce((best, end) => (end.length > best.length ? end : best)).vertex;
}
