import { collect, markIndices } from '../arrays/index-arrays.js';
import { blocksOf, countOf, type Mesh } from '../mesh/mesh.js';
import { FIXED_SHAPES } from '../mesh/shapes.js';
import { counted } from '../errors/errors.js';
import { rearrange } from '../transfer/rearrange.js';

/** Drops the vertices that are a corner of no cell, such as the centres of arcs. Solvers refuse them. For linear cells. */
export function keepUsedVertices(mesh: Mesh): { mesh: Mesh; losses: string[] } {
  const corners = blocksOf(mesh, [...FIXED_SHAPES, 'polygon']).map(({ vertices }) => vertices);
  const isUsed = markIndices(countOf(mesh, 'vertex'), corners);
  if (!isUsed.includes(0)) return { mesh, losses: [] };
  const vertex = collect(isUsed.length, (index) => isUsed[index] === 1);
  const loss = `${counted(isUsed.length - vertex.length, 'vertex')} that no cell has`;
  return { mesh: rearrange(mesh, { vertex }).mesh, losses: [loss] };
}
