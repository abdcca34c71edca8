import type { Mesh } from '@meshloom/mesh-core';
import { collect, lowerBound } from '@meshloom/mesh-core/arrays';
import { rowOf } from '@meshloom/mesh-core/geometry';
import { blocksOf, FACE_SHAPES } from '@meshloom/mesh-core/mesh';
import type { Exchange } from '@meshloom/parallel';
import { gatherAtFirst } from '@meshloom/parallel/messages';
import { globalIdsOf, modelEntitiesOf } from '../parts/part.js';
import type { Pairing, PeriodicBoundary } from './periodic-boundary.js';
import type { PeriodicityRules } from './rules.js';
import { addCouple } from './stored-matches.js';

/** Rules for parts that tell their periodic images by pairs of global ids, in place of stored matches. */
export async function withImagePairs(
  exchange: Exchange,
  parts: readonly { readonly mesh: Mesh; readonly imagePairs?: readonly Float64Array[] }[],
  rules: PeriodicityRules,
): Promise<PeriodicityRules> {
  const pairsOfParts = await gatherAtFirst(
    exchange,
    parts.map(({ imagePairs = [] }) => imagePairs),
  );
  const dimensions = parts[0]?.mesh.classification?.dimensions ?? [];
  return {
    ...rules,
    declaredFaces: [...collect(dimensions.length, (entity) => dimensions[entity] === 2)],
    choosePairings: (boundary) => rules.choosePairings(boundary, pairFaces(boundary, pairsOfParts)),
  };
}

function pairFaces(boundary: PeriodicBoundary, pairsOfParts: readonly (readonly Float64Array[])[]): Pairing[] {
  const { mesh } = boundary;
  const [ids, entityToModel, pairings] = [globalIdsOf(mesh), modelEntitiesOf(mesh), new Map<string, Pairing>()];
  const isOnModelFace = (entity: number): boolean => mesh.classification?.dimensions[entityToModel[entity]] === 2;
  for (let motion = 0; pairsOfParts.some(({ length }) => motion < length); motion++) {
    const vertexToImage = new Int32Array(ids.length).fill(-1);
    for (const pairs of pairsOfParts.flatMap((own) => own[motion] ?? [])) {
      for (let at = 0; at < pairs.length; at += 2)
        vertexToImage[lowerBound(ids, pairs[at])] = lowerBound(ids, pairs[at + 1]);
    }
    for (const { vertices, corners, count, first } of blocksOf(mesh, FACE_SHAPES)) {
      for (let face = 0; face < count; face++) {
        if (vertexToImage[vertices[corners * face]] < 0 || !isOnModelFace(first + face)) continue;
        const own = rowOf(vertices, corners, face);
        const image = own.map((vertex) => vertexToImage[vertex]);
        const partner = image.includes(-1) ? -1 : boundary.entityOn(image);
        if (partner >= 0 && partner !== first + face) addCouple(pairings, boundary, own, image);
      }
    }
  }
  return [...pairings.values()];
}
