import { PointLocator, positionsOf } from '@meshloom/fields';
import { findTag, type Mesh, MeshloomError } from '@meshloom/mesh-core';
import { concatenate, groupBy, groupItems, listAt } from '@meshloom/mesh-core/arrays';
import { areaVectorOf, centreOf, formatPoint, norm } from '@meshloom/mesh-core/geometry';
import { FACE_SHAPES, solidCount } from '@meshloom/mesh-core/mesh';
import { type Face, type Groups, listBoundary, listStoredFaces, namedGroupsOf, searchOf } from './groups.js';
import { findInnerFaces } from './inner-faces.js';
import type { NamingMesh } from './naming-mesh.js';

/** Snap moves a face by less than this share of the size of the face that it was cut from. */
const LARGEST_SHIFT = 0.5;

/** The groups of `naming` in a case that may be refined and snapped, and then each `surf ID` that is none of them. */
export function groupsOfCase(mesh: Mesh, naming?: NamingMesh): Groups {
  const boundary = listStoredFaces(mesh);
  const columns = findTag(mesh, 'surf ID')?.columns;
  const ids = concatenate(FACE_SHAPES.map((shape) => (columns?.[shape]?.values as Int32Array) ?? new Int32Array(0)));
  const idToFaces = groupBy(boundary, ({ stored }) => ids[stored]);
  const { faces, regions } = naming ? carryGroups(mesh, naming, boundary) : { faces: [], regions: [] };
  const named = faces.map((group) => {
    const surfaceId = ids[group.members[0].stored];
    return surfaceId && group.members.every(({ stored }) => ids[stored] === surfaceId)
      ? { ...group, surfaceId }
      : group;
  });
  const isNamed = (id: number, members: readonly Face[]): boolean =>
    named.some((group) => id === 0 || (group.surfaceId === id && group.members.length === members.length));
  const surfaces = [...idToFaces]
    .filter(([id, members]) => !isNamed(id, members))
    .sort(([a], [b]) => a - b)
    .map(([id, members]) => (id === 0 ? { id, members } : { id, name: `surf ID ${id}`, surfaceId: id, members }));
  return { faces: [...named, ...surfaces], regions };
}

/** The groups of `naming`, with the case's faces and solids as their members. */
export function carryGroups(mesh: Mesh, naming: NamingMesh, boundary = listStoredFaces(mesh)): Groups {
  const { faces, regions } = namedGroupsOf(naming.mesh);
  return { faces: nameFaces(mesh, boundary, naming, faces), regions: nameRegions(mesh, naming.mesh, regions) };
}

const keyOf = ({ cell, localFace }: Face): number => 8 * cell + localFace;

/** Each outer face of the case belongs where the nearest one of the naming mesh does. */
function nameFaces(
  mesh: Mesh,
  boundary: readonly Face[],
  naming: NamingMesh,
  groups: Groups['faces'],
): Groups['faces'] {
  if (groups.length === 0) return [];
  const skin = listBoundary(naming.mesh);
  const search = searchOf(naming.mesh, skin);
  const children = groupBy(boundary, ({ corners }) => {
    const centre = centreOf(mesh.coordinates, corners);
    const { face = -1, distance = 0 } = search.find(centre) ?? {};
    const size = face < 0 ? -1 : Math.sqrt(norm(areaVectorOf(naming.mesh.coordinates, skin[face].corners)));
    if (distance <= LARGEST_SHIFT * size) return keyOf(skin[face]);
    throw new MeshloomError({
      file: naming.file,
      reason: `this mesh does not fit the case, which has a face at ${formatPoint(centre)} where it has none`,
      remedy: 'Give the mesh that the case was made from with --names.',
    });
  });
  return groups
    .map(({ members, ...label }) => {
      const outer = members.flatMap((face) => (face.isOuter ? (children.get(keyOf(face)) ?? []) : []));
      const coarse = members.filter(({ isOuter, cell }) => !isOuter && cell >= 0);
      const inner = coarse.length > 0 ? findInnerFaces(mesh, naming.mesh, coarse) : [];
      if (!inner)
        naming.onWarning?.(`the inner face ${label.name ?? label.id} cannot be found in the case, and is left out.`);
      return { ...label, members: inner ? outer.concat(inner) : [] };
    })
    .filter(({ members }) => members.length > 0);
}

/** Each solid of the case belongs where the one that holds its centre does. */
function nameRegions(mesh: Mesh, coarse: Mesh, regions: Groups['regions']): Groups['regions'] {
  const total = solidCount(coarse);
  const isWhole = regions.every(({ members }) => members.length === total);
  const parents = isWhole
    ? new Int32Array(solidCount(mesh))
    : new PointLocator(coarse).locate(positionsOf(mesh, 'cells')).cells;
  const children = groupItems(parents, total);
  return regions
    .map((region) => ({
      ...region,
      members: concatenate(Array.from(region.members, (cell) => listAt(children, cell)))
        .slice()
        .sort(),
    }))
    .filter(({ members }) => members.length > 0);
}
