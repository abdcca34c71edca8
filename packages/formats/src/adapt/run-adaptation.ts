import { existsSync } from 'node:fs';
import {
  adaptMeshInParallel,
  chooseMetric,
  type Holding,
  measureFit,
  metricEdgeLengths,
  metricOfSizes,
  type ParallelAdaptOptions,
  predictCells,
  predictMemory,
  scaleMetric,
  type SizeSources,
} from '@meshloom/adapt';
import { prepareFormat } from '@meshloom/format-registry';
import { countOf, type Mesh, MeshloomError, withTag } from '@meshloom/mesh-core';
import { meansOfRows } from '@meshloom/mesh-core/geometry';
import { REFERENCE_TAG, solidCount } from '@meshloom/mesh-core/mesh';
import { writerOf } from '../write/write-mesh.js';
import type { AdaptFileOptions, AdaptReport } from './adapt-options.js';
import { readInput, readStep } from './read-input.js';
import { evaluateOnVertices, readField, readMetric, vertexFieldsOf } from './read-sizes.js';
import { adaptIntoMeshb } from './stream-meshb.js';
import { adaptIntoWhole, tryWriting } from './write-result.js';

const METRIC_FIELD = 'metric';
/** The vertices resolve an expression if its size in the middle of each edge is within this factor of the interpolated one. */
const RESOLVED_RATIO = 1.5;
const MOST_PREPARATIONS = 4;
/** A dry run is not worth a larger rough mesh. */
const MOST_DRY_CELLS = 1e6;
/** A mesh that only has to resolve an expression has sizes this many times as large, and is made with little effort. */
const PREPARATION = { coarseness: 1.5, effort: 0.2 };

const WRITERS: Record<NonNullable<Holding['keeps']>, typeof adaptIntoWhole> = {
  whole: adaptIntoWhole,
  nothing: adaptIntoMeshb,
  parts: async (...given) => (await import('./smb-parts.js')).adaptIntoSmbParts(...given),
};

/** A Medit file is written as its parts come, and a folder of `.smb` files in parts. All others need the whole mesh. */
function keepingFor(to: string): keyof typeof WRITERS {
  const { name } = writerOf(to, {});
  if (name === 'smb' && !/\.smb$/i.test(to)) return 'parts';
  return /\.meshb?$/i.test(to) ? 'nothing' : 'whole';
}

export async function runAdaptation(from: string, to: string, options: AdaptFileOptions): Promise<AdaptReport> {
  const { steps = [], dryRun } = options;
  const start = performance.now();
  await prepareFormat(to, 'write');
  const keeps = keepingFor(to);
  const holding = { keeps, processes: options.cluster?.size };
  const input = await readInput(from, steps.at(-1), options);
  if (countOf(input.mesh, 'tet') === 0)
    throw new MeshloomError({ file: from, reason: 'the mesh has no tets, and only tets are adapted' });
  const geometry =
    options.geometry === undefined ? undefined : await (await import('@meshloom/gmi/node')).loadModel(options.geometry);
  if (geometry && !geometry.canEvaluate)
    throw new MeshloomError({
      file: options.geometry,
      reason: 'this model has no shapes to follow',
      remedy: 'Give a STEP, IGES, BREP or JSON model, or a surface mesh.',
    });
  const settings = { ...options, geometry, file: options.geometry };
  const mesh = await resolveSizes(input.mesh, options, settings);
  const sources = { ...settings, ...(await readSources(from, mesh, options)) };
  const seconds = (): number => (performance.now() - start) / 1000;
  if (!dryRun && (keeps === 'whole' || options.regrowLayers)) await tryWriting(to);
  if (options.regrowLayers) {
    const report = await (await import('./run-regrowth.js')).runRegrowth(from, to, input, { ...sources, dryRun });
    return { ...report, seconds: seconds() };
  }
  if (dryRun) {
    const metric = chooseMetric(mesh, sources);
    const predictedCells = predictCells(mesh, metric);
    const predictedMemoryBytes = predictMemory(mesh, predictedCells, holding);
    return {
      predictedCells,
      predictedMemoryBytes,
      before: measureFit(mesh, metric),
      files: [],
      losses: [],
      seconds: seconds(),
    };
  }
  const metricTag = options.writeMetric ? METRIC_FIELD : undefined;
  // The metric is a field of the input too, so that what a format loses of the result can be told from the input.
  const carrier = metricTag
    ? withTag(mesh, {
        name: metricTag,
        components: 6,
        kind: 'symmetric',
        columns: { vertex: { values: new Float64Array(2 * mesh.coordinates.length) } },
      })
    : mesh;
  const { predictedTets, before, after, vertices, written } = await WRITERS[keeps](carrier, to, {
    ...sources,
    metricTag,
  });
  const otherSolids = solidCount(mesh) - countOf(mesh, 'tet');
  return {
    predictedCells: predictedTets + otherSolids,
    predictedMemoryBytes: predictMemory(mesh, predictedTets, holding),
    before:
      mesh === input.mesh
        ? before
        : measureFit(
            input.mesh,
            chooseMetric(input.mesh, { ...settings, ...(await readSources(from, input.mesh, options)) }),
          ),
    after,
    cells: after.tets + otherSolids,
    vertices,
    ...written,
    losses: [...input.losses, ...written.losses],
    seconds: seconds(),
  };
}

