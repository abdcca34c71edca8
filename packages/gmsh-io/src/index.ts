export type { DecodedGmsh, GmshContent } from './content.js';
export { decodeGmsh } from './decode/decode.js';
export { encodeGmsh, type GmshOptions } from './encode/encode.js';
