import { countOf, firstOf, type Mesh, MeshloomError } from '@meshloom/mesh-core';
import { sequence } from '@meshloom/mesh-core/arrays';
import { centreOf, formatPoint, rowOf } from '@meshloom/mesh-core/geometry';
import { cellVertices, labelsOfMesh } from '@meshloom/mesh-core/mesh';
import { EntityTable, findFaceSides, OWN_CORNERS } from '@meshloom/mesh-core/topology';

/** The wedges above one triangle of a wall. */
export interface WedgeStack {
  /** The patches of the triangle, and of the wedges. */
  readonly patch: number;
  readonly region: number;
  /** Three vertices for each level, from the wall up. */
  readonly levels: Int32Array;
}

const ENDS = [
  [0, 1, 2],
  [3, 4, 5],
];

/** Walks up the wedges from each labelled triangle, on either side. */
export function findStacks(mesh: Mesh, file?: string): WedgeStack[] {
  const [wedges, triangles] = [cellVertices(mesh, 'wedge'), cellVertices(mesh, 'triangle')];
  const { entityToPatch } = labelsOfMesh(mesh);
  const patches = entityToPatch.subarray(firstOf(mesh, 'triangle'), firstOf(mesh, 'quad'));
  const table = new EntityTable(3, countOf(mesh, 'vertex'), patches.length + wedges.length / 3);
  patches.forEach((_, face) => table.add(triangles, 3 * face, OWN_CORNERS));
  const faces = sequence(wedges.length / 3).map((end) => table.add(wedges, 6 * (end >> 1), ENDS[end & 1]));
  const [{ solids }, firstWedge] = [findFaceSides(mesh, table), countOf(mesh, 'tet') + countOf(mesh, 'pyramid')];
  const stacks: WedgeStack[] = [];
  faces.forEach((foot, start) => {
    if (!(patches[foot] >= 0)) {
      if (solids[2 * foot + 1] >= 0) return;
      const place = formatPoint(centreOf(mesh.coordinates, rowOf(wedges, 3, start)));
      const reason = `the layers at ${place} stand on no group of faces`;
      throw new MeshloomError({ file, reason, remedy: 'Use a format that keeps the faces of the walls.' });
    }
    const levels = [...rowOf(wedges, 3, start)];
    for (let end = start; end >= 0;) {
      const [below, top] = [rowOf(wedges, 3, end), faces[end ^ 1]];
      levels.push(...levels.slice(-3).map((vertex) => wedges[3 * (end ^ 1) + below.indexOf(vertex)]));
      const next = solids[2 * top + Number(solids[2 * top] === firstWedge + (end >> 1))] - firstWedge;
      const goesOn = next >= 0 && 6 * next < wedges.length && !(patches[top] >= 0);
      end = goesOn ? 2 * next + Number(faces[2 * next] !== top) : -1;
    }
    const region = entityToPatch[firstOf(mesh, 'wedge') + (start >> 1)];
    stacks.push({ patch: patches[foot], region, levels: Int32Array.from(levels) });
  });
  return stacks;
}
