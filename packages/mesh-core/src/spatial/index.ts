export { BoxTree } from './box-tree.js';
export { identifyCopies, keysOfCopies, type LinkedVertices, type VertexCopies } from './identify-copies.js';
export { type Locator, locatorOf } from './locator.js';
export { type NearestTriangle, searchTriangles } from './nearest-triangle.js';
export { weldPoints } from './weld.js';
