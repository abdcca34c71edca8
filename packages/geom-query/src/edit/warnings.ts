import { counted } from '@meshloom/mesh-core/text';
import { findUnclosedVolumes } from '../check/check-skins.js';
import { idsOf, nameAll } from '../check/problem.js';
import type { FacetedModel } from '../model/faceted-model.js';
import { isGraveyard, isVacuum } from '../model/materials.js';
import { materialOfGroup } from './materials.js';
import { TEXT_BYTES } from '../draft/set-tags.js';

/** What an edit may leave for the user to settle before DAGMC runs. Unlike `checkModel`, it takes no time. */
export function warningsAbout(model: FacetedModel): string[] {
  return [missingMaterials, strayVolumes, sharedDensities, endlessNames].flatMap((find) => find(model));
}

/** For a model that has just been made. This visits every edge. */
export function unclosedWarnings(model: FacetedModel): string[] {
  return Array.from(
    findUnclosedVolumes(model),
    ([{ id }, reason]) => `volume ${id} is not closed: ${reason}. Run meshloom repair.`,
  );
}

function missingMaterials({ volumes }: FacetedModel): string[] {
  const ids = idsOf(volumes.filter(({ material }) => !material));
  if (ids.length === 0) return [];
  return [`DAGMC needs a material for ${nameAll('volume', ids)}. Set it with: meshloom edit --material ${ids[0]}=NAME`];
}

function strayVolumes(model: FacetedModel): string[] {
  const graveyards = model.volumes.filter(isGraveyard);
  if (graveyards.length === 0) return [];
  const remedy = 'Remove the graveyard, and add a new one.';
  if (graveyards.length > 1) {
    return [
      `the model has ${counted(graveyards.length, 'graveyard')}: ${nameAll('volume', idsOf(graveyards))}. One around all is enough.`,
    ];
  }
  const around = model.boundsOf(graveyards[0]);
  const strays = model.volumes.filter((volume) => {
    const { min, max } = model.boundsOf(volume);
    return [0, 1, 2].some((axis) => min[axis] < around.min[axis] || max[axis] > around.max[axis]);
  });
  return strays.length > 0 ? [`the graveyard does not surround ${nameAll('volume', idsOf(strays))}. ${remedy}`] : [];
}

function sharedDensities({ groups, complement }: FacetedModel): string[] {
  return groups
    .filter((group) => materialOfGroup(group)?.isOfComplement)
    .flatMap(({ volumes }) => volumes)
    .filter((volume) => !isGraveyard(volume) && !isVacuum(volume) && volume.density !== complement.density)
    .map(
      ({ id }) => `volume ${id} carries the complement's material, so DAGMC mixes up their densities. Add a graveyard.`,
    );
}

function endlessNames({ groups }: FacetedModel): string[] {
  return groups
    .map(({ names: [name = ''] }) => name)
    .filter((name) => new TextEncoder().encode(name).length === TEXT_BYTES)
    .map(
      (name) => `"${name}" fills all ${TEXT_BYTES} bytes of a name, so DAGMC may read past its end. Shorten it by 1.`,
    );
}
