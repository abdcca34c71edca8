export type { ThreadOptions } from './crew.js';
export type { Exchange, Program } from './exchange.js';
export type { Cluster } from './mpi/cluster.js';
export { isFirstOnMachine, joinCluster } from './mpi/join.js';
export { consult, deliver, type Letter, ownParts, shareAll } from './parts.js';
export { ThreadTeam } from './threads.js';
