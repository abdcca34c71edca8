import type { ModelDraft } from '@meshloom/geom-query/models';
import { withDraft, withKernel } from './kernel.js';
import type { Openings } from './open-edges.js';
import type { RepairContext } from './repair-context.js';
import { markCurves } from './return-to-curves.js';

/** Welds the ends of open edges that are at exactly one position. */
export function weldEqualVertices(draft: ModelDraft, { isOpen }: Openings, context: RepairContext): ModelDraft {
  const vertexToPosition = context.positionsOf(draft);
  const [vertexToTarget] = withKernel((kernel) => kernel.pairEqualVertices(vertexToPosition, isOpen));
  return vertexToTarget ? context.weld(draft, vertexToTarget) : draft;
}

/**
 * Welds the ends of a volume's open edges that are each other's nearest. A vertex that this closes takes no part in the
 * next round, so details that are finer than the tolerance survive.
 */
export function weldNearestVertices(
  draft: ModelDraft,
  { sides, volumes }: Openings,
  context: RepairContext,
): ModelDraft {
  const isOnCurve = markCurves(draft, context);
  const [vertexToTarget] = withDraft(draft, (kernel) =>
    kernel.pairNearestVertices(sides, volumes, context.nextWelded, isOnCurve, context.tolerance),
  );
  return vertexToTarget ? context.weld(draft, vertexToTarget) : draft;
}
