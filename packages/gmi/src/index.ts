export { createBoxModel } from './box-model.js';
export { type DerivedModel, deriveModel, type DeriveOptions } from './derive-model.js';
export { followLabels } from './derive/follow-labels.js';
export { labelsOfMesh } from './derive/labels-of-mesh.js';
export { type MeasuredGroup, measureGroups } from './derive/measure-groups.js';
export { type ModelGroup, parseModelGroups, printModelGroups } from './derive/model-groups.js';
export { parseDmg, printDmg } from './dmg.js';
export {
  type BoundaryUse,
  type Dimension,
  type EntityDescription,
  Model,
  type ModelEntity,
  nameOfEntity,
} from './model.js';
