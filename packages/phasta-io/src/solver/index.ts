// What the solver's tables mean, and what it cannot take.
export { BOUNDARY_TURNS, ELEMENT_ORDER, leadingPositions } from '../element-types.js';
export { ANGLE_SLOT, PERIODIC_BIT, VELOCITY_BITS, VELOCITY_SLOT } from '../geombc.js';
export { carriesFlow, findHazards, hasTooManyBlocks, joinHazards, type PartHazards } from './find-hazards.js';
export { describeHazard, type Hazard, type SolverInput } from './hazards.js';
export { meshOfPart, sortedBoundary } from './part-mesh.js';
export { listQuantities, splitFields } from './quantities.js';
