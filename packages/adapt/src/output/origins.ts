import { PointLocator } from '@meshloom/fields';
import { countOf, firstOf, type Point } from '@meshloom/mesh-core';
import { collect, gather, groupItems, listAt, maxOf } from '@meshloom/mesh-core/arrays';
import {
  between,
  boundsOfPoints,
  closestOnTriangle,
  dot,
  minus,
  pointAt,
  squaredDistance,
  type Weights,
} from '@meshloom/mesh-core/geometry';
import { cellVertices } from '@meshloom/mesh-core/mesh';
import { type Locator, locatorOf } from '@meshloom/mesh-core/spatial';
import { entitiesOfBlocks } from '@meshloom/mesh-core/topology';
import type { Surfaces } from '../input/surfaces.js';

/** A point of a triangle or edge of the input. */
interface Origin {
  /** The entity number of the lowest stored cell that holds it. */
  readonly host: number;
  readonly parents: readonly number[];
  readonly weights: readonly number[];
}

function firstOfEachKind(kinds: Int32Array, firstEntity: number): Int32Array {
  const entities = new Int32Array(maxOf(kinds) + 1);
  for (let at = kinds.length - 1; at >= 0; at--) entities[kinds[at]] = firstEntity + at;
  return entities;
}

/** Finds where in the input a point of the result comes from. */
export class Origins {
  /** The entity number of one tet of each region. */
  readonly regionToTet: Int32Array;
  readonly isOnSkin: Uint8Array;
  private readonly patchToTriangles;
  private readonly storedEdges;
  private readonly patchLocators: Locator[] = [];
  private readonly curveLocators: Locator[] = [];
  private readonly tetLocators = new Map<number | undefined, { tets: Int32Array; locator: PointLocator }>();

  constructor(private readonly surfaces: Surfaces) {
    const { mesh, kinds, features, skin } = surfaces;
    const firstTet = firstOf(mesh, 'tet');
    this.regionToTet = firstOfEachKind(kinds.entityToKind.subarray(firstTet, firstOf(mesh, 'pyramid')), firstTet);
    this.isOnSkin = new Uint8Array(countOf(mesh, 'vertex'));
    for (const vertex of features.triangles) this.isOnSkin[vertex] = 1;
    this.patchToTriangles = groupItems(
      features.triangleToPatch.subarray(0, skin.triangles.hosts.length),
      features.flatNormals.length,
    );
    this.storedEdges = entitiesOfBlocks(mesh, 'edge').table;
  }

  /** The entity numbers of the tets at or nearest to points: among all, or among those of one region. */
  tetsAt(points: Float64Array, region?: number): Int32Array {
    const [{ mesh, kinds }, first] = [this.surfaces, firstOf(this.surfaces.mesh, 'tet')];
    let known = this.tetLocators.get(region);
    if (!known) {
      const tets = collect(
        countOf(mesh, 'tet'),
        (tet) => region === undefined || kinds.entityToKind[first + tet] === region,
      );
      const cells = { tet: { vertices: gather(cellVertices(mesh, 'tet'), tets, 4) } };
      known = { tets, locator: new PointLocator({ coordinates: mesh.coordinates, cells, tags: [], sets: [] }) };
      this.tetLocators.set(region, known);
    }
    return gather(known.tets, known.locator.locate(points).cells).map((tet) => first + tet);
  }

  /** Any cell of a patch stands for all where only their labels count. */
  hostOfPatch(patch: number): number {
    return this.surfaces.skin.triangles.hosts[this.patchToTriangles.items[this.patchToTriangles.offsets[patch]]];
  }

  hostOfCurve(curve: number, position = 0): number {
    const { vertices, patches } = this.surfaces.curves[curve];
    const edge =
      this.storedEdges.count > 0 ? this.storedEdges.locateEdge(vertices[position], vertices[position + 1], false) : -1;
    if (edge >= 0) return firstOf(this.surfaces.mesh, 'edge') + edge;
    return Math.min(
      ...patches.flatMap((patch) => (listAt(this.patchToTriangles, patch).length > 0 ? this.hostOfPatch(patch) : [])),
      firstOf(this.surfaces.mesh, 'tet'),
    );
  }

  onPatch(patch: number, point: Point): Origin {
    const {
      mesh: { coordinates },
      skin,
    } = this.surfaces;
    const { vertices, hosts } = skin.triangles;
    const triangles = listAt(this.patchToTriangles, patch);
    const cornersOf = (triangle: number): number[] => [
      vertices[3 * triangle],
      vertices[3 * triangle + 1],
      vertices[3 * triangle + 2],
    ];
    const locator = (this.patchLocators[patch] ??= locatorOf(triangles.length, (k) =>
      boundsOfPoints(cornersOf(triangles[k]).map((vertex) => pointAt(coordinates, vertex))),
    ));
    const weights: Weights = [0, 0, 0];
    const gapTo = (k: number): number => closestOnTriangle(coordinates, vertices, triangles[k], point, weights);
    const nearest = locator.nearest(point, gapTo);
    gapTo(nearest);
    return { host: hosts[triangles[nearest]], parents: cornersOf(triangles[nearest]), weights };
  }

  onCurve(curve: number, point: Point): Origin {
    const { vertices } = this.surfaces.curves[curve];
    const endsOf = (k: number): Point[] =>
      [k, k + 1].map((at) => pointAt(this.surfaces.mesh.coordinates, vertices[at]));
    const shareAlong = ([from, to]: Point[]): number =>
      Math.min(Math.max(dot(minus(point, from), minus(to, from)) / squaredDistance(from, to), 0), 1);
    const locator = (this.curveLocators[curve] ??= locatorOf(vertices.length - 1, (k) => boundsOfPoints(endsOf(k))));
    const nearest = locator.nearest(point, (k) => {
      const ends = endsOf(k);
      return squaredDistance(point, between(ends[0], ends[1], shareAlong(ends)));
    });
    const share = shareAlong(endsOf(nearest));
    return {
      host: this.hostOfCurve(curve, nearest),
      parents: vertices.slice(nearest, nearest + 2),
      weights: [1 - share, share],
    };
  }
}
