export { listSmbParts, readSmb, smbPartPath, writeSmb } from './files.js';
