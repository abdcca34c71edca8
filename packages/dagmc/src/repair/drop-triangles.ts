import { findDegenerate, type ModelDraft } from '@meshloom/geom-query/models';
import { replaceTriangles } from '../draft/triangles.js';
import { withDraft } from './kernel.js';
import type { RepairContext } from './repair-context.js';

/** What they leave open is a T-junction, or two vertices to weld. */
export function dropFlatTriangles(draft: ModelDraft, { log }: RepairContext): ModelDraft {
  const flat = findDegenerate(draft.coordinates, draft.triangles);
  for (const triangle of flat) log.note('flat-triangle', draft, triangle);
  return flat.length > 0 ? replaceTriangles(draft, flat) : draft;
}

/** Two triangles on the same corners that face opposite ways are bodies that touch, unless `isOpen` marks those corners. */
export function dropDuplicateTriangles(
  draft: ModelDraft,
  { log }: RepairContext,
  isOpen: Uint8Array = new Uint8Array(draft.coordinates.length / 3),
): ModelDraft {
  const [duplicates] = withDraft(draft, (kernel) => kernel.findDuplicates(isOpen));
  for (const triangle of duplicates) log.note('duplicate-triangle', draft, triangle);
  return duplicates.length > 0 ? replaceTriangles(draft, duplicates) : draft;
}
