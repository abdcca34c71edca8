import { groupSides, type ModelDraft } from '@meshloom/geom-query/models';
import { addTo, type Lists } from '@meshloom/mesh-core/arrays';
import { EntityTable } from '@meshloom/mesh-core/topology';
import { nextSide } from '../draft/triangles.js';
import { withDraft } from './kernel.js';

/** An edge that an odd number of one volume's triangles have. */
export interface OpenEdge {
  /** Its number in `edgeToSides`. */
  readonly edge: number;
  readonly volume: number;
  /** Of one of those triangles, which runs from `from` to `to`. */
  readonly side: number;
  readonly from: number;
  readonly to: number;
}

/** A draft's open edges, with a row for each volume that an edge is open in. */
export interface Openings {
  readonly count: number;
  readonly edges: Int32Array;
  readonly volumes: Int32Array;
  readonly sides: Int32Array;
  /** Of the edges that were searched. */
  readonly edgeToSides: Lists;
  /** 1 for the ends of the open edges. */
  readonly isOpen: Uint8Array;
}

/** Sealing opens no edge elsewhere, so a search may keep to the vertices of the `earlier` one. */
export function findOpenings(draft: ModelDraft, earlier?: Openings): Openings {
  const { triangles, triangleToSurface, surfaces } = draft;
  const edgeToSides = groupSides(triangles, { triangleToSurface, isWanted: earlier?.isOpen });
  const surfaceToVolumes = new Int32Array(surfaces.flatMap(({ forward, reverse }) => [forward, reverse]));
  const [edges, volumes, sides, isOpen] = withDraft(draft, (kernel) =>
    kernel.findOpenEdges(edgeToSides.offsets, edgeToSides.items, surfaceToVolumes, draft.volumes.length),
  );
  return { count: edges.length, edges, volumes, sides, edgeToSides, isOpen };
}

/** The open edges of each volume that has some. */
export function openEdgesByVolume({ triangles }: ModelDraft, { edges, volumes, sides }: Openings): OpenEdge[][] {
  const byVolume = new Map<number, OpenEdge[]>();
  sides.forEach((side, k) => {
    const open = { edge: edges[k], volume: volumes[k], side, from: triangles[side], to: triangles[nextSide(side)] };
    addTo(byVolume, open.volume, open);
  });
  return [...byVolume.values()];
}

/** To look up which of some vertices an edge joins. */
export function tableOfEdges({ coordinates, triangles }: ModelDraft, isWanted: Uint8Array): EntityTable {
  const { offsets, items } = groupSides(triangles, { isWanted });
  const table = new EntityTable(2, coordinates.length / 3, offsets.length);
  for (const at of offsets.subarray(0, -1))
    table.locateEdge(triangles[items[at]], triangles[nextSide(items[at])], true);
  return table;
}
