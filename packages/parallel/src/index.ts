export type { Cluster } from './cluster.js';
export type { Exchange, Program } from './exchange.js';
export { joinCluster } from './mpi/join.js';
export type { ThreadOptions } from './thread-options.js';
export { ThreadTeam } from './threads.js';
