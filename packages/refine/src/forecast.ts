import { type CellShape, type Mesh, type PerShape, SHAPES, type SolidShape } from '@meshloom/mesh-core';
import { cross, minus, norm } from '@meshloom/mesh-core/geometry';
import { blocksOf, byShape, CELL_SHAPES, SOLID_SHAPES } from '@meshloom/mesh-core/mesh';
import { SWEPT } from './constants.js';
import { allEdgesOf, type Child, SLOT_POINTS } from './reference-cells.js';
import type { RefineOptions } from './refine.js';
import { SplitEdges } from './split-edges.js';
import { dependsOnRanks, templateFor } from './templates.js';

export interface ForecastOptions extends RefineOptions {
  readonly rounds: number;
  readonly tetrahedronize?: boolean;
}

const SIMPLEX_COUNTS: PerShape<PerShape<number>> = {
  quad: { triangle: 2 },
  pyramid: { tet: 2 },
  wedge: { tet: 3 },
  hex: { tet: 6 },
};
const RISING_RANKS = 0o43210;

const known = byShape(CELL_SHAPES, () => new Map<number, PerShape<number>>());

/**
 * Tells what a cell will become, without making it. The counts are exact, except around pyramids and tets with whole
 * edges and for cells that need an inner vertex, where vertex order and geometry have a say.
 */
export class Forecast {
  private readonly splitEdges?: SplitEdges;

  constructor(
    private readonly mesh: Mesh,
    private readonly options: ForecastOptions,
  ) {
    if (options.rounds > 0 && (options.span || options.wholeEdges?.length))
      this.splitEdges = new SplitEdges(mesh, options);
  }

  /** The descendants of the cell or face of the mesh whose corners start at `vertices[start]`. Equal cases share one object. */
  descendantsOf(shape: CellShape, vertices: Int32Array, start: number): Readonly<PerShape<number>> {
    const mask = this.splitEdges?.maskOf(vertices, start, SHAPES[shape].edges) ?? allEdgesOf(shape);
    return this.count(shape, mask, this.options.rounds);
  }

  /** The solids that the whole mesh will have. */
  solids(): Record<SolidShape, number> {
    const totals = byShape(SOLID_SHAPES, () => 0);
    for (const { shape, vertices, corners, count } of blocksOf(this.mesh, SOLID_SHAPES)) {
      // Without whole edges, all cells of a shape fare alike.
      const [samples, factor] = this.splitEdges ? [count, 1] : [1, count];
      for (let cell = 0; cell < samples; cell++) {
        const heirs = this.descendantsOf(shape, vertices, cell * corners);
        for (const heir of SOLID_SHAPES) totals[heir] += factor * (heirs[heir] ?? 0);
      }
    }
    return totals;
  }

  private count(shape: CellShape, mask: number, rounds: number): PerShape<number> {
    const { span, tetrahedronize } = this.options;
    const key = (rounds << 14) | (span ? 1 << 13 : 0) | (tetrahedronize ? 1 << 12 : 0) | mask;
    let counts = known[shape].get(key);
    if (counts) return counts;
    if (rounds === 0) counts = (tetrahedronize && SIMPLEX_COUNTS[shape]) || { [shape]: 1 };
    else {
      counts = {};
      const isSwept = span !== undefined && mask !== allEdgesOf(shape);
      const variant = isSwept ? SWEPT : dependsOnRanks(shape, mask) ? RISING_RANKS : 0;
      for (const child of templateFor(shape, mask, variant).children) {
        const ofChild = this.count(child.shape, maskOfChild(shape, mask, child, isSwept), rounds - 1);
        for (const heir of CELL_SHAPES) if (ofChild[heir]) counts[heir] = (counts[heir] ?? 0) + ofChild[heir];
      }
    }
    known[shape].set(key, counts);
    return counts;
  }
}

/** A child's edge stays whole if it is a whole edge of the parent, or one moved sideways. Toward an axis those get shorter. */
function maskOfChild(shape: CellShape, mask: number, child: Child, isSwept: boolean): number {
  const points = SLOT_POINTS[shape];
  const whole = SHAPES[shape].edges.filter((_, k) => !((mask >> k) & 1)).map(([a, b]) => minus(points[b], points[a]));
  return SHAPES[child.shape].edges.reduce((childMask, [a, b], k) => {
    const edge = minus(points[child.slots[b]], points[child.slots[a]]);
    const isWhole = whole.some((other) => norm(cross(edge, other)) === 0 && (isSwept || norm(edge) === norm(other)));
    return isWhole ? childMask : childMask | (1 << k);
  }, 0);
}
