import { fitsKernel } from '../kernel/capacity.js';
import { SideFault } from '../kernel/facet-codes.js';
import type { FacetKernel } from '../kernel/facet-kernel.js';
import type { Volume } from '../model/entities.js';
import type { Edges } from './edges.js';
import { type Facets, statedSense, triangleCount, withFacets } from './facets.js';
import { PlainSkinTracer } from './plain-skins.js';

/** A connected part of a skin. */
export interface Shell {
  /** In the skin. */
  readonly positions: Int32Array;
  /** The position of its largest triangle. */
  readonly largest: number;
  /** Of the triangles whose stated sense is not the aligned one. */
  readonly turnedCount: number;
  /** Under the skin's aligned senses. */
  readonly signedVolume: number;
  /** The area whose stated sense is the aligned one, less the rest. */
  readonly agreement: number;
  readonly area: number;
}

/** The triangles around one volume, and how they hang together. A *position* counts within `triangles`. */
export interface Skin {
  readonly volume: Volume;
  readonly triangles: Int32Array;
  /** As the model states them: 1 where the normal points out of the volume, -1 where it points in. */
  readonly senses: Int8Array;
  /** The lowest position in the same connected shell; -1 for a triangle two of whose corners coincide. */
  readonly shells: Int32Array;
  readonly pieces: readonly Shell[];
  /** Senses under which each shell winds one way throughout, be it outward or inward. */
  readonly alignedSenses: Int8Array;
  /** One side of each edge that has an odd number of triangles. */
  readonly openSides: number[];
  /** One side of each other edge whose triangles do not cancel. */
  readonly clashingSides: number[];
  /** One side of each edge that has more than two triangles. */
  readonly crowdedSides: number[];
  /** Whether no edge is open, and none has more than two triangles that clash. */
  readonly isClosed: boolean;
}

export function skinsOf(volumes: readonly Volume[], facets: Facets, edges: Edges): Skin[] {
  if (!fitsKernel(facets.coordinates.length, facets.vertices.length)) {
    const tracer = new PlainSkinTracer(facets, edges);
    return volumes.map((volume) => traceSkin(tracer, volume));
  }
  return withFacets(facets, (kernel) => {
    kernel.useEdges(edges.vertices, edges.sideToEdge);
    return volumes.map((volume) => traceSkin(kernel, volume));
  });
}

function traceSkin(tracer: Pick<FacetKernel, 'traceSkin'>, volume: Volume): Skin {
  // A surface with the volume on both sides bounds nothing. One whose senses omit the volume is taken as forward.
  const runs = volume.surfaces
    .filter(({ forward, reverse }) => forward !== volume || reverse !== volume)
    .flatMap((surface) => [surface.firstTriangle, triangleCount(surface), statedSense(surface, volume) || 1]);
  const [openSides, clashingSides, crowdedSides] = [[], [], []] as number[][];
  let isClosed = true;
  const noteFault = (side: number, fault: SideFault, uses: number): void => {
    if (fault === SideFault.crowded) return void crowdedSides.push(side);
    (fault === SideFault.open ? openSides : clashingSides).push(side);
    isClosed &&= uses === 2;
  };
  const [triangles, senses, shells, alignedSenses, members, rows] = tracer.traceSkin(new Int32Array(runs), noteFault);
  const pieces = shellsOf(members, rows);
  return { volume, triangles, senses, shells, pieces, alignedSenses, openSides, clashingSides, crowdedSides, isClosed };
}

function shellsOf(members: Int32Array, rows: Float64Array): Shell[] {
  const shells: Shell[] = [];
  for (let at = 0; at < rows.length; at += 7) {
    const [start, end, largest, turnedCount, signedVolume, agreement, area] = rows.subarray(at, at + 7);
    shells.push({ positions: members.subarray(start, end), largest, turnedCount, signedVolume, agreement, area });
  }
  return shells;
}
