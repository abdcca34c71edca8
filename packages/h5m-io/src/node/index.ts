export { readH5m, updateH5m, withH5m, writeH5m, writeH5mTables } from './files.js';
