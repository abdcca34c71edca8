import { type Facets, groupSides, listGroups, measureFacets, type ModelDraft } from '@meshloom/geom-query/models';
import type { Point } from '@meshloom/mesh-core';
import { listAt } from '@meshloom/mesh-core/arrays';
import { type Bounds, pointAt, scaled } from '@meshloom/mesh-core/geometry';
import {
  dropEmptySurfaces,
  inheritGroups,
  loneVolumeOf,
  senseIn,
  type Sides,
  splitSurfaces,
} from '../draft/surfaces.js';
import { replaceTriangles } from '../draft/triangles.js';
import { withDraft } from './kernel.js';

export interface Patches {
  readonly patches: readonly Int32Array[];
  readonly bounds: readonly Bounds[];
}

/** The triangles that have a volume on one side only, and so may lie against another volume's. */
export class OuterTriangles {
  /** Surfaces are joined only if they differ here. -1 for those that have no lone volume. */
  readonly surfaceToPiece: Int32Array;
  readonly facets: Facets;
  private readonly surfaceToVolume: number[];

  /** Two volumes are joined only if `volumeToPiece` has different values for them. */
  constructor(
    readonly draft: ModelDraft,
    volumeToPiece?: readonly number[],
  ) {
    this.surfaceToVolume = draft.surfaces.map(loneVolumeOf);
    this.surfaceToPiece = new Int32Array(this.surfaceToVolume.map((volume) => volumeToPiece?.[volume] ?? volume));
    this.facets = measureFacets(draft.coordinates, draft.triangles);
  }

  volumeOf(triangle: number): number {
    return this.surfaceToVolume[this.draft.triangleToSurface[triangle]];
  }

  /** The unit normal that points out of the volume. */
  outwardOf(triangle: number): Point {
    const surface = this.draft.surfaces[this.draft.triangleToSurface[triangle]];
    return scaled(pointAt(this.facets.normals, triangle), senseIn(surface, this.volumeOf(triangle)));
  }

  mayJoin(one: number, other: number): boolean {
    const { triangleToSurface } = this.draft;
    return this.surfaceToPiece[triangleToSurface[one]] !== this.surfaceToPiece[triangleToSurface[other]];
  }

  /** The connected parts of surfaces, cut wherever the cosine between two normals is below `leastCosine`. */
  findPatches(leastCosine: number): Patches {
    const { offsets, items } = groupSides(this.draft.triangles);
    const [triangleToPatch, boxes] = withDraft(this.draft, (kernel) =>
      kernel.findPatches(offsets, items, this.facets.normals, this.surfaceToPiece, leastCosine),
    );
    const length = boxes.length / 6;
    const lists = listGroups(triangleToPatch, length);
    return {
      patches: Array.from({ length }, (_, k) => listAt(lists, k)),
      bounds: Array.from({ length }, (_, k) => ({ min: pointAt(boxes, 2 * k), max: pointAt(boxes, 2 * k + 1) })),
    };
  }
}

/**
 * Lets each kept triangle bound the volume of the surface across it too, and drops the triangles that it replaces. The
 * shared surface is in the groups of both.
 */
export function shareTriangles(
  draft: ModelDraft,
  keptToSurface: ReadonlyMap<number, number>,
  dropped: readonly number[],
): ModelDraft {
  const triangleToSides = new Map<number, Sides>();
  for (const [triangle, across] of keptToSurface) {
    const [{ forward, reverse }, volume] = [
      draft.surfaces[draft.triangleToSurface[triangle]],
      loneVolumeOf(draft.surfaces[across]),
    ];
    triangleToSides.set(triangle, forward < 0 ? { forward: volume, reverse } : { forward, reverse: volume });
  }
  const split = splitSurfaces(draft, triangleToSides);
  const heirs = Array.from(keptToSurface, ([triangle, across]) => [across, split.triangleToSurface[triangle]] as const);
  const grouped = { ...split, groups: inheritGroups(split.groups, 'surfaces', heirs) };
  return dropEmptySurfaces(replaceTriangles(grouped, dropped), keptToSurface.values());
}
