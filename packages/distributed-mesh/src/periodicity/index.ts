export { type DeclaredPair, matchByGeometry } from './match-by-geometry.js';
export { angleAbout } from './motions.js';
export type { BoundaryPiece, Pairing, PeriodicBoundary } from './periodic-boundary.js';
export type { ActivePairing, Pairings, PeriodicityRules } from './rules.js';
