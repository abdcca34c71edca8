import { type Mesh, MeshloomError } from '@meshloom/mesh-core';
import { FacetedModel } from '../model/faceted-model.js';
import { modelOfMesh } from '../model/model-of-mesh.js';
import { findDuplicateIds, findEmptyVolumes, findMaterialFaults } from './check-labels.js';
import {
  findDegenerateTriangles,
  findLooseSurfaces,
  findMissingLinks,
  findOpenEdges,
  findUnnamedSides,
  findWrongFacing,
} from './check-skins.js';
import { findOverlaps } from './find-overlaps.js';
import type { ModelProblem } from './problem.js';
import { type Survey, surveyModel, withRightSenses } from './survey.js';
import { chooseTolerance } from './tolerance.js';
import { trackParticles } from './track-particles.js';
import type { Overlap } from './witnesses.js';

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
}

const DEFAULT_PARTICLES = 10_000;

/** Finds what makes a transport code lose particles or take the wrong material. In a mesh, also broken links of sets. */
export function checkModel(source: Mesh | FacetedModel, options: CheckModelOptions = {}): ModelReport {
  const { particles: wanted = DEFAULT_PARTICLES, seed = 0, tolerance } = options;
  requireNotNegative({ particles: wanted, seed, tolerance: tolerance ?? 0 });
  const model = source instanceof FacetedModel ? source : modelOfMesh(source);
  const { volumes, surfaces } = model;
  const survey = surveyModel(model);
  const { facets, skins } = survey;
  const { particles, lost, problems: losses } = trackParticles(survey, wanted, seed);
  const problems = [
    findDuplicateIds(model),
    findEmptyVolumes(model),
    skins.flatMap((skin) => findOpenEdges(model, facets, skin)),
    surfaces.flatMap((surface) => findDegenerateTriangles(facets, surface)),
    findWrongFacing(model, facets, skins),
    volumes.flatMap((volume) => findUnnamedSides(model, volume)),
    findLooseSurfaces(model),
    source instanceof FacetedModel ? [] : volumes.flatMap((volume) => findMissingLinks(source, model, volume)),
    listOverlaps(survey, tolerance),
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
  };
}

function requireNotNegative(numbers: Record<string, number>): void {
  for (const [name, value] of Object.entries(numbers)) {
    if (Number.isFinite(value) && value >= 0) continue;
    throw new MeshloomError({ reason: `the option ${name} cannot be ${value}`, remedy: 'Give a number of 0 or more.' });
  }
}

function listOverlaps(survey: Survey, wantedTolerance?: number): ModelProblem[] {
  const sound = withRightSenses(survey);
  // Rays that look back would take the near side of a thin overlap for the far one.
  sound.query.configure({ precision: Number.MIN_VALUE });
  return findOverlaps(sound, chooseTolerance(survey.model, sound.facets, wantedTolerance))
    .map(describeOverlap)
    .sort((a, b) => a.volumes[0] - b.volumes[0] || a.volumes[1] - b.volumes[1]);
}

function describeOverlap({ volumes: pair, at, thickness }: Overlap): ModelProblem {
  const volumes = pair.map(({ id }) => id).sort((a, b) => a - b);
  const message = `volumes ${volumes.join(' and ')} overlap, by ${Number(thickness.toPrecision(2))} or more`;
  return { kind: 'overlap', volumes, surfaces: [], at, count: 1, message };
}
