export type { Exchange, Program } from './exchange.js';
export { consult, deliver, type Letter, ownParts, shareAll } from './parts.js';
export { runOnThreads, type ThreadOptions } from './threads.js';
