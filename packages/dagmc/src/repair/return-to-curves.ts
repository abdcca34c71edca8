import type { ModelDraft } from '@meshloom/geom-query/models';
import { collect } from '@meshloom/mesh-core/arrays';
import { pointAt } from '@meshloom/mesh-core/geometry';
import { BoxTree } from '@meshloom/mesh-core/spatial';
import { gapBetween, nextSide } from '../draft/triangles.js';
import { withKernel } from './kernel.js';
import type { RepairContext } from './repair-context.js';

/** Of the tolerance: the two sides of a narrower crack are as good as the curve. */
const LEAST_SHARE = 2e-4;
/** A vertex goes at most this many times the width of its crack, and this share of its shortest edge. */
const [WIDTHS, EDGE_SHARE] = [20, 0.45];

/**
 * Where both sides of a crack had left their curve, a weld leaves the vertex out of place. This takes it to the curve's
 * own vertex, if the file has one nearby that no triangle uses.
 */
export function returnToCurves(draft: ModelDraft, context: RepairContext): ModelDraft {
  const { coordinates, triangles, source } = draft;
  const { tolerance } = context;
  const count = coordinates.length / 3;
  if (!source?.cells.edge || context.log.largestMove <= LEAST_SHARE * tolerance) return draft;
  const [vertexToPosition, isOnCurve] = [context.positionsOf(draft), markCurves(draft, context)];
  const [isUsed, shortest] = [new Uint8Array(count), new Float64Array(count)];
  for (let side = 0; side < triangles.length; side++) {
    const from = triangles[side];
    const length = gapBetween(coordinates, from, triangles[nextSide(side)]);
    shortest[from] = Math.min(shortest[from] || Infinity, length);
    isUsed[vertexToPosition[from]] = 1;
  }
  const free = collect(count, (vertex) => isOnCurve[vertex] > isUsed[vertexToPosition[vertex]]);
  const boxes = Float64Array.from(
    { length: 6 * free.length },
    (_, k) => coordinates[3 * free[Math.floor(k / 6)] + (k % 3)],
  );
  const tree = new BoxTree(boxes);
  const root = tree.addNode();
  const vertexToTarget = new Int32Array(count).fill(-1);
  for (let vertex = 0; vertex < count && free.length > 0; vertex++) {
    const width = shortest[vertex] > 0 && !isOnCurve[vertex] ? context.moveOfWeld(draft, vertex, vertex) : 0;
    if (width <= LEAST_SHARE * tolerance) continue;
    const gapTo = (k: number): number => gapBetween(coordinates, vertex, free[k]);
    const nearest = tree.nearest(root, pointAt(coordinates, vertex), (k) => gapTo(k) ** 2);
    const target = free[nearest];
    if (gapTo(nearest) > Math.min(WIDTHS * width, EDGE_SHARE * shortest[vertex])) continue;
    if (isUsed[vertexToPosition[target]] || context.moveOfWeld(draft, vertex, target) > tolerance) continue;
    isUsed[vertexToPosition[target]] = 1;
    vertexToTarget[vertex] = target;
  }
  return vertexToTarget.some((target) => target >= 0) ? context.weld(draft, vertexToTarget) : draft;
}

/** 1 for the vertices at the position of a curve's vertex. Old faceters gave curves and surfaces vertices of their own. */
export function markCurves(draft: ModelDraft, context: RepairContext): Uint8Array {
  const vertexToPosition = context.positionsOf(draft);
  const ends = draft.source?.cells.edge?.vertices ?? new Int32Array(0);
  return withKernel((kernel) => kernel.markPositions(vertexToPosition, ends))[0];
}
