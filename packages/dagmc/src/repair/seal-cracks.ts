import type { ModelDraft } from '@meshloom/geom-query/models';
import { closeTJunctions } from './close-t-junctions.js';
import { dropDuplicateTriangles, dropFlatTriangles } from './drop-triangles.js';
import { fillMissingTriangles } from './fill-holes.js';
import { findOpenings, type Openings } from './open-edges.js';
import type { RepairContext } from './repair-context.js';
import { weldEqualVertices, weldNearestVertices } from './weld-vertices.js';

/** Shares of the tolerance. Narrow cracks close first, so that a vertex is not taken across a thin wall. */
const NARROW_REACHES = [1e-4, 0.03];
/** Bounds on loops that end much sooner on any sensible input. */
const [MOST_WELDS, MOST_SPLITS, MOST_ROUNDS] = [100, 8, 4];

/** Drops flat triangles, welds vertices and closes T-junctions. Gives what is still open, and the vertices that were. */
export function sealCracks(
  start: ModelDraft,
  context: RepairContext,
): { draft: ModelDraft; openings: Openings; wasOpen: Uint8Array } {
  let draft = dropDuplicateTriangles(dropFlatTriangles(start, context), context);
  let openings = findOpenings(draft);
  const wasOpen = openings.isOpen;
  const repeat = (most: number, step: () => ModelDraft): void => {
    for (let count = 0; count < most && openings.count > 0; count++) {
      const next = step();
      if (next === draft) return;
      draft = next;
      openings = findOpenings(draft, openings);
    }
  };
  for (let round = 1; round <= MOST_ROUNDS && openings.count > 0; round++) {
    const before = draft;
    repeat(1, () => weldEqualVertices(draft, openings, context));
    repeat(MOST_WELDS, () => weldNearestVertices(draft, openings, context));
    repeat(1, () => dropDuplicateTriangles(draft, context, openings.isOpen));
    const closeJunctions = (share: number): void =>
      repeat(MOST_SPLITS, () => closeTJunctions(draft, openings, share * context.tolerance, context));
    NARROW_REACHES.forEach(closeJunctions);
    repeat(1, () => fillMissingTriangles(draft, openings, context));
    closeJunctions(1);
    if (draft === before || round === MOST_ROUNDS) break;
    const cleaned = dropFlatTriangles(draft, context);
    if (cleaned !== draft) [draft, openings] = [cleaned, findOpenings(cleaned)];
  }
  return { draft, openings, wasOpen };
}
