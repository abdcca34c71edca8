// What meshloom's own packages build on. It is no part of the public interface, and may change in any release.
export { isImported, readModel } from './job/load-domain.js';
export { locateInputs, type RunPaths } from './job/locate-inputs.js';
