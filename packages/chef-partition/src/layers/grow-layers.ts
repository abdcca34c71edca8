import { addLayers, type WallReport } from '@meshloom/layers';
import { countOf, type Mesh, MeshloomError } from '@meshloom/mesh-core';
import { byShape, SOLID_SHAPES, solidCount } from '@meshloom/mesh-core/mesh';
import { asOnlyPart, gatherWhole } from '../adaptation/whole-mesh.js';
import type { Context } from '../context.js';
import type { LayerPlan } from '../job/job.js';
import { type CoarseMesh, connectInput } from '../output-parts.js';
import { type Survey, surveyParts } from '../parts/survey.js';
import { classifyByLabels, labelByModel } from './model-labels.js';

interface SurveyedMesh {
  readonly coarse: CoarseMesh;
  readonly survey: Survey;
}

/** Has rank 0 grow the layers in the whole mesh, which becomes one part. It empties `coarse.parts`. */
export async function growLayers(
  context: Context,
  plan: LayerPlan,
  input: SurveyedMesh,
): Promise<SurveyedMesh & { layers?: WallReport[] }> {
  const { exchange, job } = context;
  context.enter('layers');
  const whole = await gatherWhole(exchange, input.coarse);
  input.coarse.parts.length = 0;
  const grown = whole && growInWhole(context, plan, whole);
  const coarse = await connectInput(context, grown ? [asOnlyPart(grown.mesh)] : [], job.refinement);
  const survey = await surveyParts(context, coarse.parts);
  return {
    coarse,
    survey: job.isDryRun && job.adaptation ? scaleSurvey(survey, input.survey) : survey,
    layers: grown?.walls,
  };
}

function growInWhole(
  context: Context,
  { walls, regions, sizes }: LayerPlan,
  whole: Mesh,
): { mesh: Mesh; walls: WallReport[] } {
  const { job, entities } = context;
  if (solidCount(whole) > countOf(whole, 'tet'))
    throw new MeshloomError({
      file: job.meshFiles[0],
      reason: 'layerWalls asks for layers, and the mesh has wedges, pyramids or hexes already',
      remedy: `If those are its layers, remove layerWalls from ${job.settingsFile}. "meshloom layers --strip" takes them off.`,
    });
  const grown = addLayers(labelByModel(whole, entities, walls), {
    ...sizes,
    walls: walls.map((wall) => ({ ...wall.sizes, group: wall.name })),
    regions: regions?.map((entity) => entities[entity].tag),
    file: job.meshFiles[0],
    onWarning: (message) => context.notify({ level: 'warning', message }),
  });
  return {
    mesh: classifyByLabels(grown.mesh, whole),
    walls: grown.walls.map((report, k) => ({ ...report, id: walls[k].id })),
  };
}

/** A dry run does not adapt. It scales the tets of the input by their volume, and all that layers add by the area. */
function scaleSurvey(layered: Survey, adapted: Survey): Survey {
  const byVolume = adapted.after.tet / adapted.before.tet;
  const byArea = adapted.wallGrowth ?? 1;
  const after = byShape(SOLID_SHAPES, (shape) =>
    Math.round(byArea * layered.after[shape] + (shape === 'tet' ? (byVolume - byArea) * adapted.before.tet : 0)),
  );
  return { ...layered, after, boundaryFacesAfter: byArea * layered.boundaryFacesAfter };
}
