import { type CellShape, type Mesh, type PerShape, type Shape, SHAPES } from '@meshloom/mesh-core';
import { sumOf } from '@meshloom/mesh-core/arrays';
import { blocksOf, FACE_SHAPES, SOLID_SHAPES, solidCount } from '@meshloom/mesh-core/mesh';
import { deriveFaces } from '@meshloom/mesh-core/topology';
import { CELL_WEIGHTS } from '@meshloom/partition';
import { Forecast } from '@meshloom/refine/forecast';
import { otherCopyOf } from '../parts/interfaces.js';
import { interfaceRowsOf } from '../parts/part.js';
import type { RefinablePart, RefinementPlan } from '../parts/whole-edges.js';
import type { CellCosts } from './plan.js';

/** Two cells or nodes for each face between them, with its weight in a cut and its term in the count of vertices. */
export interface Edges {
  readonly pairs: Int32Array;
  readonly pairWeights: Int32Array;
  readonly pairTerms: Float64Array;
}

/**
 * The share of the dual graph that one of the present parts holds, weighted by what its cells and faces will be after
 * refinement. Here such a part is a *piece*, and *parts* are the ones to be made.
 *
 * By Euler's formula, a part that is refined n-fold along each edge has n vertices for each coarse one, plus a term
 * for each cell and one for each face of its skin. That lets vertices be balanced before they exist.
 *
 * The faces toward other pieces come last among the pairs, and their second cells are *ghosts*: one for each face,
 * numbered on from the piece's own cells.
 */
export interface DualPiece extends Edges {
  readonly piece: number;
  readonly mesh: Mesh;
  /** The n of the formula. */
  readonly fold: number;
  readonly weights: Float64Array;
  readonly cellTerms: Float64Array;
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
const WEIGHTS: PerShape<number> = { triangle: 1, quad: 1, ...CELL_WEIGHTS };

export function describeDual(
  { part, mesh, wholeEdges, interfaces }: RefinablePart,
  plan: RefinementPlan,
  { weights: givenWeights, cutCosts }: CellCosts = {},
): DualPiece {
  const forecast = new Forecast(mesh, { ...plan, wholeEdges });
  const fold = 2 ** plan.rounds;
  // Without whole edges, all cells of a shape fare alike.
  const visitRuns = (shape: CellShape, vertices: Int32Array, visit: RunVisitor): void => {
    const { corners } = SHAPES[shape];
    const [count, totals] = [vertices.length / corners, new Map<object, [number, number]>()];
    for (let first = 0, end = 0; first < count; first = end) {
      const descendants = forecast.descendantsOf(shape, vertices, first * corners);
      end = wholeEdges?.length ? first + 1 : count;
      if (!totals.has(descendants))
        totals.set(descendants, [totalOf(descendants, WEIGHTS), totalOf(descendants, SIMPLICES)]);
      const [weight, simplices] = totals.get(descendants) as [number, number];
      visit(first, end, weight, simplices - fold * (SIMPLICES[shape] ?? 0));
    }
  };

  const [weights, cellTerms] = [new Float64Array(solidCount(mesh)), new Float64Array(solidCount(mesh))];
  for (const { shape, vertices, offset } of blocksOf(mesh, SOLID_SHAPES)) {
    visitRuns(shape, vertices, (first, end, weight, newTets) => {
      weights.fill(weight, offset + first, offset + end);
      cellTerms.fill(newTets / 6, offset + first, offset + end);
    });
  }

  const capacity = sumOf(FACE_SHAPES.map((shape) => deriveFaces(mesh, shape).table.count));
  const edges = new EdgeList(capacity);
  const interfaceFaces: InterfaceFace[] = [];
  for (const shape of FACE_SHAPES) {
    const [{ table, solids }, rows] = [deriveFaces(mesh, shape), interfaceRowsOf(mesh, shape)];
    visitRuns(shape, table.vertices, (first, end, faceCount, newTriangles) => {
      const weight = Math.max(1, Math.round((FULL_FACE_WEIGHT * faceCount) / (fold * fold)));
      const term = newTriangles / 4;
      edges.addInner(solids, first, end, weight, term);
      // The skin is stored, and stored faces come first.
      for (let face = first; face < Math.min(end, rows.length); face++) {
        const cell = solids[2 * face];
        if (cell < 0 || solids[2 * face + 1] >= 0) continue;
        const row = rows[face] > 0 ? otherCopyOf(interfaces, rows[face] - 1) : -1;
        if (row < 0) cellTerms[cell] += term;
        else interfaceFaces.push({ peer: interfaces.parts[row], row, cell, weight, term });
      }
    });
  }
  interfaceFaces.sort((a, b) => a.peer - b.peer || a.row - b.row);
  interfaceFaces.forEach(({ cell, weight, term }, ghost) => edges.add(cell, weights.length + ghost, weight, term));
  const { pairs, pairWeights, pairTerms } = firstEdges(edges, edges.count);
  for (let pair = 0; cutCosts && pair < pairWeights.length; pair++) {
    const cost = cutCosts[pairs[2 * pair]];
    pairWeights[pair] *= (cost + (cutCosts[pairs[2 * pair + 1]] ?? cost)) / 2;
  }
  const ghostToPiece = Int32Array.from(interfaceFaces, ({ peer }) => peer);
  return {
    piece: part,
    mesh,
    fold,
    weights: givenWeights ?? weights,
    cellTerms,
    pairs,
    pairWeights,
    pairTerms,
    ghostToPiece,
  };
}

/** Takes a range of cells or faces, what each of them will weigh, and the simplices that each brings beyond the formula's first term. */
type RunVisitor = (first: number, end: number, weight: number, newSimplices: number) => void;

function totalOf(counts: Readonly<PerShape<number>>, factors: PerShape<number>): number {
  return sumOf(Object.entries(counts).map(([shape, count]) => count * (factors[shape as Shape] ?? 0)));
}

export function firstEdges({ pairs, pairWeights, pairTerms }: Edges, count: number): Edges {
  return {
    pairs: pairs.subarray(0, 2 * count),
    pairWeights: pairWeights.subarray(0, count),
    pairTerms: pairTerms.subarray(0, count),
  };
}

class EdgeList implements Edges {
  count = 0;
  readonly pairs: Int32Array;
  readonly pairWeights: Int32Array;
  readonly pairTerms: Float64Array;

  constructor(capacity: number) {
    this.pairs = new Int32Array(2 * capacity);
    this.pairWeights = new Int32Array(capacity);
    this.pairTerms = new Float64Array(capacity);
  }

  add(cell: number, other: number, weight: number, term: number): void {
    this.pairs[2 * this.count] = cell;
    this.pairs[2 * this.count + 1] = other;
    this.pairWeights[this.count] = weight;
    // Pages that stay zero take no memory.
    if (term !== 0) this.pairTerms[this.count] = term;
    this.count++;
  }

  /** Adds those of a range of faces that have two solids. */
  addInner(solids: Int32Array, first: number, end: number, weight: number, term: number): void {
    for (let face = first; face < end; face++)
      if (solids[2 * face + 1] >= 0) this.add(solids[2 * face], solids[2 * face + 1], weight, term);
  }
}
