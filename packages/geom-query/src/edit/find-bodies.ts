import { concatenate, DisjointSets, sequence } from '@meshloom/mesh-core/arrays';
import { edgesOf } from '../check/edges.js';
import { facetsOf } from '../check/facets.js';
import { orient, type OrientedSkin } from '../check/shells.js';
import { skinsOf } from '../check/skin.js';
import type { FacetedModel } from '../model/faceted-model.js';
import { modelOfTriangles } from '../model/model-of-triangles.js';

/** Solids, gathered into the volumes that they bound. */
export interface Bodies {
  readonly count: number;
  readonly solidToBody: Int32Array;
  readonly triangleToSolid: Int32Array;
  /** Of all solids in turn. */
  readonly vertices: Int32Array;
}

/** A solid that is inside out is turned, shell by shell. Single triangles are not: that is a fault for `checkModel`. */
export function findBodies(coordinates: Float64Array, solids: readonly Int32Array[]): Bodies {
  const modelOf = (solidToBody: Int32Array): FacetedModel => {
    const surfaces = solids.map((triangles, solid) => ({ id: solid + 1, triangles, forward: solidToBody[solid] + 1 }));
    return modelOfTriangles({ coordinates, surfaces });
  };
  const apart = modelOf(sequence(solids.length));
  const facets = facetsOf(apart);
  const edges = edgesOf(facets);
  const borders = skinsOf(apart.volumes, facets, edges).map(({ openSides }) =>
    openSides.map((side) => edges.sideToEdge[side]),
  );
  const solidToBody = joinAtBorders(borders);
  const { volumes } = modelOf(solidToBody);
  const triangleToSolid = concatenate(solids.map(({ length }, solid) => new Int32Array(length / 3).fill(solid)));
  const vertices = facets.vertices.slice();
  for (const skin of skinsOf(volumes, facets, edges)) {
    for (const triangle of findInward(orient(facets, skin), triangleToSolid)) {
      vertices.subarray(3 * triangle + 1, 3 * triangle + 3).reverse();
    }
  }
  return { count: volumes.length, solidToBody, triangleToSolid, vertices };
}

/** Numbers the bodies by their first solids. */
function joinAtBorders(borders: readonly (readonly number[])[]): Int32Array {
  const bodies = new DisjointSets(borders.length);
  const edgeToSolid = new Map<number, number>();
  borders.forEach((edges, solid) => {
    for (const edge of edges) {
      bodies.join(solid, edgeToSolid.get(edge) ?? solid);
      edgeToSolid.set(edge, solid);
    }
  });
  const solidToBody = new Int32Array(borders.length);
  for (let solid = 0, count = 0; solid < borders.length; solid++) {
    const root = bodies.rootOf(solid);
    solidToBody[solid] = root === solid ? count++ : solidToBody[root];
  }
  return solidToBody;
}

/** The triangles of each solid's share of a shell, where most of that faces inward. */
function* findInward({ pieces, triangles, rightSenses }: OrientedSkin, triangleToSolid: Int32Array): Generator<number> {
  for (const { positions } of pieces) {
    const votes = new Map<number, number>();
    for (const position of positions) {
      const solid = triangleToSolid[triangles[position]];
      votes.set(solid, (votes.get(solid) ?? 0) + rightSenses[position]);
    }
    for (const position of positions) {
      if ((votes.get(triangleToSolid[triangles[position]]) ?? 0) < 0) yield triangles[position];
    }
  }
}
