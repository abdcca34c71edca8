export { LayerEdges } from './layer-edges.js';
export {
  type RefineOptions,
  refineUniformly,
  type Subdivision,
  tetrahedronize,
  type TetrahedronizeOptions,
} from './refine.js';
export { findSpanEdges, type Span } from './span.js';