async function readSources(
  from: string,
  mesh: Mesh,
  options: AdaptFileOptions,
): Promise<Required<Pick<SizeSources, 'metrics' | 'fields'>>> {
  const { metrics = [], sizes = [], fields = [], steps = [] } = options;
  const ofStep = (own: Mesh, sources: readonly string[]): Required<Pick<SizeSources, 'metrics' | 'fields'>> => ({
    metrics: [
      ...sizes.map((text) => metricOfSizes(own, evaluateOnVertices(own, text))),
      ...sources.map((source) => readMetric(own, source)),
    ],
    fields: fields.map((text) => readField(own, text, from)),
  });
  const [all, metricFields] = [[ofStep(mesh, metrics)], metrics.filter((source) => !existsSync(source))];
  for (const step of steps.slice(0, -1)) all.push(ofStep(await readStep(from, step), metricFields));
  return { metrics: all.flatMap((own) => own.metrics), fields: all.flatMap((own) => own.fields) };
}

/**
 * Sizes are known at vertices only, so a coarse mesh can miss what an expression asks for. It is then adapted roughly
 * first. A mesh with fields is not, as they would be interpolated twice.
 */
async function resolveSizes(input: Mesh, options: AdaptFileOptions, settings: ParallelAdaptOptions): Promise<Mesh> {
  const { sizes = [], metrics = [], fields = [], steps = [], minSize, maxSize, cells, onWarning } = options;
  const mayPrepare =
    !options.regrowLayers &&
    steps.length <= 1 &&
    metrics.length + fields.length === 0 &&
    input.tags.every(({ name, columns }) => name === REFERENCE_TAG || !columns.vertex);
  let mesh = input;
  for (let round = 0; sizes.some((text) => !isResolved(mesh, text, options)); round++) {
    if (!mayPrepare)
      onWarning?.(
        "the sizes change faster than the mesh's vertices can tell. Adapt the result again to meet them more closely.",
      );
    if (!mayPrepare || round === MOST_PREPARATIONS) break;
    const own = sizes.map((text) => metricOfSizes(mesh, evaluateOnVertices(mesh, text)));
    const metric = scaleMetric(chooseMetric(mesh, { metrics: own, minSize, maxSize, cells }), PREPARATION.coarseness);
    if (options.dryRun && predictCells(mesh, metric) > MOST_DRY_CELLS) break;
    ({ mesh } = await adaptMeshInParallel(mesh, metric, {
      ...settings,
      effort: PREPARATION.effort,
      onProgress: undefined,
      onWarning: undefined,
    }));
  }
  return mesh;
}

function isResolved(mesh: Mesh, text: string, { minSize = 0, maxSize = Infinity }: AdaptFileOptions): boolean {
  const metric = metricOfSizes(mesh, evaluateOnVertices(mesh, text));
  const { edges } = metricEdgeLengths(mesh, metric);
  const tags = Array.from(vertexFieldsOf(mesh), ([name, { components, values }]) =>
    text.includes(name.replace(/\W+/g, '_'))
      ? [{ name, components, columns: { vertex: { values: meansOfRows(values, components, edges, 2) } } }]
      : [],
  );
  const middles = evaluateOnVertices(
    { coordinates: meansOfRows(mesh.coordinates, 3, edges, 2), cells: {}, tags: tags.flat(), sets: [] },
    text,
  );
  const bound = (size: number): number => Math.min(Math.max(size, minSize), maxSize);
  return middles.every((size, edge) => {
    const interpolated = Math.sqrt(
      bound(metric[6 * edges[2 * edge]] ** -0.5) * bound(metric[6 * edges[2 * edge + 1]] ** -0.5),
    );
    return bound(size) <= RESOLVED_RATIO * interpolated && interpolated <= RESOLVED_RATIO * bound(size);
  });
}
