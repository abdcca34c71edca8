export { allocate, reset } from './arrays';
export { pairWithCurves } from './curve-vertices';
export { useDraft } from './draft';
export { pairNearestVertices } from './nearest-vertices';
export { findDuplicates, findOpenEdges } from './openings';
export { findPatches, visitTwins } from './outer-triangles';
export { boundRuns, hasFold, markNeighbours } from './scans';
export { markPositions, pairEqualVertices, weld } from './welds';
