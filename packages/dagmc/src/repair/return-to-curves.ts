import type { ModelDraft } from '@meshloom/geom-query/models';
import { withDraft, withKernel } from './kernel.js';
import type { RepairContext } from './repair-context.js';

/** Of the tolerance: the two sides of a narrower crack are as good as the curve. */
const LEAST_SHARE = 2e-4;

/**
 * Where both sides of a crack had left their curve, a weld leaves the vertex out of place. This takes it to the curve's
 * own vertex, if the file has one nearby that no triangle uses.
 */
export function returnToCurves(draft: ModelDraft, context: RepairContext): ModelDraft {
  const { tolerance, nextWelded, log } = context;
  const leastWidth = LEAST_SHARE * tolerance;
  if (!draft.source?.cells.edge || log.largestMove <= leastWidth) return draft;
  const [vertexToPosition, isOnCurve] = [context.positionsOf(draft), markCurves(draft, context)];
  const [vertexToTarget] = withDraft(draft, (kernel) =>
    kernel.pairWithCurves(vertexToPosition, isOnCurve, nextWelded, leastWidth, tolerance),
  );
  return vertexToTarget ? context.weld(draft, vertexToTarget) : draft;
}

/** 1 for the vertices at the position of a curve's vertex. Old faceters gave curves and surfaces vertices of their own. */
export function markCurves(draft: ModelDraft, context: RepairContext): Uint8Array {
  const vertexToPosition = context.positionsOf(draft);
  const ends = draft.source?.cells.edge?.vertices ?? new Int32Array(0);
  return withKernel((kernel) => kernel.markPositions(vertexToPosition, ends))[0];
}
