export type { DecodedVtk } from './read/decode-pieces.js';
export { decodeVtk } from './read/decode-vtk.js';
export { encodeLegacyVtk, type LegacyVtkOptions } from './write/encode-legacy.js';
export { encodeVtu, type VtuOptions } from './write/encode-vtu.js';
export { printPvtu, type VtuLayout } from './write/encode-xml.js';
