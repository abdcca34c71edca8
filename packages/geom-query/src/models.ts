// For packages that make, change or describe DAGMC models.
export { type Facets, facetsOf, findDegenerate, measureFacets } from './check/facets.js';
export { checkGeometry, type GeometryFaults } from './check/check-model.js';
export { type EdgeChoice, findPositions, groupSides, nextSide, triangleOfSide } from './check/edges.js';
export { findMissingLinks, findUnclosedVolumes } from './check/check-skins.js';
export { nameAll } from './check/problem.js';
export type { OrientedSkin } from './check/shells.js';
export type { Shell } from './check/skin.js';
export { type Survey, surveyModel, traceSkins } from './check/survey.js';
export { chooseTolerance, sizeOfModel, type Tolerance } from './check/tolerance.js';
export {
  draftOfMesh,
  draftOfModel,
  type DraftSurface,
  type DraftVolume,
  groupsOfNames,
  type ModelDraft,
  modelOfDraft,
} from './draft/draft.js';
export { meshOfDraft } from './draft/mesh-of-draft.js';
export { statedTolerance, TEXT_BYTES } from './draft/set-tags.js';
export { findVolumes } from './edit/materials.js';
export { parseSolidName, type SolidName } from './edit/solid-names.js';
export { unclosedWarnings, warningsAbout } from './edit/warnings.js';
export { arrayKernel } from './kernel/array-kernel.js';
export { listGroups } from './kernel/index-maps.js';
export type { GroupOutline } from './model/entities.js';
export { type GroupMaterial, isGraveyard, materialOfName } from './model/materials.js';
export { hasGeometrySets, requireGeometrySets } from './model/model-of-mesh.js';
export { BOUNDARY_KINDS, boundaryOfName, isBoundaryName, temperatureOfName } from './model/properties.js';
export { splitQuads } from './model/triangles-of-set.js';
