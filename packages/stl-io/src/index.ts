export { decodeStl, type StlDecodeOptions } from './decode.js';
export { encodeStl, type StlEncodeOptions } from './encode.js';
