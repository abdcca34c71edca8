import type { Mesh } from '@meshloom/mesh-core';
import { deriveEntities, type EntityTable, OWN_CORNERS } from '@meshloom/mesh-core/topology';
import { bindEdges } from './layer-edges.js';
import { findSpanEdges, type Span } from './span.js';

/** Which edges one round of refinement splits. */
export class SplitEdges {
  private readonly table: EntityTable;
  private readonly isWhole?: Uint8Array;

  constructor(
    mesh: Mesh,
    { span, wholeEdges = span && findSpanEdges(mesh, span) }: { span?: Span; wholeEdges?: Int32Array },
  ) {
    this.table = deriveEntities(mesh, 'edge').table;
    if (!wholeEdges?.length) return;
    const bundles = bindEdges(mesh, span !== undefined);
    const isWhole = (this.isWhole = new Uint8Array(this.table.count));
    for (let start = 0; start < wholeEdges.length; start += 2) {
      const edge = this.table.find(wholeEdges, start, OWN_CORNERS);
      if (edge < 0)
        throw new RangeError(`No edge joins the vertices ${wholeEdges[start]} and ${wholeEdges[start + 1]}.`);
      isWhole[bundles.rootOf(edge)] = 1;
    }
    for (let edge = 0; edge < isWhole.length; edge++) isWhole[edge] = isWhole[bundles.rootOf(edge)];
  }

  /** A bit for each split one among the `edges` of the cell at `vertices[start]`. */
  maskOf(vertices: Int32Array, start: number, edges: readonly (readonly number[])[]): number {
    let mask = (1 << edges.length) - 1;
    for (let k = 0; this.isWhole && k < edges.length; k++)
      mask ^= this.isWhole[this.table.find(vertices, start, edges[k])] << k;
    return mask;
  }
}
