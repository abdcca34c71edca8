import { findFilledPatches } from '../mesh/groups.js';
import type { Mesh } from '../mesh/mesh.js';
import type { Problem } from '../errors/errors.js';
import { listFirst } from '../text/suggest.js';

export interface EmptyGroups extends Problem {
  /** Whether all faces, or all solids, have lost their groups, so that their numbers mean something else than the names. */
  readonly areAllLost: boolean;
}

const MOST_LISTED = 10;

/** Tells of the named groups of faces and solids that a file declares, and puts no element in. */
export function findEmptyGroups(mesh: Mesh): EmptyGroups | undefined {
  const { labels } = mesh;
  if (!labels) return undefined;
  const isFilled = findFilledPatches(mesh, labels);
  const filled = labels.patches.filter((_, patch) => isFilled[patch]);
  const held = new Set(filled.flatMap(({ dimension, groups }) => groups.map((id) => 4 * id + dimension)));
  const empty = labels.groups.filter(
    ({ dimension, id, name }) => name && dimension >= 2 && !held.has(4 * id + dimension),
  );
  if (empty.length === 0) return undefined;
  const areAllLost = [...new Set(empty.map(({ dimension }) => dimension))].some(
    (own) =>
      filled.some(({ dimension }) => dimension === own) &&
      !labels.patches.some(({ dimension, groups }) => dimension === own && groups.length > 0),
  );
  const names = empty.map(({ name }) => `"${name}"`);
  return {
    areAllLost,
    reason: `the file names groups that hold no element: ${listFirst(names, MOST_LISTED)}`,
    remedy: areAllLost
      ? 'Gmsh drops the groups of all elements with -save_all (Mesh.SaveAll) in format 2.2. Save without it, or as msh41.'
      : 'No condition can reach them.',
  };
}
