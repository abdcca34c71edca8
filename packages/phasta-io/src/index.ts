export type { CaseProblem, CaseProblemKind } from './check/findings.js';
export { decodeGeombc } from './decode-geombc.js';
export { BOUNDARY_TURNS, ELEMENT_ORDER } from './element-types.js';
export { encodeGeombc } from './encode-geombc.js';
export {
  ANGLE_SLOT,
  type BoundaryBlock,
  type ElementBlock,
  type EssentialTable,
  type Geombc,
  PERIODIC_BIT,
  type Task,
} from './geombc.js';
export { type PhtOptions, printPht } from './pht.js';
export { decodeRestart, encodeRestart, type Field, type Restart, type RestartOptions } from './restart.js';
