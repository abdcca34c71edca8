import { countOf, firstOf, type Mesh, SHAPES } from '@meshloom/mesh-core';
import { collect, gather } from '@meshloom/mesh-core/arrays';
import { blocksOf, cellVertices, FACE_SHAPES, SOLID_SHAPES } from '@meshloom/mesh-core/mesh';
import { deriveFaces, entitiesOfBlocks, EntityTable, OWN_CORNERS } from '@meshloom/mesh-core/topology';
import { type Kinds, refineKinds } from './kinds.js';

/** Faces of one shape on the boundary, between regions, or with a label. */
export interface SkinFaces {
  readonly vertices: Int32Array;
  /** The entity number of each stored face, and for the others that of a solid beside them. */
  readonly hosts: Int32Array;
  /** Two solid numbers for each face, the second -1 on the boundary, and which face of those solids it is. */
  readonly solids: Int32Array;
  readonly localFaces: Uint8Array;
}

/** The surfaces, curves and points that adaptation keeps. */
export interface Skin {
  readonly triangles: SkinFaces;
  readonly quads: SkinFaces;
  /** Pairs of vertices: the edges with a label, and those in which the mesh touches itself. */
  readonly edges: Int32Array;
  readonly isCorner: Uint8Array;
  /** 1 for each vertex, edge, face and solid of the mesh that stays as it is. */
  readonly isRetained: Uint8Array;
  /** 1 for each of `edges` that stays as it is. */
  readonly isEdgeFrozen: Uint8Array;
}

export function findSkin(mesh: Mesh, kinds: Kinds): Skin {
  const isRetained = kinds.isKept.slice().fill(1, firstOf(mesh, 'pyramid'));
  const [triangles, quads] = FACE_SHAPES.map((shape) => findFaces(mesh, shape, kinds, isRetained));
  retainSides(mesh, isRetained);
  const firstEdge = firstOf(mesh, 'edge');
  const stored = collect(
    countOf(mesh, 'edge'),
    (edge) => kinds.isLabelled[firstEdge + edge] + kinds.isKept[firstEdge + edge] > 0,
  );
  const pinched = findPinchedEdges(mesh, [triangles, quads]);
  const table = new EntityTable(2, countOf(mesh, 'vertex'), stored.length + pinched.length / 2);
  const isEdgeFrozen = new Uint8Array(stored.length + pinched.length / 2);
  for (const edge of stored)
    isEdgeFrozen[table.add(cellVertices(mesh, 'edge'), 2 * edge, OWN_CORNERS)] = isRetained[firstEdge + edge];
  for (let at = 0; at < pinched.length; at += 2) isEdgeFrozen[table.add(pinched, at, OWN_CORNERS)] = 1;
  return {
    triangles,
    quads,
    edges: table.vertices,
    isEdgeFrozen,
    isRetained,
    isCorner: findCorners(mesh, kinds, triangles),
  };
}

/** Also retains the stored faces beside a retained solid, or beside none. */
function findFaces(mesh: Mesh, shape: 'triangle' | 'quad', kinds: Kinds, isRetained: Uint8Array): SkinFaces {
  // With other `cells`, the faces are not cached for as long as the mesh lives.
  const { table, hosts, solids, localFaces } = deriveFaces({ ...mesh, cells: { ...mesh.cells } }, shape);
  const [firstSolid, storedCount] = [firstOf(mesh, 'tet'), countOf(mesh, shape)];
  const { entityToKind, isLabelled, isKept } = kinds;
  const faces = collect(table.count, (face) => {
    const [first, second] = [firstSolid + solids[2 * face], firstSolid + solids[2 * face + 1]];
    const [isStray, isOuter, host] = [first < firstSolid, second < firstSolid, hosts[face]];
    if (face < storedCount && (isStray || isRetained[first] || (!isOuter && isRetained[second]))) isRetained[host] = 1;
    if (isStray || isOuter) return !isStray;
    return entityToKind[first] !== entityToKind[second] || (face < storedCount && isLabelled[host] + isKept[host] > 0);
  });
  return {
    vertices: gather(table.vertices, faces, table.corners),
    hosts: gather(hosts, faces),
    solids: gather(solids, faces, 2),
    localFaces: gather(localFaces, faces, 2),
  };
}

