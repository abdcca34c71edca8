import {
  adaptToSizesInParts,
  type AdaptOptions,
  chooseMetric,
  measureFit,
  type MetricFit,
  predictCells,
  type SizeSources,
} from '@meshloom/adapt';
import type { DistributedMesh } from '@meshloom/distributed-mesh';
import { withoutTags } from '@meshloom/distributed-mesh/parts';
import { unpackModel } from '@meshloom/gmi';
import { countOf, findTag, type Mesh, MeshloomError } from '@meshloom/mesh-core';
import { solidCount } from '@meshloom/mesh-core/mesh';
import { shareAll } from '@meshloom/parallel/messages';
import type { Field } from '@meshloom/phasta-io';
import type { Context } from '../context.js';
import { fieldTagName } from '../field-tags.js';
import type { AdaptationPlan } from '../job/job.js';
import type { Survey } from '../parts/survey.js';
import { periodicityRulesOf } from '../periodicity/choose-pairings.js';
import { sizeSourcesOf } from './sizes.js';
import { predictWallGrowth } from './wall-growth.js';
import { carriedName, gatherWhole, withOwnNames } from './whole-mesh.js';

/** How well the tets fit the sizes that were asked for. */
export interface AdaptationSummary {
  readonly before: MetricFit;
  /** Absent after a dry run. */
  readonly after?: MetricFit;
}

interface Request {
  readonly mesh: Mesh;
  readonly options: SizeSources & AdaptOptions;
}

/** Adapts the input's parts into new ones. Rank 0 gets the summary. It empties `input.parts`. */
export async function adaptParts(
  context: Context,
  plan: AdaptationPlan,
  input: DistributedMesh,
  processes: number,
): Promise<{ mesh: DistributedMesh; summary?: AdaptationSummary }> {
  const request = await prepareRequest(context, plan, input);
  input.parts.length = 0;
  const options = { ...request?.options, periodicity: periodicityRulesOf(context), processes };
  const { mesh, report } = await adaptToSizesInParts(context.exchange, request?.mesh, options);
  const parts = mesh.parts.splice(0).map((part) => ({ ...part, mesh: withOwnNames(part.mesh) }));
  return { mesh: { ...mesh, parts }, summary: report && { before: report.before, after: report.after } };
}

/** For a dry run: the survey with the counts that adaptation would give. Rank 0 also gets the summary. */
export async function forecastAdaptation(
  context: Context,
  plan: AdaptationPlan,
  input: DistributedMesh,
  survey: Survey,
): Promise<{ survey: Survey; summary?: AdaptationSummary }> {
  const request = await prepareRequest(context, plan, input);
  const own = (request ? [request] : []).map(({ mesh, options }) => {
    const metric = chooseMetric(mesh, options);
    const walls = context.job.layers?.walls.flatMap(({ faces }) => faces) ?? [];
    const wallGrowth = predictWallGrowth(mesh, metric, walls, plan.keptFaces);
    return { moreTets: predictCells(mesh, metric) - solidCount(mesh), wallGrowth, before: measureFit(mesh, metric) };
  });
  const [{ moreTets, wallGrowth, before }] = await shareAll(context.exchange, own);
  const after = { ...survey.after, tet: survey.after.tet + moreTets };
  const boundaryFacesAfter = survey.boundaryFacesAfter * (1 + moreTets / survey.before.tet) ** (2 / 3);
  return { survey: { ...survey, after, boundaryFacesAfter, wallGrowth }, summary: { before } };
}

async function prepareRequest(
  context: Context,
  { rule, sources, unwritten, options, keptFaces, surfaces }: AdaptationPlan,
  input: DistributedMesh,
): Promise<Request | undefined> {
  const { exchange, job, entities } = context;
  context.enter('adapt');
  const whole = await gatherWhole(exchange, input);
  if (!whole) return undefined;
  if (countOf(whole, 'tet') === 0) {
    throw new MeshloomError({
      file: job.meshFiles[0],
      reason: 'the mesh has no tets, and only tets are adapted',
      remedy: 'Cut it into tets in an earlier run, with Tetrahedronize 1 and outMeshFileName.',
    });
  }
  const tagNameOf = (field: string): string => carriedName(fieldTagName(field));
  const fields = [...new Set(['solution', ...sources])].flatMap((name): Field[] => {
    const tag = findTag(whole, tagNameOf(name));
    const values = tag?.columns.vertex?.values;
    return tag && values ? [{ name, columns: tag.components, values: values as Float64Array }] : [];
  });
  return {
    mesh: withoutTags(whole, ({ name }) => unwritten.map(tagNameOf).includes(name)),
    options: {
      ...options,
      ...sizeSourcesOf(context, rule, whole, fields),
      keep: keptFaces.map((entity) => `face:${entities[entity].tag}`),
      geometry: surfaces?.geometry && unpackModel(surfaces.geometry),
      file: surfaces?.file,
      onWarning: (message) => context.notify({ level: 'warning', message }),
    },
  };
}
