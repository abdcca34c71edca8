import {
  type Adaptation,
  adaptMeshInParallel,
  chooseMetric,
  measureFit,
  type MetricFit,
  type ParallelAdaptOptions,
  predictCells,
  type SizeSources,
} from '@meshloom/adapt';
import { type FieldValues, interpolate, PointLocator } from '@meshloom/fields';
import { countOf, firstOf, type Mesh } from '@meshloom/mesh-core';
import { collect, gather, sumOf } from '@meshloom/mesh-core/arrays';
import { minus, pointAt, rowOf } from '@meshloom/mesh-core/geometry';
import { cellVertices, labelsOfMesh, solidCount } from '@meshloom/mesh-core/mesh';
import { type Growth, growLayers } from '../layers/grow.js';
import { WALL_FIELDS } from '../layers/report.js';
import { productIn } from '../layers/wall-metric.js';
import type { WallChoice } from '../layers/wall.js';
import { findStacks } from './find-stacks.js';
import { probeWall, pushedPositions, type WallProbe, withFieldsOf } from './follow-fields.js';
import { prepareLayered } from './prepare-layered.js';
import { measureWalls } from './stack-sizes.js';
import { replaceLayers } from './strip-layers.js';

/** Metrics and fields are given at the vertices of the mesh with its layers. `cells` counts the wedges too. */
export interface RegrowOptions extends SizeSources, ParallelAdaptOptions {}

export interface RegrowthForecast {
  readonly predictedCells: number;
  /** How well the tets fit the metric once the layers are off. */
  readonly before: MetricFit;
}

export interface RegrownMesh extends Growth, RegrowthForecast, Pick<Adaptation, 'after'> {
  /** What the input had, and the result has not. */
  readonly losses: string[];
}

/** A count of cells that is off by more is corrected by another run. */
const COUNT_TOLERANCE = 0.08;
const [MOST_RUNS, MOST_ESTIMATES] = [3, 6];

/** Takes the layers off a mesh, adapts its tets and its walls, and grows layers of the same heights. */
export async function regrowLayers(given: Mesh, options: RegrowOptions = {}): Promise<RegrownMesh> {
  const { layered, probe, bare, choice, metricFor, losses } = prepareRegrowth(given, options);
  const writeFields = given.tags.some(({ name, columns }) => name === WALL_FIELDS[0] && columns.triangle);
  for (let [run, asked] = [1, options.cells]; ; run++) {
    const warnings: string[] = [];
    const settings = { ...options, writeFields, onWarning: (message: string) => warnings.push(message) };
    const { metric, predictedCells } = metricFor(asked);
    const adapted = await adaptMeshInParallel(bare, metric, settings);
    const grown = growLayers(adapted.mesh, choice, settings, adapted.metric);
    const [count, wanted = count] = [solidCount(grown.mesh), options.cells];
    const isMet = Math.abs(count / wanted - 1) <= COUNT_TOLERANCE;
    if (isMet || run === MOST_RUNS) {
      if (!isMet)
        warnings.push(`the mesh has ${count} cells, not ${wanted}: its layers and limits allow no nearer count.`);
      for (const message of warnings) options.onWarning?.(message);
      const mesh = withFieldsOf(layered, probe, grown.mesh, findStacks(grown.mesh));
      return { ...grown, mesh, predictedCells, before: adapted.before, after: adapted.after, losses };
    }
    asked = ((asked as number) * wanted) / count;
  }
}

/** What `regrowLayers` would give. It takes the layers off, but adapts nothing. */
export function forecastRegrowth(given: Mesh, options: RegrowOptions = {}): RegrowthForecast {
  const { bare, metricFor } = prepareRegrowth(given, options);
  const { metric, predictedCells } = metricFor(options.cells);
  return { predictedCells, before: measureFit(bare, metric) };
}

interface Regrowth {
  readonly layered: Mesh;
  readonly probe: WallProbe;
  readonly bare: Mesh;
  readonly choice: WallChoice;
  /** The metric on `bare` that gives so many cells with the layers. */
  readonly metricFor: (cells?: number) => { metric: Float64Array; predictedCells: number };
  readonly losses: string[];
}

function prepareRegrowth(given: Mesh, options: RegrowOptions): Regrowth {
  const losses: string[] = [];
  const layered = prepareLayered(given, losses);
  const stacks = findStacks(layered);
  const [choice, probe] = [measureWalls(layered, stacks), probeWall(layered, stacks)];
  const bare = replaceLayers(layered, stacks, options.periodic ?? []);
  const patches = labelsOfMesh(bare).entityToPatch.subarray(firstOf(bare, 'triangle'), firstOf(bare, 'quad'));
  const faces = collect(countOf(bare, 'triangle'), (face) => choice.patchToGroup[patches[face]] >= 0);
  const triangles = gather(cellVertices(bare, 'triangle'), faces, 3);
  const sidesPerTriangle = Math.max(1, Math.round(stacks.length / faces.length));
  const layerCounts = faces.map((face) => sidesPerTriangle * choice.groups[choice.patchToGroup[patches[face]]].count);

  const locator = new PointLocator(given);
  const sample = (fields: readonly FieldValues[], pointsOf: () => Float64Array): FieldValues[] => {
    const found = fields.length > 0 ? locator.locate(pointsOf()) : undefined;
    return fields.flatMap((field) => (found ? { ...field, values: interpolate(given, field, found) } : []));
  };
  const tensors = (options.metrics ?? []).map((values) => ({ on: 'vertices', components: 6, values }) as const);
  const sources = {
    ...options,
    metrics: sample(tensors, () => bare.coordinates).map(({ values }) => values),
    // The layers resolve what lies within them, so the tets see only the rest of each field.
    fields: sample(options.fields ?? [], () => pushedPositions(bare, Int32Array.from(new Set(triangles)), probe)),
  };
  const metricFor: Regrowth['metricFor'] = (cells) => {
    for (let [estimate, tets] = [1, cells]; ; estimate++) {
      const metric = chooseMetric(bare, { ...sources, cells: tets });
      const wedges = sumOf(
        Array.from(layerCounts, (count, k) => count * countUnitTriangles(bare, metric, rowOf(triangles, 3, k))),
      );
      const predictedCells = Math.round(predictCells(bare, metric) + wedges);
      if (
        tets === undefined ||
        estimate === MOST_ESTIMATES ||
        Math.abs(predictedCells / Number(cells) - 1) < COUNT_TOLERANCE / 4
      )
        return { metric, predictedCells };
      // Wedges grow with the power 2/3 of the tets.
      tets *= (Number(cells) / predictedCells) ** (1 / (1 - wedges / predictedCells / 3));
    }
  };
  return { layered, probe, bare, choice, metricFor, losses };
}

/** How many triangles with unit edges have the area of one triangle. */
function countUnitTriangles({ coordinates }: Mesh, metric: Float64Array, corners: Int32Array): number {
  const [a, b] = [1, 2].map((k) => minus(pointAt(coordinates, corners[k]), pointAt(coordinates, corners[0])));
  const squares = Array.from(
    corners,
    (at) => productIn(metric, at, a) * productIn(metric, at, b) - productIn(metric, at, a, b) ** 2,
  );
  return (2 / Math.sqrt(3)) * (squares[0] * squares[1] * squares[2]) ** (1 / 6);
}
