import { collect, concatenate, gather, groupItems, numberInto, sequence } from '../arrays/index-arrays.js';
import { cellVertices, countOf, firstOf, type Mesh } from '../mesh/mesh.js';
import { byShape, CELL_SHAPES, type CellShape, FACE_SHAPES, type FaceShape, SHAPES } from '../mesh/shapes.js';
import { deriveFaces, entitiesOfBlocks, SIDE_SHAPES, type SideShape } from '../topology/adjacency.js';
import { type DerivedBlock, deriveMesh } from '../transfer/derive-mesh.js';

/** Some cells of one shape (all by default), with their vertices renumbered if `vertexOldToNew` is given. */
export function selectCells(
  mesh: Mesh,
  shape: CellShape,
  indices?: Int32Array,
  vertexOldToNew?: Int32Array,
): DerivedBlock {
  const first = firstOf(mesh, shape);
  const old = cellVertices(mesh, shape);
  if (!indices) {
    return {
      vertices: vertexOldToNew ? gather(vertexOldToNew, old) : old,
      origins: sequence(countOf(mesh, shape), first),
    };
  }
  const [vertices, origins] = [new Int32Array(indices.length * SHAPES[shape].corners), new Int32Array(indices.length)];
  pickCells(vertices, old, indices, vertexOldToNew ?? sequence(countOf(mesh, 'vertex')));
  shiftInto(origins, indices, first);
  return { vertices, origins };
}

function pickCells(target: Int32Array, vertices: Int32Array, indices: Int32Array, vertexOldToNew: Int32Array): void {
  const corners = (target.length / indices.length) | 0;
  for (let i = 0, at = 0; i < indices.length; i++) {
    for (let k = 0, from = indices[i] * corners; k < corners; k++) target[at++] = vertexOldToNew[vertices[from + k]];
  }
}

export function shiftInto(target: Int32Array, values: Int32Array, shift: number): void {
  for (let i = 0; i < values.length; i++) target[i] = values[i] + shift;
}

function withMoreStored(mesh: Mesh, more: Partial<Record<SideShape, DerivedBlock>>): Mesh {
  if (Object.values(more).every(({ origins }) => origins.length === 0)) return mesh;
  const cells = byShape(CELL_SHAPES, (shape): DerivedBlock => {
    const [old, added] = [selectCells(mesh, shape), more[shape as SideShape]];
    if (!added) return old;
    return {
      vertices: concatenate([old.vertices, added.vertices]),
      origins: concatenate([old.origins, added.origins]),
    };
  });
  return deriveMesh(mesh, { cells });
}

/**
 * Also stores every face that has one solid only or two that `areApart`, and every edge of a stored face. Old indices
 * stay valid. It leaves out the faces with a corner that `isInner`.
 */
export function storeSkin(
  mesh: Mesh,
  areApart?: (solid: number, other: number) => boolean,
  isInner?: (vertex: number) => boolean,
): Mesh {
  const outerFaces = byShape(FACE_SHAPES, (shape): DerivedBlock => {
    const { table, hosts, solids } = deriveFaces(mesh, shape);
    const stored = countOf(mesh, shape);
    const outer = collect(
      table.count,
      (face) =>
        face >= stored &&
        (solids[2 * face + 1] < 0 || areApart?.(solids[2 * face], solids[2 * face + 1]) === true) &&
        !(isInner && table.vertices.subarray(face * table.corners, (face + 1) * table.corners).some(isInner)),
    );
    return { vertices: gather(table.vertices, outer, table.corners), origins: gather(hosts, outer) };
  });
  return storeEdgesOfFaces(withMoreStored(mesh, outerFaces));
}

/** Also stores every edge of a stored face. Old indices stay valid. */
export function storeEdgesOfFaces(mesh: Mesh): Mesh {
  const { table, hosts } = entitiesOfBlocks(mesh, 'edge', FACE_SHAPES);
  const stored = countOf(mesh, 'edge');
  return withMoreStored(mesh, { edge: { vertices: table.vertices.slice(2 * stored), origins: hosts.slice(stored) } });
}

/** Starts each stored edge and face at its lowest vertex, toward the lower neighbour, unless it `keepsCorners`, and sorts them by their vertices. */
export function sortStored(mesh: Mesh, keepsCorners = false): Mesh {
  const vertexCount = countOf(mesh, 'vertex');
  const cells = byShape(CELL_SHAPES, (shape) => selectCells(mesh, shape));
  for (const shape of SIDE_SHAPES) {
    const { table, hosts } = entitiesOfBlocks(mesh, shape);
    const { vertices, corners } = table;
    let order = sequence(table.count);
    for (let k = corners - 1; k >= 0 && order.length > 0; k--) {
      const column = order.map((index) => vertices[index * corners + k]);
      order = gather(order, groupItems(column, vertexCount).items);
    }
    cells[shape] = {
      vertices: gather(keepsCorners ? cells[shape].vertices : vertices, order, corners),
      origins: gather(hosts, order),
    };
  }
  return deriveMesh(mesh, { cells });
}

/** The stored edges and faces without the solids, or just the `faces` given, on the vertices that they use. */
export function extractSurface(
  mesh: Mesh,
  faces?: Record<FaceShape, Int32Array>,
): { mesh: Mesh; vertexNewToOld: Int32Array } {
  const shapes = faces ? FACE_SHAPES : SIDE_SHAPES;
  const chosen = (shape: SideShape): Int32Array | undefined => faces?.[shape as FaceShape];
  const vertexOldToNew = new Int32Array(countOf(mesh, 'vertex')).fill(-1);
  for (const shape of shapes)
    for (const vertex of selectCells(mesh, shape, chosen(shape)).vertices) vertexOldToNew[vertex] = 0;
  const keptVertices = collect(vertexOldToNew.length, (vertex) => vertexOldToNew[vertex] === 0);
  numberInto(vertexOldToNew, keptVertices);
  const cells = byShape<SideShape, DerivedBlock>(shapes, (shape) =>
    selectCells(mesh, shape, chosen(shape), vertexOldToNew),
  );
  return { mesh: deriveMesh(mesh, { keptVertices, cells }), vertexNewToOld: keptVertices };
}
