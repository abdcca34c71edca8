export { type Assignment, assignParts, type Destinations } from './assign-parts.js';
export type { PartitionMethod, PartitionPlan } from './plan.js';
export { dealPieces } from './deal-pieces.js';
