import type { ConnectedPart } from '@meshloom/distributed-mesh';
import { rowsLike, shareRows } from '@meshloom/distributed-mesh/parts';
import { MeshloomError, SHAPES } from '@meshloom/mesh-core';
import { centreOf, formatPoint } from '@meshloom/mesh-core/geometry';
import { blockAt, blocksOf, FACE_SHAPES, SOLID_SHAPES } from '@meshloom/mesh-core/mesh';
import { deriveFaces } from '@meshloom/mesh-core/topology';
import { curlOf } from '@meshloom/mesh-core/validation';
import type { Context } from '../context.js';

/** Two parts must have their cells on opposite sides of each face that they share. `validateMesh` sees one part only. */
export async function refuseFoldsBetweenParts(
  { exchange, job }: Context,
  parts: readonly ConnectedPart[],
): Promise<void> {
  if (job.meshFiles.length === 1) return;
  const facesOfRows = parts.map(outwardFacesOf);
  // All parts order shared vertices alike, so the direction of a face means the same in each.
  const curlsOf = (face: readonly number[]): number[] => (face.length > 0 ? [curlOf(face, 0, [...face.keys()])] : []);
  const curls = await shareRows(
    exchange,
    parts,
    facesOfRows.map((faceOf) => (row: number) => curlsOf(faceOf(row))),
  );
  parts.forEach(({ part, mesh, interfaces }, k) => {
    interfaces.parts.forEach((holder, row) => {
      const curl = holder === part ? curls[k](row)[0] : undefined;
      if (curl === undefined) return;
      const other = rowsLike(interfaces, row).find(
        (copy) => copy > row && interfaces.images[copy] === interfaces.images[row] && curls[k](copy)[0] === curl,
      );
      if (other === undefined) return;
      const place = formatPoint(centreOf(mesh.coordinates, facesOfRows[k](row)));
      throw new MeshloomError({
        file: job.meshFiles[part],
        reason: `two cells lie on one side of their face at ${place}, so the mesh is folded: a cell of this part and one of ${job.meshFiles[interfaces.parts[other]]} overlap, or one is inverted`,
        remedy: 'Mend the mesh there. "meshloom view" shows it.',
      });
    });
  });
}

/** For a part's own row, the corners of its face as they curl out of the part's cell. None for a vertex or an edge. */
function outwardFacesOf({ mesh, interfaces }: ConnectedPart): (row: number) => number[] {
  const [faceBlocks, solidBlocks] = [blocksOf(mesh, FACE_SHAPES), blocksOf(mesh, SOLID_SHAPES)];
  return (row) => {
    const entity = interfaces.entities[row];
    const faces = faceBlocks.findLast(({ first }) => first <= entity);
    if (!faces) return [];
    const { solids, localFaces } = deriveFaces(mesh, faces.shape);
    const side = 2 * (entity - faces.first);
    if (solids[side] < 0) return [];
    const { shape, vertices, corners, offset } = blockAt(solidBlocks, solids[side]);
    return SHAPES[shape].faces[localFaces[side]].map((corner) => vertices[(solids[side] - offset) * corners + corner]);
  };
}
