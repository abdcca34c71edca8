export { type GmshOutline, openSolids, outlineGmsh, type SolidIndex, type SolidRun } from './decode/solids.js';
