import { listGroups, type ModelDraft, modelOfDraft, type Survey, surveyModel } from '@meshloom/geom-query/models';
import { concatenate, listAt } from '@meshloom/mesh-core/arrays';

/** A draft as the checks see it. A model has its surfaces and volumes in the order of their ids, and a draft in any. */
export interface DraftSurvey extends Survey {
  /** The draft's number of each of the model's triangles. */
  readonly modelToDraft: Int32Array;
}

export function surveyDraft(draft: ModelDraft, vertexToPosition?: Int32Array): DraftSurvey {
  const { surfaces, triangleToSurface } = draft;
  const lists = listGroups(triangleToSurface, surfaces.length);
  const byId = [...surfaces.keys()].sort((a, b) => surfaces[a].id - surfaces[b].id);
  const modelToDraft = concatenate([new Int32Array(0), ...byId.map((surface) => listAt(lists, surface))]);
  return { ...surveyModel(modelOfDraft(draft), vertexToPosition), modelToDraft };
}
