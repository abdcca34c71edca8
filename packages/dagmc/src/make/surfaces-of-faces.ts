import { type DraftSurface, groupSides } from '@meshloom/geom-query/models';
import type { Labels, Point } from '@meshloom/mesh-core';
import { DisjointSets, listAt, maxOf } from '@meshloom/mesh-core/arrays';
import { angleBetween, radians, scaled } from '@meshloom/mesh-core/geometry';
import { areaVectorOfTriangle, cornersOf, triangleOfSide } from '../draft/triangles.js';
import type { Faces } from './faces.js';

/** Above the bend of a coarsely meshed cylinder, and below the corner of a box. */
const CREASE = radians(60);

export interface Surfaces {
  readonly surfaces: DraftSurface[];
  readonly triangleToSurface: Int32Array;
  /** The patch of each surface's stored faces, or -1. */
  readonly surfaceToPatch: number[];
}

/** One surface for each patch and pair of volumes. Faces that are on no patch are cut into surfaces along creases. */
export function surfacesOfFaces(coordinates: Float64Array, faces: Faces, { patches, entityToPatch }: Labels): Surfaces {
  const { sides, entities } = faces;
  const triangleToPatch = Int32Array.from(entities, (entity) => entityToPatch[entity] ?? -1);
  const pairOf = (triangle: number): string =>
    [sides[triangle].forward, sides[triangle].reverse].sort((a, b) => a - b).join();
  const draft = {
    coordinates,
    triangles: Int32Array.from(faces.corners),
    triangleToSurface: triangleToPatch,
    volumes: [],
    surfaces: [],
    groups: [],
  };
  const normalOf = (triangle: number): Point =>
    scaled(areaVectorOfTriangle(draft, triangle), sides[triangle].forward < sides[triangle].reverse ? 1 : -1);
  const smooth = new DisjointSets(sides.length);
  if (triangleToPatch.includes(-1)) {
    const edgeToSides = groupSides(draft.triangles);
    for (let edge = 0; edge < edgeToSides.offsets.length - 1; edge++) {
      const [one, other, third] = Array.from(listAt(edgeToSides, edge), triangleOfSide);
      if (other === undefined || third !== undefined || triangleToPatch[one] >= 0 || triangleToPatch[other] >= 0)
        continue;
      if (pairOf(one) === pairOf(other) && angleBetween(normalOf(one), normalOf(other)) < CREASE)
        smooth.join(one, other);
    }
  }
  const keyToSurface = new Map<string, number>();
  const [firsts, tags] = [[] as number[], [] as (number | undefined)[]];
  const triangleToSurface = triangleToPatch.map((patch, triangle) => {
    const key = patch < 0 ? `of ${smooth.rootOf(triangle)}` : `${patch} ${pairOf(triangle)}`;
    const surface = keyToSurface.get(key) ?? firsts.push(triangle) - 1;
    keyToSurface.set(key, surface);
    // Gmsh tells the surface of each vertex, also where it has left the faces out.
    tags[surface] ??=
      patch >= 0
        ? patches[patch].tag
        : Array.from(cornersOf(draft, triangle), (vertex) => patches[entityToPatch[vertex]]).find(
            (on) => on?.dimension === 2,
          )?.tag;
    return surface;
  });
  const surfaceToPatch = firsts.map((triangle) => triangleToPatch[triangle]);
  const ids = chooseIds(
    tags,
    [...tags.keys()].sort((a, b) => Number(surfaceToPatch[a] < 0) - Number(surfaceToPatch[b] < 0)),
  );
  return {
    surfaces: firsts.map((triangle, k) => ({ id: ids[k], ...sides[triangle] })),
    triangleToSurface,
    surfaceToPatch,
  };
}

/** Each gets its tag, in the order given, unless that is taken or no id. The others are numbered on. */
export function chooseIds(tags: readonly (number | undefined)[], order: Iterable<number> = tags.keys()): number[] {
  const [ids, taken] = [[] as number[], new Set<number>()];
  let highest = Math.max(0, maxOf(tags.map((tag) => tag ?? 0)));
  for (const position of order) {
    const tag = tags[position] ?? 0;
    taken.add((ids[position] = tag > 0 && !taken.has(tag) ? tag : ++highest));
  }
  return ids;
}
