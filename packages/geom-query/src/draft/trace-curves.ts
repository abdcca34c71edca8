import { fitsKernel } from '../kernel/capacity.js';
import { withFacetKernel } from '../kernel/facet-kernel.js';
import type { ModelDraft } from './draft.js';
import { traceCurvesPlainly } from './plain-curves.js';

/** A chain of edges along which the same surfaces meet. */
export interface Curve {
  /** In order. A loop ends with its first. */
  readonly vertices: Int32Array;
  /** Rising. */
  readonly surfaces: readonly number[];
  /** For each surface, 1 if its triangles run along the curve, and -1 if against it. */
  readonly senses: readonly number[];
}

/** The borders of all surfaces, cut where the surfaces beside them change, and their edges. A closed surface has none. */
export function traceCurves(draft: ModelDraft): { curves: Curve[]; edges: Int32Array } {
  const { coordinates, triangles, triangleToSurface } = draft;
  const [edges, vertices, rows, uses] = fitsKernel(triangles.length, coordinates.length)
    ? withFacetKernel((kernel) => kernel.traceCurves(triangles, triangleToSurface, coordinates.length / 3))
    : traceCurvesPlainly(triangles, triangleToSurface, coordinates.length / 3);
  const curves: Curve[] = [];
  for (let row = 0, start = 0; row < rows.length; start = rows[row], row += 3) {
    const own = Array.from(uses.subarray(rows[row + 1], rows[row + 2]));
    curves.push({
      vertices: vertices.subarray(start, rows[row]),
      surfaces: own.map((use) => use >> 1),
      senses: own.map((use) => (use & 1 ? -1 : 1)),
    });
  }
  return { curves, edges };
}
