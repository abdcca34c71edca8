import { draftOfMesh, findVolumes, meshOfDraft, type ModelDraft } from '@meshloom/geom-query/models';
import { type Mesh, MeshloomError } from '@meshloom/mesh-core';
import { highestId, inheritGroups, type Sides, splitSurfaces } from '../draft/surfaces.js';
import { surveyDraft } from '../draft/survey.js';

/**
 * Makes a volume of each separate body of these volumes; by default of all. A cavity stays with the body around it. The
 * first body keeps the id, and the others get the next free ids and the same groups.
 */
export function splitVolumes(mesh: Mesh, ids?: Iterable<number>): Mesh {
  const { draft, model } = draftOfMesh(mesh);
  const split = splitBodies(draft, ids ? findVolumes(model, ids).map(({ index }) => index) : model.volumes.keys());
  return split === draft ? mesh : meshOfDraft(split);
}

/** The draft's volumes are in the order of their ids. */
function splitBodies(draft: ModelDraft, chosen: Iterable<number>): ModelDraft {
  const { skins, modelToDraft } = surveyDraft(draft);
  const [volumes, heirs, triangleToSides] = [[...draft.volumes], [] as [number, number][], new Map<number, Sides>()];
  let id = highestId(volumes);
  for (const volume of new Set(chosen)) {
    const { pieces, surroundings, triangles, isClosed } = skins[volume];
    if (!isClosed) {
      const reason = `volume ${volumes[volume].id} is not closed, so its bodies cannot be told apart`;
      throw new MeshloomError({ reason, remedy: 'Run `meshloom repair` first.' });
    }
    const bodies = [...pieces.keys()].filter((shell) => surroundings[shell].length % 2 === 0);
    const bodyToVolume = new Map(bodies.slice(1).map((body) => [body, volumes.push({ id: ++id }) - 1]));
    for (const heir of bodyToVolume.values()) heirs.push([volume, heir]);
    pieces.forEach(({ positions }, shell) => {
      const around = surroundings[shell];
      const body =
        around.length % 2 === 0 ? shell : around.find((other) => surroundings[other].length === around.length - 1);
      const heir = bodyToVolume.get(body ?? -1);
      if (heir === undefined) return;
      for (const position of positions) {
        const triangle = modelToDraft[triangles[position]];
        const { forward, reverse } = triangleToSides.get(triangle) ?? draft.surfaces[draft.triangleToSurface[triangle]];
        triangleToSides.set(triangle, forward === volume ? { forward: heir, reverse } : { forward, reverse: heir });
      }
    });
  }
  if (heirs.length === 0) return draft;
  return splitSurfaces({ ...draft, volumes, groups: inheritGroups(draft.groups, 'volumes', heirs) }, triangleToSides);
}
