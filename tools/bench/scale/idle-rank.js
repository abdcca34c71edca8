// A rank that does no work: what it takes is Node's own, and MPI's.
import { joinCluster } from '../../../packages/parallel/dist/index.js';

const cluster = await joinCluster();
await cluster.run(new URL('data:text/javascript,export default () => 0'), undefined, { threads: 1 });
await cluster.leave(0);
