export { type DerivedBlock, deriveMesh, inheritTags, type Midpoints } from './derive-mesh.js';
export { pickRows, rearrange, translateHandles } from './rearrange.js';
