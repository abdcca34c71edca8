export { QueryPool, type QueryPoolOptions } from './query-pool.js';
