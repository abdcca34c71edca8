import { collect } from './index-arrays.js';
import { blocksOf, countOf, firstOf, type Mesh } from './mesh.js';
import { selectCells } from './select.js';
import { byShape, CELL_SHAPES } from './shapes.js';
import { deriveMesh } from './transfer.js';

/** A mesh without its polygons and polyhedra, its cells reduced to their corners. Nodes that were no corner go too. */
export function linearPart(mesh: Mesh): Mesh {
  const blocks = blocksOf(mesh, CELL_SHAPES);
  const end = firstOf(mesh, 'polygon');
  const linear: Mesh = {
    ...mesh,
    cells: Object.fromEntries(blocks.map(({ shape, vertices }) => [shape, { vertices }])),
    tags: mesh.tags.map((tag) => ({
      ...tag,
      columns: Object.fromEntries(Object.entries(tag.columns).filter(([shape]) => !shape.startsWith('poly'))),
    })),
    sets: mesh.sets.map((set) => ({ ...set, members: set.members.filter((member) => member < end) })),
    classification: mesh.classification && {
      ...mesh.classification,
      entityToModel: mesh.classification.entityToModel.subarray(0, end),
    },
  };
  const vertexOldToNew = new Int32Array(countOf(mesh, 'vertex'));
  for (const { shape } of blocks)
    for (const node of mesh.cells[shape]?.extraNodes?.vertices ?? []) vertexOldToNew[node] = -1;
  if (!vertexOldToNew.includes(-1)) return linear;
  for (const { vertices } of blocks) for (const corner of vertices) vertexOldToNew[corner] = 0;
  const keptVertices = collect(vertexOldToNew.length, (vertex) => vertexOldToNew[vertex] === 0);
  keptVertices.forEach((old, index) => (vertexOldToNew[old] = index));
  return deriveMesh(linear, {
    keptVertices,
    cells: byShape(CELL_SHAPES, (shape) => selectCells(linear, shape, undefined, vertexOldToNew)),
  });
}
