export { type DecodedSmbPart, type DecodeOptions, decodeSmb } from './decode.js';
export { encodeSmb } from './encode.js';
export type { PeerList, SmbHeader, SmbMetadata, SmbPart } from './layout.js';
