export type { Exchange, Program } from './exchange.js';
export { consult, deliver, type Letter, ownParts, shareAll } from './parts.js';
export { type ThreadOptions, ThreadTeam } from './threads.js';
