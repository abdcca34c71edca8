import { NearestFace } from '@meshloom/fields/faces';
import { countOf, firstOf, groupsOf, type Mesh } from '@meshloom/mesh-core';
import { sequence } from '@meshloom/mesh-core/arrays';
import { storeSkin } from '@meshloom/mesh-core/edit';
import { areaVectorOf, CellReader, dot, rowOf } from '@meshloom/mesh-core/geometry';
import { blocksOf, FACE_SHAPES, SOLID_SHAPES, solidCount } from '@meshloom/mesh-core/mesh';
import { EntityTable, findFaceSides, OWN_CORNERS } from '@meshloom/mesh-core/topology';

/** A face of the mesh. A flux is positive against the normal that its corners curl around: into `cell`, if it has one. */
export interface Face {
  readonly corners: readonly number[];
  /** A solid number, or -1. */
  readonly cell: number;
  readonly localFace: number;
  readonly isOuter: boolean;
  /** Among the stored triangles and then quads, or -1. */
  readonly stored: number;
}

export interface Label {
  readonly id: number;
  readonly name?: string;
  /** In a case, the `surf ID` that the whole face has. */
  readonly surfaceId?: number;
}

export interface Groups {
  readonly faces: readonly (Label & { readonly members: readonly Face[] })[];
  /** The members are solid numbers, in rising order. */
  readonly regions: readonly (Label & { readonly members: Int32Array })[];
}

export function searchOf({ coordinates }: Mesh, faces: readonly Face[]): NearestFace {
  const corners = Int32Array.from(faces.flatMap((face) => [...face.corners, -1].slice(0, 4)));
  return new NearestFace({ coordinates, corners });
}

/** The stored triangles and then quads. The flux through one that is no outer face runs along its own normal. */
export function listStoredFaces(mesh: Mesh): Face[] {
  const [reader, firstSolid] = [new CellReader(mesh), firstOf(mesh, 'tet')];
  const cornersOf = (cell: number, localFace: number): number[] => reader.faceOf(firstSolid + cell, localFace);
  return blocksOf(mesh, FACE_SHAPES).flatMap(({ vertices, corners: size, count, offset }) => {
    // Files repeat a face that is in two groups.
    const table = new EntityTable(size, countOf(mesh, 'vertex'), count);
    const numbers = sequence(count).map((index) => table.add(vertices, index * size, OWN_CORNERS));
    const { solids, localFaces } = findFaceSides(mesh, table);
    return Array.from(numbers, (face, index): Face => {
      const [own, stored] = [rowOf(vertices, size, index), offset + index];
      if (solids[2 * face] < 0) return { corners: [...own].reverse(), cell: -1, localFace: 0, isOuter: false, stored };
      const isOuter = solids[2 * face + 1] < 0;
      const first = cornersOf(solids[2 * face], localFaces[2 * face]);
      const isBehind = !isOuter && dot(areaVectorOf(mesh.coordinates, own), areaVectorOf(mesh.coordinates, first)) > 0;
      const [cell, localFace] = [solids[2 * face + Number(isBehind)], localFaces[2 * face + Number(isBehind)]];
      return { corners: isBehind ? cornersOf(cell, localFace) : first, cell, localFace, isOuter, stored };
    });
  });
}

/** A mesh's own groups of faces and of solids. */
export function namedGroupsOf(mesh: Mesh): Groups {
  const stored = listStoredFaces(mesh);
  const among = (members: Int32Array, first: number, count: number): Int32Array =>
    members.filter((entity) => entity >= first && entity < first + count).map((entity) => entity - first);
  const [faces, regions] = [
    [2, firstOf(mesh, 'triangle'), stored.length],
    [3, firstOf(mesh, 'tet'), solidCount(mesh)],
  ].map(([dimension, first, count]) =>
    groupsOf(mesh)
      .filter((group) => group.dimension === dimension)
      .map(({ id, name, members }) => ({ id, ...(name && { name }), members: among(members, first, count) }))
      .filter(({ members }) => members.length > 0),
  );
  return {
    faces: faces.map((group) => ({ ...group, members: Array.from(group.members, (face) => stored[face]) })),
    regions,
  };
}

/** All outer faces, stored or not, or else all faces of a mesh that has no solids. */
export function listBoundary(mesh: Mesh): Face[] {
  if (solidCount(mesh) === 0) return listStoredFaces(mesh);
  const solids = Object.fromEntries(blocksOf(mesh, SOLID_SHAPES).map(({ shape, vertices }) => [shape, { vertices }]));
  const skin = storeSkin({ coordinates: mesh.coordinates, cells: solids, tags: [], sets: [] });
  return listStoredFaces(skin).map((face) => ({ ...face, stored: -1 }));
}

/** Without groups of a kind, the whole mesh counts as one, of id 0. */
export function orWholeMesh(mesh: Mesh, { faces, regions }: Groups): Groups {
  const hasMembers = ({ members }: { members: ArrayLike<unknown> }): boolean => members.length > 0;
  return {
    faces: faces.length > 0 ? faces : [{ id: 0, members: listBoundary(mesh) }].filter(hasMembers),
    regions: regions.length > 0 ? regions : [{ id: 0, members: sequence(solidCount(mesh)) }].filter(hasMembers),
  };
}
