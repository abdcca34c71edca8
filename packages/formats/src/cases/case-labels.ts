import { firstOf, type Mesh, type Point, SHAPES, withGroups } from '@meshloom/mesh-core';
import { concatenate } from '@meshloom/mesh-core/arrays';
import {
  boundsOfPoints,
  diagonalOf,
  distance,
  emptyBounds,
  type Motion,
  motionOfLink,
  moveBy,
  pointAt,
  widenBounds,
} from '@meshloom/mesh-core/geometry';
import {
  blocksOf,
  entityCount,
  FACE_SHAPES,
  labelsOfMesh,
  SOLID_SHAPES,
  withPatchesAsGroups,
} from '@meshloom/mesh-core/mesh';
import { locatorOf } from '@meshloom/mesh-core/spatial';
import { carryGroups, groupsOfCase } from './case-groups.js';
import type { Face } from './groups.js';
import type { NamingMesh } from './naming-mesh.js';

/** How far a vertex may lie from where a link takes its image, relative to the nearest edge. */
const TOLERANCE = 1e-4;
/** How far the shifts of a link's pairs may differ and be one, relative to the size of the mesh. */
const SHIFT_TOLERANCE = 1e-6;

const withoutCaseTags = (mesh: Mesh): Mesh => ({
  ...mesh,
  tags: mesh.tags.filter(({ name }) => !/^(surf ID|part)$/.test(name)),
});

/** A case's mesh, with a group for each `surf ID`. */
export function labelBySurfaceIds(mesh: Mesh): Mesh {
  const first = firstOf(mesh, 'triangle');
  const groups = groupsOfCase(mesh).faces.flatMap(({ id, members }) =>
    id === 0 ? [] : { dimension: 2, id, members: Int32Array.from(members, ({ stored }) => first + stored) },
  );
  return withGroups(withoutCaseTags(mesh), groups);
}

/** A case's mesh, with the surfaces and volumes of the mesh that it was made from, and their groups and periodic links. */
export function labelLike(caseMesh: Mesh, naming: NamingMesh): Mesh {
  const labels = withPatchesAsGroups(naming.mesh, labelsOfMesh(naming.mesh), [2, 3]);
  const patches = labels.patches.map((patch, id) => ({ ...patch, groups: [id] }));
  const groups = patches.map(({ dimension, tag }, id) => ({ dimension, id, name: String(tag) }));
  const byPatch = { ...naming.mesh, tags: [], labels: { ...labels, patches, groups } };
  const { faces, regions } = carryGroups(caseMesh, { ...naming, mesh: byPatch });
  const cells: Mesh['cells'] = Object.fromEntries(
    blocksOf(caseMesh, SOLID_SHAPES).map(({ shape, vertices }) => [shape, { vertices }]),
  );
  const facePatches = FACE_SHAPES.flatMap((shape) => {
    const own = faces.flatMap(({ id, members }) =>
      members.flatMap(({ corners, isOuter }) =>
        corners.length === SHAPES[shape].corners ? { id, corners: isOuter ? corners : [...corners].reverse() } : [],
      ),
    );
    if (own.length > 0) cells[shape] = { vertices: Int32Array.from(own.flatMap(({ corners }) => corners)) };
    return own.map(({ id }) => id);
  });
  const mesh = { ...withoutCaseTags(caseMesh), cells };
  const [entityToPatch, firstSolid] = [new Int32Array(entityCount(mesh)).fill(-1), firstOf(mesh, 'tet')];
  entityToPatch.set(facePatches, firstOf(mesh, 'triangle'));
  for (const { id, members } of regions) for (const solid of members) entityToPatch[firstSolid + solid] = id;
  const facesOf = (tag: number): readonly Face[] => faces.find(({ id }) => patches[id].tag === tag)?.members ?? [];
  const { coordinates } = naming.mesh;
  const reach = SHIFT_TOLERANCE * diagonalOf(widenBounds(emptyBounds(), coordinates));
  const periodicLinks = labels.periodicLinks.flatMap((link) => {
    if (link.dimension !== 2) return [];
    const pairs = pairAgain(mesh, motionOfLink(coordinates, link, reach), facesOf(link.master), facesOf(link.slave));
    return pairs ? { ...link, pairs } : [];
  });
  const kept = labels.groups.filter(({ dimension }) => dimension >= 2);
  const shown = labels.patches.map((patch) => (patch.dimension >= 2 ? patch : { ...patch, groups: [] }));
  return { ...mesh, labels: { groups: kept, patches: shown, entityToPatch, periodicLinks } };
}

/** The pairs of a link between the refined faces. Nothing if they do not match, as in a case that is not periodic there. */
function pairAgain(
  { coordinates }: Mesh,
  motion: Motion,
  masters: readonly Face[],
  slaves: readonly Face[],
): Int32Array | undefined {
  if (masters.length === 0 || masters.length !== slaves.length) return undefined;
  const at = (vertex: number): Point => pointAt(coordinates, vertex);
  const targets = [...new Set(slaves.flatMap(({ corners }) => corners))];
  const locator = locatorOf(targets.length, (k) => boundsOfPoints([at(targets[k])]));
  const pairs = new Map<number, Int32Array>();
  for (const { corners } of masters) {
    const reach = TOLERANCE * distance(at(corners[0]), at(corners[1]));
    for (const vertex of corners) {
      const found = locator.around(moveBy(motion, at(vertex)), reach);
      if (found.length !== 1) return undefined;
      pairs.set(vertex, Int32Array.of(targets[found[0]], vertex));
    }
  }
  return concatenate([...pairs.values()]);
}
