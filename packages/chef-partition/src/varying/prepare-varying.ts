import { modelEntitiesOf, type RefinablePart } from '@meshloom/distributed-mesh/parts';
import { NearestFace } from '@meshloom/fields/faces';
import { countOf, MeshloomError } from '@meshloom/mesh-core';
import { mapReclaiming } from '@meshloom/parallel/memory';
import { answerOnFirst, shareAll } from '@meshloom/parallel/messages';
import type { Context } from '../context.js';
import type { VaryingPlan } from '../job/job.js';
import { planCommunication } from '../output/communication.js';
import type { FaceFlux } from '../output/fluxes.js';
import { findOuterFaces } from '../output/outer-faces.js';
import type { PointConditions } from '../output/point-conditions.js';
import type { RefinedPart } from '../parts/refine-part.js';
import { type ClosePair, findClosePair, writeBct } from './bct-file.js';
import { ModelConditions } from './model-conditions.js';
import { PartConditions, type PointVelocities } from './part-conditions.js';
import { joinTies, listTies, type Tie } from './periodic-ties.js';
import { type BoundaryFaces, extractSurface, joinSurfaces } from './surface.js';
import { VelocityHistories } from './velocity-histories.js';

export interface VaryingConditions {
  /** For each of this rank's parts, by its number. */
  readonly ofPart: ReadonlyMap<number, PointConditions>;
  /** For each of the job's named faces. Only the first rank has these. */
  readonly fluxesOverTime: readonly FaceFlux['overTime'][];
}

export interface FinalParts {
  readonly parts: readonly RefinablePart[];
  /** Refines and snaps a part as it will be written. */
  readonly finish: (part: RefinablePart) => RefinedPart;
  readonly loads: readonly number[];
}

/** What one part has of the faces that must be seen whole. */
interface Piece {
  readonly driven: BoundaryFaces;
  readonly ties: Tie[];
  readonly closePair?: ClosePair;
}

const NO_SURFACE: BoundaryFaces = {
  coordinates: new Float64Array(0),
  corners: new Int32Array(0),
  vertexEntities: new Int32Array(0),
  faceEntities: new Int32Array(0),
};

/**
 * Does what needs more than one part, before any is written. An inflow's profile, `bct.dat` and the wall distance depend
 * on whole faces of the final mesh, so the parts that touch those are refined ahead. All ranks call it.
 */
export async function prepareVarying(
  context: Context,
  plan: VaryingPlan,
  final: FinalParts,
): Promise<VaryingConditions> {
  const { exchange } = context;
  const model = new ModelConditions(context, plan);
  const isListed = model.clockOf.map(Boolean);
  const isDriven = isListed.map((listed, entity) => listed || model.inflowOf[entity] !== undefined);
  const isWall = model.entities.map(
    (entity) =>
      plan.wallDistance &&
      entity.dimension === 2 &&
      model.conditions.attributesOn(entity, 'natural').some(({ name }) => name === 'turbulence wall'),
  );
  const own = mapReclaiming(final.parts, (part): { piece: Piece; walls: BoundaryFaces } => {
    if (!modelEntitiesOf(part.mesh).some((entity) => isDriven[entity] || isWall[entity]))
      return { piece: { driven: NO_SURFACE, ties: [] }, walls: NO_SURFACE };
    const refined = final.finish(part);
    const { mesh, inRows } = refined;
    context.enter('conditions');
    const outerFaces = findOuterFaces(refined);
    const { surface: driven, vertexOldToNew } = extractSurface(mesh, outerFaces, isDriven);
    const ties = listTies(
      part.part,
      planCommunication(part, inRows.vertex, countOf(mesh, 'vertex'), final.loads),
      vertexOldToNew,
    );
    const closePair = isListed.includes(true) ? findClosePair(mesh, context.job.conditions, isListed) : undefined;
    return { piece: { driven, ties, closePair }, walls: extractSurface(mesh, outerFaces, isWall).surface };
  });

  context.enter('conditions');
  let fluxesOverTime: FaceFlux['overTime'][] = [];
  const pieces = own.map(({ piece }) => piece);
  const velocities = await answerOnFirst(exchange, pieces, (all) => {
    const { histories, answers } = solveVelocities(context, model, all);
    writeBct(
      context,
      histories,
      all.flatMap(({ closePair }) => closePair ?? []),
    );
    fluxesOverTime = context.job.conditions.namedFaces.map(({ entities }) =>
      entities.some((entity) => isListed[entity]) ? histories.fluxOverTime(entities) : undefined,
    );
    return answers;
  });
  const walls = plan.wallDistance
    ? indexWalls(
        await shareAll(
          exchange,
          own.map((part) => part.walls),
        ),
      )
    : undefined;
  const ofPart = new Map(final.parts.map(({ part }, k) => [part, new PartConditions(model, velocities[k], walls)]));
  return { ofPart, fluxesOverTime };
}

function solveVelocities(
  context: Context,
  model: ModelConditions,
  pieces: readonly Piece[],
): { histories: VelocityHistories; answers: PointVelocities[] } {
  const { surface, pieceToWhole } = joinSurfaces(pieces.map(({ driven }) => driven));
  const images = joinTies(
    pieces.map(({ ties }) => ties),
    pieceToWhole,
    surface.vertexEntities.length,
  );
  const histories = new VelocityHistories(context, model, surface, images);
  const answers = pieces.map(({ driven: { coordinates } }, part) => ({
    coordinates,
    velocities: Float64Array.from([...pieceToWhole[part]].flatMap((vertex) => histories.velocityAt(vertex, 0))),
  }));
  return { histories, answers };
}

function indexWalls(pieces: readonly BoundaryFaces[]): NearestFace {
  const { surface } = joinSurfaces(pieces);
  if (surface.faceEntities.length > 0) return new NearestFace(surface);
  throw new MeshloomError({
    reason: 'wallDistance needs walls, and no outer face of the mesh is a "turbulence wall"',
    remedy: 'Put "turbulence wall" on the faces of the walls.',
  });
}
