// What comes before and after the remeshing, wherever that runs.
import { packModel } from '@meshloom/gmi';
import { countOf, type Mesh } from '@meshloom/mesh-core';
import { sumOf } from '@meshloom/mesh-core/arrays';
import { extractSurface } from '@meshloom/mesh-core/edit';
import { cellVertices } from '@meshloom/mesh-core/mesh';
import { reclaimMemory } from '@meshloom/parallel/memory';
import { firstPieceOf, tablesOf } from './input/first-piece.js';
import { matchAtImages } from './input/match-metric.js';
import { findSurfaces, type SurfaceOptions, type Surfaces } from './input/surfaces.js';
import { validateInput } from './input/validate.js';
import type { Background, Domain, Piece } from './kernel/piece.js';
import { joinPieces } from './kernel/select.js';
import { planApproach } from './metric/approach.js';
import { checkedLogarithmsOf } from './metric/check.js';
import { measureFit, type MetricFit } from './metric/fit.js';
import { type BuiltMesh, buildWhole } from './output/build-mesh.js';
import { type Holding, requireMemory } from './parts/memory.js';
import { choosePartCount } from './parts/part-count.js';
import type { Task } from './parts/task.js';
import { forecastOf } from './parts/work.js';

export interface AdaptOptions extends SurfaceOptions {
  /** How long the quality is worked on, from 0 to 10. Default 1. */
  readonly effort?: number;
  /** On threads and ranks, a larger mesh is adapted in parts of at most this many tets. Default: an eighth, from 200,000 to a million. */
  readonly pieceSize?: number;
  /** Gets the number of tets that are finished, at first 0, and the number that are predicted. */
  readonly onProgress?: (finished: number, predicted: number) => void;
  readonly onWarning?: (message: string) => void;
}

export interface AdaptationReport {
  readonly predictedTets: number;
  /** How well the input fits the metric, and how well the result does. */
  readonly before: MetricFit;
  readonly after: MetricFit;
}

export interface Adaptation extends BuiltMesh, AdaptationReport {}

const MOST_EFFORT = 10;
/** A result that is worse than this gets a warning. */
const [LEAST_UNIT_SHARE, LEAST_QUALITY] = [0.8, 0.1];

export interface Plan {
  readonly surfaces: Surfaces;
  readonly metric: Float64Array;
  readonly before: MetricFit;
  readonly task: Task;
  readonly predictedTets: number;
  readonly retainedTets: number;
  /** Takes the number of tets that have just been finished. */
  readonly advance: (count: number) => void;
}

/** A plan that has been carried out, and the tets that this has made. */
export interface Run {
  readonly plan: Plan;
  readonly tets: number;
}

export function planAdaptation(input: Mesh, given: Float64Array, options: AdaptOptions, holding?: Holding): Plan {
  const { effort = 1, pieceSize: partSize, onProgress, onWarning } = options;
  if (!(effort >= 0 && effort <= MOST_EFFORT))
    throw new RangeError(`The effort must be from 0 to ${MOST_EFFORT}, not ${effort}.`);
  if (partSize !== undefined && !(partSize >= 100))
    throw new RangeError(`A piece must have room for 100 tets or more, not ${partSize}.`);
  const mesh = validateInput(input, onWarning);
  const ownLogarithms = checkedLogarithmsOf(mesh, given);
  const surfaces = findSurfaces(mesh, options);
  for (const notice of surfaces.features.review()) onWarning?.(notice);
  const metric = matchAtImages(given, surfaces.pairings);
  const before = measureFit(mesh, metric);
  const background: Background = {
    coordinates: mesh.coordinates,
    tets: cellVertices(mesh, 'tet'),
    logarithms: metric === given ? ownLogarithms : checkedLogarithmsOf(mesh, metric),
  };
  const [piece, approach] = [firstPieceOf(surfaces), planApproach(mesh, metric, before)];
  const [inputTets, newTets] = [countOf(mesh, 'tet'), sumOf(forecastOf(piece, background).predicted)];
  const retainedTets = inputTets - piece.regions.length;
  const predictedTets = Math.round(newTets) + retainedTets;
  requireMemory(mesh, predictedTets, holding);
  onProgress?.(0, predictedTets);
  let finished = retainedTets;
  const advance = (count: number): void => onProgress?.((finished += count), predictedTets);
  const partCount = choosePartCount(piece.regions.length, newTets, partSize);
  const schedule = {
    domain: domainOf(surfaces, options, partCount > 1),
    effort,
    steps: approach?.steps ?? 1,
    partCount,
    partSize,
    cutsBackgrounds: partCount > 1 && choosePartCount(inputTets, 0, partSize) > 1,
    inputVertexCount: countOf(mesh, 'vertex'),
  };
  return {
    surfaces,
    metric,
    before,
    task: { schedule, background, approach, piece },
    predictedTets,
    retainedTets,
    advance,
  };
}

/** Other threads find the features of curved surfaces for themselves. */
function domainOf(surfaces: Surfaces, { featureAngle = 40, geometry }: AdaptOptions, isShared: boolean): Domain {
  const { features, curves, surface } = surfaces;
  const isCurved = features.flatNormals.includes(undefined) || curves.some(({ isStraight }) => !isStraight);
  if (!isCurved || !isShared) return tablesOf(surfaces);
  return {
    ...tablesOf(surfaces),
    curved: { surface: extractSurface(surface).mesh, featureAngle, geometry: geometry && packModel(geometry) },
  };
}

/** Makes one mesh of all finished pieces, and empties their list. */
export function finishWhole(plan: Plan, finished: Piece[], options: AdaptOptions): Adaptation {
  reclaimMemory();
  const built = buildWhole(plan.surfaces, plan.metric, joinPieces(finished.splice(0)));
  reclaimMemory();
  return { ...built, ...reportOf(plan, measureFit(built.mesh, built.metric), options) };
}

export function reportOf(
  { predictedTets, before }: Plan,
  after: MetricFit,
  { onWarning }: AdaptOptions,
): AdaptationReport {
  if (after.leastQuality === 0)
    onWarning?.('the input has flat or inverted tets, and some of them could not be mended.');
  else if (after.unitShare < LEAST_UNIT_SHARE || after.leastQuality < LEAST_QUALITY) {
    const figures = `${(Math.floor(1000 * after.unitShare) / 10).toFixed(1)}% of the edges have unit length, and the least quality is ${after.leastQuality.toPrecision(2)}`;
    onWarning?.(
      `the mesh meets the metric only in part: ${figures}. Sizes that change too quickly, or that the surfaces and frozen cells do not allow, cause this.`,
    );
  }
  return { predictedTets, before, after };
}
