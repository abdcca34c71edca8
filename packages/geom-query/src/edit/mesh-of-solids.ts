import { countOf, type Mesh, MeshloomError } from '@meshloom/mesh-core';
import {
  cellVertices,
  collect,
  EntityTable,
  gather,
  groupItems,
  listAt,
  OWN_CORNERS,
  partitionTriangles,
} from '@meshloom/mesh-core/internal';

import { assembleModel, type ModelParts } from './assemble-model.js';
import { type Bodies, findBodies } from './find-bodies.js';

/**
 * A DAGMC model from sets of triangles, such as the solids of an STL file.
 * - A closed set becomes a volume. Open sets that meet along their borders become the surfaces of one volume.
 * - Triangles that two volumes both have become a surface that they share.
 * - `mat:NAME` at the end of a set's name gives the material, and `volume 7` at its start gives the id.
 */
export function meshOfSolids(mesh: Mesh): Mesh {
  const solids = solidsOf(mesh);
  if (solids.length === 0) {
    throw new MeshloomError({
      reason: 'there are no triangles to make a model of',
      remedy: 'Export the solids again.',
    });
  }
  const bodies = findBodies(
    mesh.coordinates,
    solids.map(({ triangles }) => triangles),
  );
  const names = Array.from({ length: bodies.count }, (): string[] => []);
  solids.forEach(({ name }, solid) => names[bodies.solidToBody[solid]].push(name));
  const across = pairTriangles(bodies, countOf(mesh, 'vertex'));
  const kept = collect(across.length, (triangle) => across[triangle] !== IS_COPY);
  return assembleModel({
    coordinates: mesh.coordinates,
    vertices: gather(bodies.vertices, kept, 3),
    volumes: labelVolumes(names),
    surfaces: sortIntoSurfaces(bodies, gather(bodies.triangleToSolid, kept), gather(across, kept)),
  });
}

/** What lies across a triangle, if it is no body. */
const [NOTHING, IS_COPY] = [-1, -2];

/** Each set that has triangles, and then the triangles of no set. Those with a repeated corner are left out. */
function solidsOf(mesh: Mesh): { name: string; triangles: Int32Array }[] {
  const vertices = cellVertices(mesh, 'triangle');
  const isFlat = (at: number): boolean =>
    vertices[at] === vertices[at + 1] || vertices[at + 1] === vertices[at + 2] || vertices[at + 2] === vertices[at];
  return partitionTriangles(mesh)
    .map(({ name, triangles }) => ({
      name,
      triangles: gather(
        vertices,
        triangles.filter((index) => !isFlat(3 * index)),
        3,
      ),
    }))
    .filter(({ triangles }) => triangles.length > 0);
}

/** For each triangle, the later body that has it too and faces it. */
function pairTriangles({ vertices, triangleToSolid, solidToBody }: Bodies, vertexCount: number): Int32Array {
  const count = triangleToSolid.length;
  const table = new EntityTable(3, vertexCount, count);
  const firstUsers = new Int32Array(count).fill(-1);
  const across = new Int32Array(count).fill(NOTHING);
  const bodyOf = (triangle: number): number => solidToBody[triangleToSolid[triangle]];
  const winding = (at: number): number =>
    Math.sign(
      (vertices[at] - vertices[at + 1]) * (vertices[at + 1] - vertices[at + 2]) * (vertices[at + 2] - vertices[at]),
    );
  for (let triangle = 0; triangle < count; triangle++) {
    const entry = table.add(vertices, 3 * triangle, OWN_CORNERS);
    const first = firstUsers[entry];
    if (first < 0) firstUsers[entry] = triangle;
    else if (
      across[first] === NOTHING &&
      bodyOf(first) !== bodyOf(triangle) &&
      winding(3 * first) !== winding(3 * triangle)
    ) {
      across[first] = bodyOf(triangle);
      across[triangle] = IS_COPY;
    }
  }
  return across;
}

/** One surface for each solid and body across it. */
function sortIntoSurfaces(bodies: Bodies, triangleToSolid: Int32Array, across: Int32Array): ModelParts['surfaces'] {
  const keyToSurface = new Map<number, number>();
  const triangleToSurface = triangleToSolid.map((solid, triangle) => {
    const key = solid * (bodies.count + 1) + across[triangle] + 1;
    const surface = keyToSurface.get(key) ?? keyToSurface.size;
    keyToSurface.set(key, surface);
    return surface;
  });
  const lists = groupItems(triangleToSurface, keyToSurface.size);
  return Array.from(keyToSurface.values(), (surface) => {
    const triangles = listAt(lists, surface);
    const [first] = triangles;
    const forward = bodies.solidToBody[triangleToSolid[first]];
    return { triangles, forward, reverse: across[first] === NOTHING ? undefined : across[first] };
  });
}

/** The ids in the names count only if every volume has one of its own. */
function labelVolumes(namesOfEach: readonly (readonly string[])[]): ModelParts['volumes'] {
  const stated = namesOfEach.map(([name]) => Number(/^volume (\d{1,9})(?: |$)/.exec(name)?.[1] ?? 0));
  const usesStated = new Set([0, ...stated]).size > stated.length;
  return namesOfEach.map((names, position) => {
    const groups = [...new Set(names.flatMap((name) => /(?<=^|\s)mat:.+/.exec(name)?.[0] ?? []))];
    if (groups.length <= 1) return { id: usesStated ? stated[position] : position + 1, group: groups.at(0) };
    throw new MeshloomError({
      reason: `open solids that make one volume have different materials: ${groups.join(', ')}`,
      remedy: 'Close each solid, or name one material.',
    });
  });
}
