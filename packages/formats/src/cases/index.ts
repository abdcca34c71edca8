export { groupsOfCase } from './case-groups.js';
export { type Face, type Groups, type Label, namedGroupsOf, orWholeMesh } from './groups.js';
export { nameCase, type NamingOptions, readLinear } from './naming-mesh.js';
