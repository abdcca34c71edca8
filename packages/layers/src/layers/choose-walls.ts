import { type Group, type Mesh, MeshloomError } from '@meshloom/mesh-core';
import { labelsOfMesh } from '@meshloom/mesh-core/mesh';
import { closestName } from '@meshloom/mesh-core/text';
import { completeSizes, type LayerSizes } from './heights.js';
import type { WallChoice } from './wall.js';

/** A group of faces, by name or id, with the sizes in which it differs from the others. */
export interface WallRequest extends LayerSizes {
  readonly group: string | number;
}

export function chooseWalls(
  mesh: Mesh,
  requests: readonly WallRequest[],
  shared: LayerSizes,
  regions?: readonly (string | number)[],
): WallChoice {
  if (requests.length === 0) throw new RangeError('Name at least one wall.');
  const { groups: known, patches, periodicLinks } = labelsOfMesh(mesh);
  const periodic = new Set(periodicLinks.flatMap(({ master, slave }) => [master, slave]));
  const groups = requests.map((request) => {
    const { id, name = String(id) } = findGroup(known, 2, String(request.group));
    if (patches.some((patch) => patch.dimension === 2 && periodic.has(patch.tag) && patch.groups.includes(id)))
      throw new MeshloomError({ reason: `the face ${name} is periodic, so it cannot be a wall` });
    return { id, name, ...completeSizes(mergeSizes(request, shared), name) };
  });
  const patchToGroup = Int32Array.from(patches, (patch) =>
    patch.dimension === 2 ? groups.findIndex(({ id }) => patch.groups.includes(id)) : -1,
  );
  const ids = regions?.map((word) => findGroup(known, 3, String(word)).id);
  const chosen =
    ids &&
    patches.flatMap((patch, k) => (patch.dimension === 3 && ids.some((id) => patch.groups.includes(id)) ? k : []));
  return { groups, patchToGroup, regions: chosen && new Set(chosen) };
}

/** A wall's own sizes come first. Shared ones fill up to three, the thickness last. */
function mergeSizes(own: LayerSizes, shared: LayerSizes): LayerSizes {
  const names = ['count', 'first', 'growth', 'thickness'] as const;
  const given = names.filter((name) => own[name] !== undefined);
  if (given.length === 0) return shared;
  const added = names.filter((name) => own[name] === undefined && shared[name] !== undefined);
  const used = [...given, ...added].slice(0, Math.max(3, given.length));
  return Object.fromEntries(used.map((name) => [name, own[name] ?? shared[name]]));
}

function findGroup(all: readonly Group[], dimension: 2 | 3, word: string): Group {
  const known = all.filter((group) => group.dimension === dimension);
  const [members, physical] =
    dimension === 2 ? ['faces', 'the walls a Physical Surface'] : ['cells', 'each a Physical Volume'];
  const group = known.find(({ name }) => name === word) ?? known.find(({ id }) => String(id) === word);
  if (group) return group;
  const names = known.map(({ id, name }) => name ?? String(id));
  const guess = closestName(word, names, 2);
  throw new MeshloomError({
    reason: `the mesh has no group of ${members} "${word}"`,
    remedy:
      names.length === 0
        ? `It has no groups of ${members}. In Gmsh, give ${physical}.`
        : `Its groups of ${members}: ${names.join(', ')}.${guess ? ` Did you mean ${guess}?` : ''}`,
  });
}
