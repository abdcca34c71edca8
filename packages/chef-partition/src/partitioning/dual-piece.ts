import type { PerShape, Shape } from '@meshloom/mesh-core';
import {
  blocksOf,
  concatenate,
  deriveEntities,
  FACE_SHAPES,
  findFaceSides,
  meansOfRows,
  SOLID_SHAPES,
  solidCount,
} from '@meshloom/mesh-core/internal';
import { Forecast } from '@meshloom/refine';
import type { RefinementPlan } from '../job/job.js';
import { otherCopyOf } from '../parts/interfaces.js';
import { carriersOf, CELL_WEIGHTS, idsOf } from '../parts/part.js';
import type { ReadyPart } from '../parts/whole-edges.js';

/**
 * A part's share of the dual graph, weighted by what its cells and faces will be after refinement.
 *
 * By Euler's formula, a part that is refined n-fold along each edge has n vertices for each coarse one, plus a term
 * for each cell and one for each face of its skin. That lets vertices be balanced before they exist.
 */
export interface DualPiece {
  readonly weights: Float64Array;
  readonly cellTerms: Float32Array;
  /** Two solids for each face within the part. */
  readonly pairs: Int32Array;
  readonly pairWeights: Int32Array;
  readonly pairTerms: Float32Array;
  /** For each face toward another part: a key that both sides have, its solid, its weight, its term. */
  readonly frontier: Float64Array;
  readonly blocks: readonly { readonly corners: number; readonly vertices: Int32Array }[];
  readonly ids: Float64Array;
  /** Only when asked for. */
  readonly centres: Float64Array;
}

export const FRONTIER_WIDTH = 4;
/** The weight of a face whose edges are all split. Those of layers that stay whole weigh less. */
const FULL_FACE_WEIGHT = 8;
const SIMPLICES: PerShape<number> = { triangle: 1, quad: 2, tet: 1, pyramid: 2, wedge: 3, hex: 6 };
const ONE_EACH: PerShape<number> = { triangle: 1, quad: 1 };

export function describeDual(part: ReadyPart, plan: RefinementPlan, withCentres: boolean): DualPiece {
  const { mesh, wholeEdges, interfaces } = part;
  const forecast = new Forecast(mesh, { ...plan, wholeEdges });
  const fold = 2 ** plan.rounds;
  const blocks = blocksOf(mesh, SOLID_SHAPES);
  const [weights, cellTerms] = [new Float64Array(solidCount(mesh)), new Float32Array(solidCount(mesh))];
  const [weightOf, simplicesOf, facesOf] = [CELL_WEIGHTS, SIMPLICES, ONE_EACH].map(totalBy);
  for (const { shape, vertices, corners, count, offset } of blocks) {
    const own = fold * (SIMPLICES[shape] ?? 0);
    for (let cell = 0; cell < count; cell++) {
      const heirs = forecast.descendantsOf(shape, vertices, cell * corners);
      weights[offset + cell] = weightOf(heirs);
      cellTerms[offset + cell] = (simplicesOf(heirs) - own) / 6;
    }
  }
  const tables = FACE_SHAPES.map((shape) => ({ shape, table: deriveEntities(mesh, shape).table }));
  const capacity = tables[0].table.count + tables[1].table.count;
  const [pairs, pairWeights, pairTerms] = [
    new Int32Array(2 * capacity),
    new Int32Array(capacity),
    new Float32Array(capacity),
  ];
  const frontier: number[] = [];
  let size = 0;
  for (const { shape, table } of tables) {
    const { solids } = findFaceSides(mesh, table);
    const [{ vertices, corners }, carriers, own] = [table, carriersOf(mesh, shape), fold * (SIMPLICES[shape] ?? 0)];
    for (let face = 0; face < table.count; face++) {
      if (solids[2 * face] < 0) continue;
      const heirs = forecast.descendantsOf(shape, vertices, face * corners);
      const weight = Math.max(1, Math.round((FULL_FACE_WEIGHT * facesOf(heirs)) / (fold * fold)));
      const term = (simplicesOf(heirs) - own) / 4;
      if (solids[2 * face + 1] >= 0) {
        pairs[2 * size] = solids[2 * face];
        pairs[2 * size + 1] = solids[2 * face + 1];
        pairWeights[size] = weight;
        pairTerms[size++] = term;
        continue;
      }
      const other = carriers[face] > 0 ? otherCopyOf(interfaces, carriers[face] - 1) : -1;
      const row = Math.min(other, carriers[face] - 1);
      if (other < 0) cellTerms[solids[2 * face]] += term;
      else frontier.push(interfaces.parts[row] * 2 ** 31 + interfaces.entities[row], solids[2 * face], weight, term);
    }
  }
  const centres = (withCentres ? blocks : []).map(({ vertices, corners }) =>
    meansOfRows(mesh.coordinates, 3, vertices, corners),
  );
  return {
    weights,
    cellTerms,
    pairs: pairs.subarray(0, 2 * size),
    pairWeights: pairWeights.subarray(0, size),
    pairTerms: pairTerms.subarray(0, size),
    frontier: Float64Array.from(frontier),
    blocks: blocks.map(({ corners, vertices }) => ({ corners, vertices })),
    ids: idsOf(mesh),
    centres: concatenate([new Float64Array(0), ...centres]),
  };
}

/** Sums counts by a factor for each shape. A forecast repeats its objects, so the last sum is kept. */
function totalBy(factors: PerShape<number>): (counts: Readonly<PerShape<number>>) => number {
  let [last, total]: [object | undefined, number] = [undefined, 0];
  return (counts) => {
    if (counts !== last)
      total = Object.entries(counts).reduce((sum, [shape, count]) => sum + count * (factors[shape as Shape] ?? 0), 0);
    last = counts;
    return total;
  };
}
