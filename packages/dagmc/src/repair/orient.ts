import type { ModelDraft } from '@meshloom/geom-query/models';
import type { RepairContext } from './repair-context.js';

/** Swaps the senses of a surface most of which faces the wrong way, and then turns the triangles that still do. */
export function orient(draft: ModelDraft, context: RepairContext): ModelDraft {
  const { log } = context;
  const { model, skins, modelToDraft } = context.surveyOf(draft);
  if (!skins.some(({ hasWrongSenses }) => hasWrongSenses)) return draft;
  const votes = new Int8Array(modelToDraft.length);
  for (const { triangles, senses, rightSenses, isClosed } of skins) {
    const weight = isClosed ? 2 : 1;
    for (let k = 0; k < triangles.length; k++) votes[triangles[k]] += senses[k] === rightSenses[k] ? -weight : weight;
  }
  if (!votes.some((vote) => vote > 0)) return draft;
  const [triangles, surfaces] = [draft.triangles.slice(), [...draft.surfaces]];
  for (const { firstTriangle, triangles: corners } of model.surfaces) {
    const own = votes.subarray(firstTriangle, firstTriangle + corners.length / 3);
    const isSwapped = 2 * own.filter((vote) => vote > 0).length > own.length;
    if (isSwapped) {
      const index = draft.triangleToSurface[modelToDraft[firstTriangle]];
      surfaces[index] = { ...surfaces[index], forward: surfaces[index].reverse, reverse: surfaces[index].forward };
      log.note('sense', draft, modelToDraft[firstTriangle]);
    }
    own.forEach((vote, k) => {
      if (vote > 0 === isSwapped) return;
      const triangle = modelToDraft[firstTriangle + k];
      triangles.subarray(3 * triangle + 1, 3 * triangle + 3).reverse();
      log.note('flipped-triangle', draft, triangle);
    });
  }
  return { ...draft, triangles, surfaces };
}
