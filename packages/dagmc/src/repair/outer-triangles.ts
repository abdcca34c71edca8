import { type Facets, groupSides, measureFacets, type ModelDraft } from '@meshloom/geom-query/models';
import type { Point } from '@meshloom/mesh-core';
import { collect, DisjointSets, groupItems, listAt } from '@meshloom/mesh-core/arrays';
import { dot, pointAt, scaled } from '@meshloom/mesh-core/geometry';
import {
  dropEmptySurfaces,
  inheritGroups,
  loneVolumeOf,
  senseIn,
  type Sides,
  splitSurfaces,
} from '../draft/surfaces.js';
import { replaceTriangles, triangleOfSide } from '../draft/triangles.js';

/** The triangles that have a volume on one side only, and so may lie against another volume's. */
export class OuterTriangles {
  readonly all: Int32Array;
  readonly facets: Facets;
  private readonly surfaceToVolume: number[];

  /** Two volumes are joined only if `volumeToPiece` has different values for them. */
  constructor(
    readonly draft: ModelDraft,
    private readonly volumeToPiece?: readonly number[],
  ) {
    this.surfaceToVolume = draft.surfaces.map(loneVolumeOf);
    this.all = collect(draft.triangleToSurface.length, (triangle) => this.volumeOf(triangle) >= 0);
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
    const [first, second] = [this.volumeOf(one), this.volumeOf(other)];
    return (this.volumeToPiece?.[first] ?? first) !== (this.volumeToPiece?.[second] ?? second);
  }

  /** The connected parts of surfaces, cut wherever the cosine between two normals is below `leastCosine`. */
  findPatches(leastCosine: number): Int32Array[] {
    const { draft, facets } = this;
    const edgeToSides = groupSides(draft.triangles);
    const joined = new DisjointSets(draft.triangleToSurface.length);
    for (let edge = 0; edge < edgeToSides.offsets.length - 1; edge++) {
      const [start, end] = [edgeToSides.offsets[edge], edgeToSides.offsets[edge + 1]];
      for (let i = start; i < end; i++) {
        for (let j = i + 1; j < end; j++) {
          const [one, other] = [triangleOfSide(edgeToSides.items[i]), triangleOfSide(edgeToSides.items[j])];
          if (draft.triangleToSurface[one] !== draft.triangleToSurface[other]) continue;
          if (dot(pointAt(facets.normals, one), pointAt(facets.normals, other)) >= leastCosine) joined.join(one, other);
        }
      }
    }
    const roots = this.all.map((triangle) => joined.rootOf(triangle));
    const lists = groupItems(roots, draft.triangleToSurface.length);
    return Array.from(new Set(roots), (root) => listAt(lists, root).map((k) => this.all[k]));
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
