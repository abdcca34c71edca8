export { createBoxModel } from './box-model.js';
export { deriveModel } from './derive-model.js';
export { parseDmg, printDmg } from './dmg.js';
export {
  type BoundaryUse,
  type Dimension,
  type EntityDescription,
  Model,
  type ModelEntity,
  nameOfEntity,
} from './model.js';
