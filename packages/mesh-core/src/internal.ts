// What meshloom's own packages build on. It is no part of the public interface, and may change in any release.
export * from './adjacency.js';
export * from './bounds.js';
export { BOX_ENTITIES, type BoxEntity } from './box.js';
export { bytesOf } from './bytes.js';
export * from './corner-positions.js';
export * from './describe-sets.js';
export * from './disjoint-sets.js';
export * from './entity-table.js';
export { counted, printable } from './errors.js';
export * from './identify-copies.js';
export * from './index-arrays.js';
export * from './join.js';
export { centreOf, findInvertedSolid, meansOfRows, pointAt, rowOf, solidVolume, tetDeterminant } from './measure.js';
export {
  type Block,
  blockAt,
  blocksOf,
  cellVertices,
  entityCount,
  holdsNumbers,
  isLinear,
  requireLinear,
  solidCount,
} from './mesh.js';
export * from './model-entities.js';
export * from './numeric-tags.js';
export * from './part-folders.js';
export * from './rearrange.js';
export * from './reference-tag.js';
export { numberByFirstUse, sortSolids } from './reorder.js';
export * from './select.js';
export { ALL_KINDS, ALL_SHAPES, byShape, CELL_SHAPES, FACE_SHAPES, FIXED_SHAPES, SOLID_SHAPES } from './shapes.js';
export * from './space-filling-order.js';
export * from './split.js';
export * from './suggest.js';
export { adviseOnNumber, isUtf16, parseNumber, splitLines, splitWords } from './text.js';
export * from './transfer.js';
export * from './vectors.js';
export * from './xml.js';
export * from './weld.js';
export * from './partition-triangles.js';
export * from './box-tree.js';
export { describeProblem } from './errors.js';
export { decodeText } from './text.js';
