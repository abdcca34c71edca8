// What meshloom's own packages build on. It is no part of the public interface, and may change in any release.
export { partLoads } from './graph.js';
export * from './steps.js';
export * from './mesh/record-partition.js';
