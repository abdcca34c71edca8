// AssemblyScript. It has no heap and no static data, so any number of instances can share one memory.
export { buildTree } from './build';
export { castRay } from './cast-ray';
export { findNearest } from './find-nearest';
export { useScratch } from './scratch';
