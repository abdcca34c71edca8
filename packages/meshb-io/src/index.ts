export { copyKeywords } from './copy-keywords.js';
export type { Encoding, Keyword, KeywordHeader, Lines, SolutionHeader, UnknownKeyword } from './keyword.js';
export type { MeshbContent, StoredKeyword } from './mesh/content.js';
export { decodeMeshb } from './mesh/decode-mesh.js';
export { encodeMeshb, encodeSolution } from './mesh/encode-mesh.js';
export { fieldNames } from './mesh/read-fields.js';
export { type ListKind, Polyhedra, type RaggedLists, writeLists } from './polyhedra.js';
export { type LinesOf, MeshbReader, type ReadOptions } from './reader.js';
export { MeshbWriter } from './writer.js';
