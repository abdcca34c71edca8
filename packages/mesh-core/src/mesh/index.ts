export { describeSets } from './describe-sets.js';
export { componentsOf, componentsOfField, kindOf, moveComponents } from './field-kinds.js';
export {
  findFilledPatches,
  groupsOf,
  groupListsOf,
  type GroupWithList,
  listMembers,
  withGroups,
  withModelVertexGroups,
  withPatchesAsGroups,
  withReferences,
} from './groups.js';
export { labelsOfMesh, ownLabelsOf } from './labels-of-mesh.js';
export { LABEL_TAGS, labelsOfSets } from './labels-of-sets.js';
export {
  type Block,
  blockAt,
  blocksOf,
  blocksOfDimension,
  cellVertices,
  entityCount,
  holdsNumbers,
  isLinear,
  requireLinear,
  solidCount,
  topBlocksOf,
} from './mesh.js';
export { ModelEntities } from './model-entities.js';
export { type ModelGroup, parseModelGroups, printModelGroups } from './model-groups.js';
export {
  COMBINED_LAYOUTS,
  inNodeOrder,
  joinCellRuns,
  reorderNodes,
  STANDARD_NODE_ORDER,
  withOrder,
} from './node-order.js';
export { keepNumericTags } from './numeric-tags.js';
export { REFERENCE_TAG } from './reference-tag.js';
export { ALL_KINDS, ALL_SHAPES, byShape, CELL_SHAPES, FACE_SHAPES, FIXED_SHAPES, SOLID_SHAPES } from './shapes.js';
export { meshOfGrid } from './grid.js';
