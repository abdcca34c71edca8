import { firstOf } from '@meshloom/mesh-core';
import type { Exchange } from '@meshloom/parallel';
import { shareAll } from '@meshloom/parallel/messages';
import { findSpanEdges, LayerEdges, type Span } from '@meshloom/refine';
import type { ConnectedPart } from './interfaces.js';
import { interfaceRowsOf } from './part.js';
import { type RowLists, rowsLike, shareRows } from './share-rows.js';

/** Uniform refinement, and then perhaps a cut of all cells into tets. */
export interface RefinementPlan {
  readonly rounds: number;
  readonly keepLayers: boolean;
  /** Of an extruded or revolved mesh whose section alone is split. It comes before `keepLayers`. */
  readonly span?: Span;
  readonly tetrahedronize: boolean;
}

/** A part that can be refined without asking any other. */
export interface RefinablePart extends ConnectedPart {
  readonly wholeEdges?: Int32Array;
  readonly span?: Span;
}

/** Finds the edges that keep boundary layers or the span whole. What a stack passes on can cross any number of parts. */
export async function findWholeEdges(
  exchange: Exchange,
  parts: readonly ConnectedPart[],
  plan: RefinementPlan,
): Promise<readonly RefinablePart[]> {
  const { rounds, keepLayers, span } = plan;
  if (rounds > 0 && span) return parts.map((part) => ({ ...part, span, wholeEdges: findSpanEdges(part.mesh, span) }));
  if (rounds === 0 || !keepLayers) return parts;
  const layers = parts.map(({ mesh }) => new LayerEdges(mesh));
  const ownMarks = parts.map(({ mesh, interfaces: { entities } }, k): RowLists => {
    const [first, end] = [firstOf(mesh, 'edge'), firstOf(mesh, 'triangle')];
    return (row) => (entities[row] >= first && entities[row] < end ? [layers[k].marksOf(entities[row] - first)] : []);
  });
  for (let isSettled = false; !isSettled;) {
    const marks = await shareRows(exchange, parts, ownMarks);
    const hasNews = parts.map(({ mesh, interfaces }, k) => {
      let news = false;
      interfaceRowsOf(mesh, 'edge').forEach((row, edge) => {
        for (const other of row > 0 ? rowsLike(interfaces, row - 1) : [])
          if (layers[k].addMarks(edge, marks[k](other)[0])) news = true;
      });
      return news;
    });
    isSettled = !(await shareAll(exchange, hasNews)).includes(true);
  }
  return parts.map((part, k) => ({ ...part, wholeEdges: layers[k].wholeEdges() }));
}
