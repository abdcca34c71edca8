import { countOf, type Mesh, type TagColumn, withTag } from '@meshloom/mesh-core';
import {
  byShape,
  extractSurface,
  gather,
  lowerBound,
  sequence,
  SIDE_SHAPES,
  type SideShape,
} from '@meshloom/mesh-core/internal';
import { consult } from '@meshloom/parallel';
import type { Context } from '../context.js';
import { ID_TAG, idsOf, type LinkedPart, PERIODIC_COMPONENTS, PERIODIC_TAG, withoutTags } from '../parts/part.js';
import { findPeriodicGroups } from './periodic-groups.js';
import { outwardNormals, Surface, type SurfacePiece } from './surface.js';

interface Marks {
  readonly columns: Record<'vertex' | SideShape, Required<Pick<TagColumn, 'values' | 'present'>>>;
  readonly vertexToRank: Int32Array;
}

/**
 * Tags periodic entities, and gives periodic vertices new ids from `firstFreeId` on, so that images are ordered alike.
 * One rank sees the skins of all parts for this.
 */
export async function markPeriodicEntities(
  context: Context,
  parts: readonly LinkedPart[],
  firstFreeId: number,
): Promise<Mesh[]> {
  const skins = parts.map(({ mesh }) =>
    extractSurface(
      withTag(
        withoutTags(mesh, ({ name }) => name !== ID_TAG),
        outwardNormals(mesh),
      ),
    ),
  );
  const pieces = skins.map(({ mesh, vertexNewToOld }, k): SurfacePiece => {
    const toSkin = (vertex: number): number => {
      const index = lowerBound(vertexNewToOld, vertex);
      return vertexNewToOld[index] === vertex ? index : -1;
    };
    const { matches } = parts[k];
    return {
      mesh,
      matches: {
        ...matches,
        vertex: matches.vertex?.map(({ peer, indices }) => ({ peer, indices: indices.map(toSkin) })),
      },
    };
  });
  const answers = await consult(context.exchange, pieces, (all) => markPieces(context, new Surface(all)));
  return parts.map(({ mesh }, k) => {
    const { columns, vertexToRank } = answers[k];
    const ids = idsOf(mesh);
    const vertex = { values: new Float64Array(ids.length * PERIODIC_COMPONENTS), present: new Uint8Array(ids.length) };
    skins[k].vertexNewToOld.forEach((old, index) => {
      if (vertexToRank[index] < 0) return;
      ids[old] = firstFreeId + vertexToRank[index];
      vertex.present[old] = 1;
      vertex.values.set(
        columns.vertex.values.subarray(index * PERIODIC_COMPONENTS, (index + 1) * PERIODIC_COMPONENTS),
        old * PERIODIC_COMPONENTS,
      );
    });
    return withTag(mesh, {
      name: PERIODIC_TAG,
      components: PERIODIC_COMPONENTS,
      columns: { ...columns, vertex },
      spread: 'none',
    });
  });
}

function markPieces(context: Context, surface: Surface): Marks[] {
  const { values, present, vertexToRank } = findPeriodicGroups(context, surface);
  return surface.pieces.map(({ mesh }, piece) => ({
    vertexToRank: gather(vertexToRank, surface.pieceVertices[piece]),
    columns: byShape(['vertex', ...SIDE_SHAPES], (shape) => {
      const entities =
        shape === 'vertex'
          ? surface.pieceVertices[piece]
          : sequence(countOf(mesh, shape)).map((index) => surface.entityOn(surface.cornersIn(piece, shape, index)));
      return { values: gather(values, entities, PERIODIC_COMPONENTS), present: gather(present, entities) };
    }),
  }));
}