/** Retains the stored edges and the vertices of all that is retained, and the labelled edges that no solid has. */
function retainSides(mesh: Mesh, isRetained: Uint8Array): void {
  const [{ table }, firstEdge] = [entitiesOfBlocks(mesh, 'edge'), firstOf(mesh, 'edge')];
  const isInSolid = new Uint8Array(table.count);
  for (const { shape, vertices, corners, count, first } of blocksOf(mesh, [...FACE_SHAPES, ...SOLID_SHAPES])) {
    for (let cell = 0; cell < count && table.count > 0; cell++) {
      for (const side of SHAPES[shape].edges) {
        const edge = table.find(vertices, cell * corners, side);
        if (edge >= 0) isRetained[firstEdge + edge] |= isRetained[first + cell];
        if (edge >= 0) isInSolid[edge] = 1;
      }
    }
  }
  isInSolid.forEach((isIn, edge) => (isRetained[firstEdge + edge] |= 1 - isIn));
  for (const { vertices, corners, count, first } of blocksOf(mesh, ['edge', ...FACE_SHAPES, ...SOLID_SHAPES])) {
    for (let cell = 0; cell < count; cell++)
      for (let k = 0; k < corners && isRetained[first + cell]; k++) isRetained[vertices[cell * corners + k]] = 1;
  }
}

/** The edges with more than two outer faces. No walk from tet to tet finds all of their tets. */
function findPinchedEdges(mesh: Mesh, faces: readonly SkinFaces[]): Int32Array {
  const room = faces.reduce((sum, { vertices }) => sum + vertices.length, 0);
  const [table, counts] = [new EntityTable(2, countOf(mesh, 'vertex'), room), new Int32Array(room)];
  faces.forEach(({ vertices, solids, hosts }, shape) => {
    const { edges, corners } = SHAPES[FACE_SHAPES[shape]];
    for (let face = 0; face < hosts.length; face++)
      if (solids[2 * face + 1] < 0) for (const side of edges) counts[table.add(vertices, corners * face, side)]++;
  });
  return gather(
    table.vertices,
    collect(table.count, (edge) => counts[edge] > 2),
    2,
  );
}

/** Whether all corners of each triangle are in a set. */
function coveredBy(members: Int32Array, { vertices, hosts }: SkinFaces, vertexCount: number): Uint8Array {
  const isMember = new Uint8Array(vertexCount);
  for (const vertex of members) isMember[vertex] = 1;
  return new Uint8Array(hosts.length).map(
    (_, face) => isMember[vertices[3 * face]] & isMember[vertices[3 * face + 1]] & isMember[vertices[3 * face + 2]],
  );
}

/** The points of the model, and the members of vertex sets that lie on no surface of their set. */
function findCorners(mesh: Mesh, { isLabelled, vertexSets }: Kinds, triangles: SkinFaces): Uint8Array {
  const isCorner = isLabelled.slice(0, countOf(mesh, 'vertex'));
  for (const members of vertexSets) {
    const isCovered = coveredBy(members, triangles, isCorner.length);
    const onSurface = new Set(triangles.vertices.filter((_, at) => isCovered[Math.floor(at / 3)]));
    for (const vertex of members) if (!onSurface.has(vertex)) isCorner[vertex] = 1;
  }
  return isCorner;
}

/** Faces of one kind have the same labels and lie between the same regions. */
export function kindsOfFaces(mesh: Mesh, faces: SkinFaces, { entityToKind, vertexSets }: Kinds): Int32Array {
  const firstSolid = firstOf(mesh, 'tet');
  const kindCount = entityToKind.reduce((most, kind) => Math.max(most, kind), 0) + 2;
  const regionAt = (at: number): number => (faces.solids[at] < 0 ? 0 : entityToKind[firstSolid + faces.solids[at]] + 1);
  const kinds = faces.hosts.map((host) => (host < firstSolid ? entityToKind[host] + 1 : 0));
  refineKinds(kinds, (face) => Math.min(regionAt(2 * face), regionAt(2 * face + 1)), kindCount);
  refineKinds(kinds, (face) => Math.max(regionAt(2 * face), regionAt(2 * face + 1)), kindCount);
  for (const members of faces.vertices.length === 3 * kinds.length ? vertexSets : []) {
    const isCovered = coveredBy(members, faces, countOf(mesh, 'vertex'));
    refineKinds(kinds, (face) => isCovered[face], 2);
  }
  return kinds;
}
