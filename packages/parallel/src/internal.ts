// What meshloom's own packages build on. It is no part of the public interface, and may change in any release.
export { isFirstOnMachine } from './mpi/join.js';
export * from './parts.js';
export * from './reclaim.js';
