import { countOf, firstOf, type Mesh, MeshloomError, type Point } from '@meshloom/mesh-core';
import { collect, gather, groupItems, type Lists } from '@meshloom/mesh-core/arrays';
import { areaVectorOf, rowOf } from '@meshloom/mesh-core/geometry';
import { labelsOfMesh } from '@meshloom/mesh-core/mesh';
import { EntityTable } from '@meshloom/mesh-core/topology';
import type { LayerSizes } from './heights.js';
import { Images, type Pairing } from './images.js';
import { nextCorner, type Skin } from './skin.js';

interface WallGroup extends Required<LayerSizes> {
  readonly id: number;
  readonly name: string;
}

/** Where layers are to grow. */
export interface WallChoice {
  readonly groups: readonly WallGroup[];
  /** For each patch of the mesh, a position in `groups`, or -1. */
  readonly patchToGroup: Int32Array;
  /** The patches of the tets that get layers. Default: all. */
  readonly regions?: ReadonlySet<number>;
}

/** The triangles that get layers, as a mesh with its own vertex numbers. */
export interface Wall extends Pick<WallChoice, 'patchToGroup'> {
  /** The last has no layers. It holds the triangles beside the regions that get none. */
  readonly groups: readonly WallGroup[];
  /** The mesh's vertex for each of the wall's, and the reverse, with -1 for none. */
  readonly toMesh: Int32Array;
  readonly fromMesh: Int32Array;
  readonly coordinates: Float64Array;
  /** They curl toward the inside. */
  readonly triangles: Int32Array;
  readonly triangleToSkin: Int32Array;
  readonly triangleToGroup: Int32Array;
  readonly areaVectors: readonly Point[];
  /** For each vertex, the positions in `triangles` that name it. */
  readonly corners: Lists;
  readonly edges: EntityTable;
  readonly images: Images;
  /** The vertices with a periodic image that is not on the wall, or on a triangle with tets on both sides. */
  readonly stackless: ReadonlySet<number>;
}

const NO_LAYERS: WallGroup = { id: -1, name: '', first: 0, growth: 1, thickness: 0, count: 0 };

export function findWall(mesh: Mesh, skin: Skin, choice: WallChoice, pairings: readonly Pairing[]): Wall {
  const { groups, patchToGroup, regions } = choice;
  const tetToPatch = labelsOfMesh(mesh).entityToPatch.subarray(firstOf(mesh, 'tet'));
  const triangleToSkin = collect(skin.patches.length, (face) => patchToGroup[skin.patches[face]] >= 0);
  const triangleToGroup = triangleToSkin.map((face) =>
    regions?.has(tetToPatch[skin.tets[2 * face]]) === false ? groups.length : patchToGroup[skin.patches[face]],
  );
  const empty = groups.findIndex((_, group) => !triangleToGroup.includes(group));
  if (empty >= 0) {
    const fault = skin.patches.some((patch) => patchToGroup[patch] === empty)
      ? 'touches none of the regions'
      : 'has no face that is not in a wall listed before it';
    throw new MeshloomError({ reason: `the wall ${groups[empty].name} ${fault}` });
  }
  const own = gather(skin.triangles, triangleToSkin, 3);
  const toMesh = Int32Array.from(new Set(own)).sort();
  const fromMesh = new Int32Array(countOf(mesh, 'vertex')).fill(-1);
  toMesh.forEach((vertex, index) => (fromMesh[vertex] = index));
  const [triangles, coordinates] = [own.map((vertex) => fromMesh[vertex]), gather(mesh.coordinates, toMesh, 3)];
  const edges = new EntityTable(2, toMesh.length, triangles.length);
  triangles.forEach((vertex, at) => edges.locateEdge(vertex, triangles[nextCorner(at)], true));
  const stackless = new Set(triangles.filter((_, at) => skin.tets[2 * triangleToSkin[Math.floor(at / 3)] + 1] >= 0));
  const ownPairings = pairings.map(({ pairs, turn }) => {
    const mapped = pairs.map((vertex) => fromMesh[vertex]);
    mapped.forEach((vertex, at) => vertex >= 0 && mapped[at ^ 1] < 0 && stackless.add(vertex));
    return { turn, pairs: mapped.filter((vertex, at) => vertex >= 0 && mapped[at ^ 1] >= 0) };
  });
  return {
    groups: [...groups, NO_LAYERS],
    patchToGroup,
    toMesh,
    fromMesh,
    coordinates,
    triangles,
    triangleToSkin,
    triangleToGroup,
    areaVectors: Array.from(triangleToSkin, (_, face) => areaVectorOf(coordinates, rowOf(triangles, 3, face))),
    corners: groupItems(triangles, toMesh.length),
    edges,
    images: new Images(toMesh.length, ownPairings),
    stackless,
  };
}

/** For two vertices of the wall, or -1 for others. */
export const isWallEdge = ({ edges }: Wall, a: number, b: number): boolean =>
  a >= 0 && b >= 0 && edges.locateEdge(a, b, false) >= 0;
