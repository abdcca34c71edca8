// What meshloom's own packages build on. It is no part of the public interface, and may change in any release.
export { BOUNDARY_TURNS, ELEMENT_ORDER } from './element-types.js';
export { ANGLE_SLOT, PERIODIC_BIT } from './geombc.js';
export { type PhtOptions, printPht } from './pht.js';
