export type { Subdivision } from './cell-writer.js';
export { LayerEdges } from './layer-edges.js';
export { type RefineOptions, refineUniformly } from './refine.js';
export { findSpanEdges, type Span } from './span.js';
export { tetrahedronize, type TetrahedronizeOptions } from './tetrahedronize.js';
