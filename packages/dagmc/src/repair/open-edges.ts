import { type ModelDraft, numberEdges } from '@meshloom/geom-query/models';
import { groupItems, type Lists } from '@meshloom/mesh-core/arrays';
import type { EntityTable } from '@meshloom/mesh-core/topology';
import { nextSide, triangleOfSide } from '../draft/triangles.js';

/** The edges of a draft's triangles. */
export interface Edges {
  readonly table: EntityTable;
  readonly edgeToSides: Lists;
}

/** An edge that an odd number of one volume's triangles have. */
export interface OpenEdge {
  readonly edge: number;
  readonly volume: number;
  /** Of one of those triangles, which runs from `from` to `to`. */
  readonly side: number;
  readonly from: number;
  readonly to: number;
}

export interface Openings extends Edges {
  readonly open: readonly OpenEdge[];
  /** 1 for the ends of the open edges. */
  readonly isOpen: Uint8Array;
}

/** With `isWanted`, only the edges between two such vertices. */
export function findEdges({ coordinates, triangles }: ModelDraft, isWanted?: Uint8Array): Edges {
  const { table, sideToEdge } = numberEdges(triangles, coordinates.length / 3, isWanted);
  return { table, edgeToSides: groupItems(sideToEdge, table.count) };
}

/** Sealing opens no edge elsewhere, so a search may keep to the vertices of the `earlier` one. */
export function findOpenings(draft: ModelDraft, earlier?: Openings): Openings {
  const { triangles, triangleToSurface, surfaces } = draft;
  const edges = findEdges(draft, earlier?.isOpen);
  const { offsets, items } = edges.edgeToSides;
  const [open, isOpen] = [[] as OpenEdge[], new Uint8Array(draft.coordinates.length / 3)];
  /** The side that still lacks a partner, plus 1. */
  const volumeToSide = new Int32Array(draft.volumes.length);
  const toggle = (volume: number, side: number): void => {
    if (volume >= 0) volumeToSide[volume] = volumeToSide[volume] ? 0 : side + 1;
  };
  const collect = (volume: number, edge: number): void => {
    if (volume < 0 || !volumeToSide[volume]) return;
    const side = volumeToSide[volume] - 1;
    const from = triangles[side];
    const to = triangles[nextSide(side)];
    open.push({ edge, volume, side, from, to });
    isOpen[from] = isOpen[to] = 1;
    volumeToSide[volume] = 0;
  };
  for (let edge = 0; edge < edges.table.count; edge++) {
    const start = offsets[edge];
    const end = offsets[edge + 1];
    const first = triangleToSurface[triangleOfSide(items[start])];
    if (end - start === 2 && first === triangleToSurface[triangleOfSide(items[start + 1])]) continue;
    for (let at = start; at < end; at++) {
      const { forward, reverse } = surfaces[triangleToSurface[triangleOfSide(items[at])]];
      toggle(forward, items[at]);
      toggle(reverse, items[at]);
    }
    for (let at = start; at < end; at++) {
      const { forward, reverse } = surfaces[triangleToSurface[triangleOfSide(items[at])]];
      collect(forward, edge);
      collect(reverse, edge);
    }
  }
  return { ...edges, open, isOpen };
}

/** The open edges of each volume that has some. */
export function openEdgesByVolume(open: readonly OpenEdge[]): Map<number, OpenEdge[]> {
  const byVolume = new Map<number, OpenEdge[]>();
  open.forEach((edge) => {
    if (!byVolume.get(edge.volume)?.push(edge)) byVolume.set(edge.volume, [edge]);
  });
  return byVolume;
}
