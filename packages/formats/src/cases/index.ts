export { groupsOfCase } from './case-groups.js';
export { type Face, type Groups, type Label, namedGroupsOf, orWholeMesh } from './groups.js';
export { nameCase, type NamingOptions } from './naming-mesh.js';
export { type MeshWithLosses, readLinear, readMeshToChange } from './read-linear.js';
