export { type EmptyGroups, findEmptyGroups } from './empty-groups.js';
export { curlOf } from './folded-faces.js';
export { MIRRORS, orientSolids } from './orient-solids.js';
export { describeUnjoined, findUnjoined, type Unjoined } from './unjoined-faces.js';
export { validateArrays } from './validate-arrays.js';
export { describeTurned } from './validate-mesh.js';
