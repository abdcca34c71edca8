export { FaceAssembler, type FaceAssembly } from './assemble-faces.js';
export { type Assembly, assembleMesh } from './assemble.js';
export { batchesOfAxis } from './axes.js';
export { type CellsOfType, nodesOfCells, splitByGroup, splitByType } from './cells-by-type.js';
export { curlAlike } from './curl.js';
export {
  type BlockSize,
  type Element,
  type ElementBlock,
  ElementList,
  type ElementRun,
  type ElementShape,
} from './element-list.js';
export { cornersOfFace, FaceList, type Faces, lengthened } from './face-list.js';
export { freeName } from './free-name.js';
export { toIndices } from './indices.js';
export { pairPeriodicFaces } from './periodic-faces.js';
export { assembleFields, type Scalar, type ScalarPiece, splitFields, valuesOfScalar } from './scalars.js';
export { facesOfCollapsed, hasCollapsedCell, solidOfFaces, standardSide } from './standard-shapes.js';
