export { allocate, reset } from './arrays';
export { useDraft } from './draft';
export { pairNearestVertices } from './nearest-vertices';
export { findDuplicates, findOpenEdges } from './openings';
export { boundRuns, hasFold, markNeighbours } from './scans';
export { markPositions, pairEqualVertices, weld } from './welds';
