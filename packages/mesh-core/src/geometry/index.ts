export { type Bounds, boundsOfPoints, diagonalOf, emptyBounds, joinBounds, widenBounds } from './bounds.js';
export { CellReader } from './cell-reader.js';
export { measureCells } from './cell-sizes.js';
export { closestOnTriangle, type Weights } from './closest-on-triangle.js';
export {
  areaVectorOf,
  centreOf,
  findInvertedSolid,
  meansOfRows,
  pointAt,
  rowOf,
  solidVolume,
  squaredEdgeLength,
  tetDeterminant,
} from './measure.js';
export {
  AXES,
  composeMotions,
  inverseOf,
  type Motion,
  motionBetween,
  motionOf,
  motionOfLink,
  moveBy,
  rotate,
  shiftOf,
  turnBy,
} from './motions.js';
export { rateCells, tetQuality } from './quality.js';
export {
  across,
  advance,
  angleBetween,
  between,
  cross,
  directionOf,
  distance,
  dot,
  formatPoint,
  meanOf,
  minus,
  norm,
  plus,
  radians,
  scaled,
  squaredDistance,
  unit,
} from './vectors.js';
