// What meshloom's own packages build on. It is no part of the public interface, and may change in any release.
export * from './format.js';
export * from './periodic-matches.js';
export * from './read-modelled-mesh.js';
export * from './registry.js';
export * from './simplify.js';
export * from './smb.js';
export { readAsModel } from './model-files.js';
