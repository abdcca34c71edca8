import { countOf, firstOf, type Group, type Mesh, MeshloomError } from '@meshloom/mesh-core';
import { collect } from '@meshloom/mesh-core/arrays';
import { labelsOfMesh, requireLinear, SOLID_SHAPES } from '@meshloom/mesh-core/mesh';
import { entitiesOfBlocks, findFaceSides } from '@meshloom/mesh-core/topology';
import { rearrange } from '@meshloom/mesh-core/transfer';
import { volumeMesh } from '../input/volume-mesh.js';
import { WALL_FIELDS } from '../layers/report.js';

/** A plain mesh whose layers can be taken off. The report's fields tell of those layers, and go first. */
export function prepareLayered(given: Mesh, losses: string[], file?: string): Mesh {
  requireLinear(given);
  if (countOf(given, 'wedge') === 0 || countOf(given, 'tet') === 0)
    throw new MeshloomError({ file, reason: 'the mesh has no layers of wedges under tets' });
  if (countOf(given, 'hex') > 0)
    throw new MeshloomError({ file, reason: 'the mesh has hexes, and only layers of wedges can be taken off' });
  const tags = given.tags.filter(({ name, columns }) => !(WALL_FIELDS.some((own) => own === name) && columns.triangle));
  return joinRegionsOfLayers(withoutInnerEdges(volumeMesh({ ...given, tags }, losses, file)), losses);
}

/** Formats such as PUMI's store the edges that lie on no curve too. */
function withoutInnerEdges(mesh: Mesh): Mesh {
  const patches = labelsOfMesh(mesh).entityToPatch.subarray(firstOf(mesh, 'edge'), firstOf(mesh, 'triangle'));
  if (!patches.includes(-1)) return mesh;
  return rearrange(mesh, { edge: collect(patches.length, (own) => patches[own] >= 0) }).mesh;
}

/** A region without tets, such as a block of Exodus, joins the region of the tets on it. Else its border would stay. */
function joinRegionsOfLayers(mesh: Mesh, losses: string[]): Mesh {
  const [labels, firstTet, tetCount] = [labelsOfMesh(mesh), firstOf(mesh, 'tet'), countOf(mesh, 'tet')];
  const entityToPatch = labels.entityToPatch.slice();
  const regions = entityToPatch.subarray(firstTet);
  const withTets = new Set(regions.subarray(0, tetCount));
  if (regions.every((patch) => withTets.has(patch))) return mesh;
  const { solids } = findFaceSides(mesh, entitiesOfBlocks(mesh, 'triangle', SOLID_SHAPES).table);
  const joined = new Map<number, number>();
  for (let at = 2 * countOf(mesh, 'triangle'); at < solids.length; at++) {
    const [own, other] = [solids[at], solids[at ^ 1]];
    if (own >= tetCount && other >= 0 && other < tetCount && !withTets.has(regions[own]))
      joined.set(regions[own], regions[other]);
  }
  regions.set(regions.map((patch) => joined.get(patch) ?? patch));
  const ids = new Set([...new Set(regions)].flatMap((patch) => labels.patches[patch]?.groups ?? []));
  const isGone = ({ dimension, id }: Group): boolean => dimension === 3 && !ids.has(id);
  for (const { id, name = id } of labels.groups.filter(isGone))
    losses.push(`the region ${name}, whose cells joined the tets above them`);
  return { ...mesh, labels: { ...labels, groups: labels.groups.filter((group) => !isGone(group)), entityToPatch } };
}
