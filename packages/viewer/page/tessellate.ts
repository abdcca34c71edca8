import { Cut, diagonalOf, hasCellsAt } from './cut.js';
import type { Content } from './load.js';
import { type State, unhiddenPatches } from './state.js';
import { type Triangles, TriangleWriter } from './triangles.js';

const EDGE_RADIUS = 0.003;

const keyOf = (cell: number, corners: number[]): string => `${cell} ${corners.toSorted((a, b) => a - b).join()}`;

/** Seams lie in the dark until the groups that they divide part, or a plane without cells looks in. */
export function showsSeams({ scene }: Content, { spread, spreadBy, hidden, clip }: State): boolean {
  const hidesSolids = hidden.part.size + hidden.material.size + hidden.volume.size > 0;
  return (spread > 0 && spreadBy !== 'face') || hidesSolids || (clip !== undefined && !hasCellsAt(scene, clip));
}

/** The triangles of all that is shown: the skin, and the faces that the clip plane lays open. */
export function tessellate(content: Content, state: State): Triangles {
  const { scene, positions, facetOffsets, facetVertices, facetToPatch, facetToCell, cellToPatch } = content;
  const { clip, shading } = state;
  const isUnhidden = unhiddenPatches(scene, state);
  const takesSeams = showsSeams(content, state);
  const cut = clip && hasCellsAt(scene, clip) ? new Cut(content, clip) : undefined;
  const edgeRadius = EDGE_RADIUS * diagonalOf(scene);
  const writer = new TriangleWriter(positions, facetVertices.length - 2 * facetToPatch.length);
  const cellValues = shading?.scalar.isOnVertices ? undefined : shading?.values;
  writer.paint.vertexValues = shading?.scalar.isOnVertices ? shading.values : undefined;

  const openFacesInSkin = new Set<string>();
  const corners: number[] = [];
  for (let facet = 0; facet < facetToPatch.length; facet++) {
    const patch = facetToPatch[facet];
    if (scene.patches[patch].isSeam && !takesSeams) continue;
    const size = facetOffsets[facet + 1] - facetOffsets[facet];
    for (let k = 0; k < size; k++) corners[k] = facetVertices[facetOffsets[facet] + k];
    if (cut && !cut.hasCornerBehind(corners, size)) {
      if (!cut.keepsCell(facetToCell[facet])) continue;
      openFacesInSkin.add(keyOf(facetToCell[facet], corners.slice(0, size)));
    }
    if (!isUnhidden[patch]) continue;
    writer.paint.patch = patch;
    writer.paint.value = cellValues ? cellValues[facet] : NaN;
    if (size === 2) writer.addEdge(corners[0], corners[1], edgeRadius);
    else writer.addPolygon(corners, size);
  }
  for (const cell of cut?.crossedCells ?? []) {
    if (!isUnhidden[cellToPatch[cell]]) continue;
    writer.paint.patch = cellToPatch[cell];
    writer.paint.value = cellValues ? cellValues[facetToPatch.length + cell] : NaN;
    for (const face of cut?.openFacesOf(cell) ?? [])
      if (!openFacesInSkin.has(keyOf(cell, face))) writer.addPolygon(face, face.length);
  }
  return writer.triangles;
}
