import { notice } from '@meshloom/adapt-inp/settings';
import { interfaceRowsOf, isShared, modelEntitiesOf, type RefinablePart } from '@meshloom/distributed-mesh/parts';
import { nameOfEntity } from '@meshloom/gmi';
import { countOf, firstOf, MeshloomError, type SolidShape } from '@meshloom/mesh-core';
import { sumOf } from '@meshloom/mesh-core/arrays';
import { centreOf, formatPoint, rowOf } from '@meshloom/mesh-core/geometry';
import { byShape, FACE_SHAPES, SOLID_SHAPES } from '@meshloom/mesh-core/mesh';
import { deriveFaces } from '@meshloom/mesh-core/topology';
import { describeTurned } from '@meshloom/mesh-core/validation';
import { mapReclaiming } from '@meshloom/parallel/memory';
import { shareAll } from '@meshloom/parallel/messages';
import { Forecast } from '@meshloom/refine/forecast';
import type { Context } from '../context.js';
import { refuseFoldsBetweenParts } from './folds-between-parts.js';

/** The whole mesh as it was read, and as it will be written. */
export interface Survey {
  readonly before: Record<SolidShape, number>;
  readonly after: Record<SolidShape, number>;
  /** Vertex copies that were read. */
  readonly verticesBefore: number;
  readonly boundaryFacesAfter: number;
  /** In a dry run that would adapt: by what factor the triangles on the walls of layers would grow. */
  readonly wallGrowth?: number;
}

/** Checks that the parts close up to a volume bounded by model faces, and counts what they will become. */
export async function surveyParts(context: Context, parts: readonly RefinablePart[]): Promise<Survey> {
  const all = await shareAll(
    context.exchange,
    mapReclaiming(parts, (part) => surveyPart(context, part)),
  );
  await refuseFoldsBetweenParts(context, parts);
  const turned = sumOf(await shareAll(context.exchange, [context.turnedCells]));
  if (turned > 0) context.notify(notice({ reason: describeTurned(turned) }));
  const total = (count: (survey: Survey) => number): number => sumOf(all.map(count));
  return {
    before: byShape(SOLID_SHAPES, (shape) => total(({ before }) => before[shape])),
    after: byShape(SOLID_SHAPES, (shape) => total(({ after }) => after[shape])),
    verticesBefore: total((survey) => survey.verticesBefore),
    boundaryFacesAfter: total((survey) => survey.boundaryFacesAfter),
  };
}

function surveyPart(context: Context, part: RefinablePart): Survey {
  const { mesh, wholeEdges } = part;
  const forecast = new Forecast(mesh, { ...context.job.refinement, wholeEdges });
  const before = byShape(SOLID_SHAPES, (shape) => countOf(mesh, shape));
  return {
    before,
    after: forecast.solids(),
    verticesBefore: countOf(mesh, 'vertex'),
    boundaryFacesAfter: checkSkin(context, part, forecast),
  };
}

/** Gives the number of boundary faces to come. */
function checkSkin({ job, entities }: Context, { part, mesh, interfaces }: RefinablePart, forecast: Forecast): number {
  let boundaryFaces = 0;
  for (const shape of FACE_SHAPES) {
    const { table, solids, crowdedFace } = deriveFaces(mesh, shape);
    const fault = (face: number, what: string): MeshloomError => {
      const place = formatPoint(centreOf(mesh.coordinates, rowOf(table.vertices, table.corners, face)));
      return new MeshloomError({
        file: job.meshFiles[part],
        reason: `the ${shape} at ${place} ${what}`,
        remedy: 'The mesh does not conform, or does not fit its model. Mend it there.',
      });
    };
    if (crowdedFace >= 0) throw fault(crowdedFace, 'has more than two cells');
    const onModel = modelEntitiesOf(mesh).subarray(firstOf(mesh, shape));
    interfaceRowsOf(mesh, shape).forEach((row, face) => {
      const isBetweenParts = isShared(interfaces, row);
      if (isBetweenParts && solids[2 * face + 1] >= 0) throw fault(face, 'has more than two cells');
      if (isBetweenParts || solids[2 * face] < 0 || solids[2 * face + 1] >= 0) return;
      const entity = entities[onModel[face]];
      if (entity.dimension !== 2)
        throw fault(face, `has a cell on one side only, yet lies inside ${nameOfEntity(entity)}`);
      boundaryFaces += sumOf(Object.values(forecast.descendantsOf(shape, table.vertices, face * table.corners)));
    });
  }
  return boundaryFaces;
}
