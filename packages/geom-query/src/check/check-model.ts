import { type Mesh, MeshloomError, type Point } from '@meshloom/mesh-core';
import { fitsKernel } from '../kernel/capacity.js';
import { Meeting } from '../kernel/facet-codes.js';
import type { FacetKernel } from '../kernel/facet-kernel.js';
import type { Surface, Volume } from '../model/entities.js';
import { FacetedModel } from '../model/faceted-model.js';
import { modelOfMesh } from '../model/model-of-mesh.js';
import { findBoundaryWarnings, findDuplicateIds, findEmptyVolumes, findMaterialFaults } from './check-labels.js';
import {
  findDegenerateTriangles,
  findLooseSurfaces,
  findMissingLinks,
  findOpenEdges,
  findUnnamedSides,
  findWrongFacing,
} from './check-skins.js';
import { type ChooseVisitor, visitContacts, visitContactsInBatches } from './contacts.js';
import { withFacets } from './facets.js';
import { OverlapSearch } from './find-overlaps.js';
import { SelfIntersections } from './find-self-intersections.js';
import { Touching } from './find-touching.js';
import { plainShapeTests } from './plain-skins.js';
import type { ModelProblem, ModelWarning } from './problem.js';
import { type Survey, surveyModel, withRightSenses } from './survey.js';
import { chooseTolerance, type Tolerance } from './tolerance.js';
import { trackParticles } from './track-particles.js';
import type { Overlap } from './overlap-probes.js';

export interface CheckModelOptions {
  /** How many to track. Default 10,000. */
  readonly particles?: number;
  /** Another whole number gives other particles. */
  readonly seed?: number;
  /** Overlaps up to this thickness count as touching. By default, those that the rounding of coordinates explains. */
  readonly tolerance?: number;
}

export interface ModelReport {
  readonly volumes: number;
  readonly surfaces: number;
  readonly triangles: number;
  /** How many were tracked, and how many of them were lost. */
  readonly particles: number;
  readonly lost: number;
  readonly problems: ModelProblem[];
  readonly warnings: ModelWarning[];
}

const DEFAULT_PARTICLES = 10_000;

/** Finds what makes a transport code lose particles or take the wrong material. In a mesh, also broken links of sets. */
export function checkModel(source: Mesh | FacetedModel, options: CheckModelOptions = {}): ModelReport {
  const { particles: wanted = DEFAULT_PARTICLES, seed = 0, tolerance } = options;
  requireNotNegative({ particles: wanted, seed, tolerance: tolerance ?? 0 });
  const model = source instanceof FacetedModel ? source : modelOfMesh(source);
  const { volumes, surfaces } = model;
  const survey = surveyModel(model);
  const { particles, lost, problems: losses, warnings } = trackParticles(survey, wanted, seed);
  const geometry = checkGeometry(survey, tolerance);
  const problems = [
    geometry.problems,
    source instanceof FacetedModel ? [] : findMissingLinks(source, model),
    findMaterialFaults(model),
    losses,
  ].flat();
  return {
    volumes: volumes.length,
    surfaces: surfaces.length,
    triangles: model.triangleCount,
    particles,
    lost,
    problems,
    warnings: [...findBoundaryWarnings(model), ...geometry.warnings, ...warnings],
  };
}

export interface GeometryFaults extends Pick<ModelReport, 'problems' | 'warnings'> {
  /** The corners of the triangles by which volumes intersect themselves. */
  readonly crossingCorners: readonly number[];
}

/** The checks that need no materials, sets or particles. */
export function checkGeometry(survey: Survey, tolerance?: number): GeometryFaults {
  const { model, facets, skins } = survey;
  const sound = withRightSenses(survey);
  const chosen = chooseTolerance(model, sound.facets, tolerance);
  const contacts = fitsKernel(facets.coordinates.length, sound.facets.vertices.length)
    ? withFacets(sound.facets, (kernel) => examineContacts(survey, sound, chosen, kernel))
    : examineContacts(survey, sound, chosen);
  const problems = [
    findDuplicateIds(model),
    findEmptyVolumes(model),
    skins.flatMap((skin) => findOpenEdges(model, facets, skin)),
    findDegenerateTriangles(model, facets),
    findWrongFacing(model, facets, skins),
    model.volumes.flatMap((volume) => findUnnamedSides(model, volume)),
    findLooseSurfaces(model),
    contacts.problems,
  ].flat();
  return { ...contacts, problems };
}

function requireNotNegative(numbers: Record<string, number>): void {
  for (const [name, value] of Object.entries(numbers)) {
    if (Number.isFinite(value) && value >= 0) continue;
    throw new MeshloomError({ reason: `the option ${name} cannot be ${value}`, remedy: 'Give a number of 0 or more.' });
  }
}

/** Looks at every place where two triangles meet. `sound` is the survey with right senses, whose facets any kernel has. */
function examineContacts(survey: Survey, sound: Survey, tolerance: Tolerance, kernel?: FacetKernel): GeometryFaults {
  // Rays that look back would take the near side of a thin overlap for the far one.
  sound.query.configure({ precision: Number.MIN_VALUE });
  const shapes = kernel ?? plainShapeTests(sound.facets);
  const overlaps = new OverlapSearch(shapes, sound, tolerance);
  const crossings = new SelfIntersections(shapes, sound, tolerance);
  const touching = new Touching(sound.facets, tolerance);
  overlaps.probeShells();
  const choose: ChooseVisitor = (one, another) => {
    const first = overlaps.visitorFor(one, another);
    const second = crossings.visitorFor(one, another);
    const third = touching.visitorFor(one, another);
    if (!first && !second && !third) return undefined;
    const visit = (triangle: number, near: number, meeting: Meeting): void => {
      first?.visit(triangle, near, meeting);
      if (meeting !== Meeting.other) return;
      second?.(triangle, near);
      third?.(triangle, near);
    };
    return { visit, reaches: first?.reaches };
  };
  if (kernel) visitContacts(kernel, sound, tolerance, choose);
  else visitContactsInBatches(sound, tolerance, choose);
  const overlapping = overlaps.probes.overlaps
    .map(describeOverlap)
    .sort((a, b) => a.volumes[0] - b.volumes[0] || a.volumes[1] - b.volumes[1]);
  const pairs = new Set(overlapping.map(({ volumes }) => volumes.join()));
  // Where senses were wrong, the sound model has other surfaces, and its volumes no longer share any.
  const surfaceAt = ({ index }: Volume, point: Point): Surface | undefined =>
    nearestSurface(survey, survey.model.volumes[index], point);
  const isAsStated = (id: number): boolean => id !== 0;
  return {
    problems: [...crossings.describe(surfaceAt), ...overlapping],
    crossingCorners: crossings.corners,
    warnings: touching
      .describe((volumes) => pairs.has(volumes.join()))
      .filter(({ surfaces }) => surfaces.every(isAsStated)),
  };
}

function nearestSurface({ query }: Survey, { surfaces }: Volume, point: Point): Surface | undefined {
  const found = surfaces.flatMap((surface) => query.closestOnSurface(surface, point) ?? []);
  return found.sort((a, b) => a.distance - b.distance)[0]?.surface;
}

function describeOverlap({ volumes: pair, at, thickness }: Overlap): ModelProblem {
  const volumes = pair.map(({ id }) => id).sort((a, b) => a - b);
  const message = `volumes ${volumes.join(' and ')} overlap, by ${Number(thickness.toPrecision(2))} or more`;
  return { kind: 'overlap', volumes, surfaces: [], at, count: 1, message };
}
