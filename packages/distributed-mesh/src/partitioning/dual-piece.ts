import type { Mesh, PerShape, Shape } from '@meshloom/mesh-core';
import { blocksOf, FACE_SHAPES, SOLID_SHAPES, solidCount } from '@meshloom/mesh-core/mesh';
import { deriveFaces } from '@meshloom/mesh-core/topology';
import { CELL_WEIGHTS } from '@meshloom/partition';
import { Forecast } from '@meshloom/refine/forecast';
import { otherCopyOf } from '../parts/interfaces.js';
import { interfaceRowsOf } from '../parts/part.js';
import type { RefinablePart, RefinementPlan } from '../parts/whole-edges.js';
import type { CellCosts } from './plan.js';

/**
 * The share of the dual graph that one of the present parts holds, weighted by what its cells and faces will be after
 * refinement. Here such a part is a *piece*, and *parts* are the ones to be made.
 *
 * By Euler's formula, a part that is refined n-fold along each edge has n vertices for each coarse one, plus a term
 * for each cell and one for each face of its skin. That lets vertices be balanced before they exist.
 */
export interface DualPiece {
  readonly piece: number;
  readonly mesh: Mesh;
  /** The n of the formula. */
  readonly fold: number;
  readonly weights: Float64Array;
  readonly cellTerms: Float64Array;
  /**
   * Two cells for each face between cells. The faces toward other pieces come last, and their second cells are
   * *ghosts*: one for each face, numbered on from the piece's own cells.
   */
  readonly pairs: Int32Array;
  readonly pairWeights: Int32Array;
  readonly pairTerms: Float64Array;
  /** For each ghost, the piece that has it. Two pieces list the faces between them together, and in the same order. */
  readonly ghostToPiece: Int32Array;
}

interface InterfaceFace {
  readonly peer: number;
  readonly row: number;
  readonly cell: number;
  readonly weight: number;
  readonly term: number;
}

/** The weight of a face whose edges are all split. Those of layers that stay whole weigh less. */
const FULL_FACE_WEIGHT = 8;
const SIMPLICES: PerShape<number> = { triangle: 1, quad: 2, tet: 1, pyramid: 2, wedge: 3, hex: 6 };
const ONE_EACH: PerShape<number> = { triangle: 1, quad: 1 };

export function describeDual(
  { part, mesh, wholeEdges, interfaces }: RefinablePart,
  plan: RefinementPlan,
  costs: CellCosts = {},
): DualPiece {
  const forecast = new Forecast(mesh, { ...plan, wholeEdges });
  const fold = 2 ** plan.rounds;
  const { weights, cellTerms } = weighCells(mesh, forecast, fold);
  const [simplicesOf, facesOf] = [SIMPLICES, ONE_EACH].map(totalBy);
  const tables = FACE_SHAPES.map((shape) => ({ shape, ...deriveFaces(mesh, shape) }));
  const capacity = tables[0].table.count + tables[1].table.count;
  const pairs = new Int32Array(2 * capacity);
  const [pairWeights, pairTerms] = [new Int32Array(capacity), new Float64Array(capacity)];
  const { cutCosts } = costs;
  let size = 0;
  const addPair = (cell: number, other: number, weight: number, term: number): void => {
    pairs[2 * size] = cell;
    pairs[2 * size + 1] = other;
    pairWeights[size] = cutCosts ? (weight * (cutCosts[cell] + (cutCosts[other] ?? cutCosts[cell]))) / 2 : weight;
    pairTerms[size++] = term;
  };
  const interfaceFaces: InterfaceFace[] = [];
  for (const { shape, table, solids } of tables) {
    const [{ vertices, corners }, rows, own] = [table, interfaceRowsOf(mesh, shape), fold * (SIMPLICES[shape] ?? 0)];
    for (let face = 0; face < table.count; face++) {
      const cell = solids[2 * face];
      if (cell < 0) continue;
      const descendants = forecast.descendantsOf(shape, vertices, face * corners);
      const weight = Math.max(1, Math.round((FULL_FACE_WEIGHT * facesOf(descendants)) / (fold * fold)));
      const term = (simplicesOf(descendants) - own) / 4;
      if (solids[2 * face + 1] >= 0) {
        addPair(cell, solids[2 * face + 1], weight, term);
        continue;
      }
      const row = rows[face] > 0 ? otherCopyOf(interfaces, rows[face] - 1) : -1;
      if (row < 0) cellTerms[cell] += term;
      else interfaceFaces.push({ peer: interfaces.parts[row], row, cell, weight, term });
    }
  }
  interfaceFaces.sort((a, b) => a.peer - b.peer || a.row - b.row);
  interfaceFaces.forEach(({ cell, weight, term }, ghost) => addPair(cell, weights.length + ghost, weight, term));
  return {
    piece: part,
    mesh,
    fold,
    weights: costs.weights ?? weights,
    cellTerms,
    pairs: pairs.subarray(0, 2 * size),
    pairWeights: pairWeights.subarray(0, size),
    pairTerms: pairTerms.subarray(0, size),
    ghostToPiece: Int32Array.from(interfaceFaces, ({ peer }) => peer),
  };
}

function weighCells(mesh: Mesh, forecast: Forecast, fold: number): Pick<DualPiece, 'weights' | 'cellTerms'> {
  const [weights, cellTerms] = [new Float64Array(solidCount(mesh)), new Float64Array(solidCount(mesh))];
  const [weightOf, simplicesOf] = [CELL_WEIGHTS, SIMPLICES].map(totalBy);
  for (const { shape, vertices, corners, count, offset } of blocksOf(mesh, SOLID_SHAPES)) {
    const own = fold * (SIMPLICES[shape] ?? 0);
    for (let cell = 0; cell < count; cell++) {
      const descendants = forecast.descendantsOf(shape, vertices, cell * corners);
      weights[offset + cell] = weightOf(descendants);
      cellTerms[offset + cell] = (simplicesOf(descendants) - own) / 6;
    }
  }
  return { weights, cellTerms };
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
