import type { ByteSink, CellShape, Mesh } from '@meshloom/mesh-core';
import { zlibSync } from 'fflate';
import { encodeXml, type VtuLayout } from './encode-xml.js';
import { gridOfMesh } from './grid-of-mesh.js';

export interface VtuOptions {
  /** The shapes to write. Default: all stored cells. */
  readonly shapes?: readonly CellShape[];
}

/** Writes a binary, compressed `.vtu` file. Tags become point and cell data, and so does the cells' classification. */
export function encodeVtu(mesh: Mesh, sink: ByteSink, options: VtuOptions = {}): VtuLayout {
  return encodeXml(gridOfMesh(mesh, options.shapes), sink, (bytes) => zlibSync(bytes, { level: 1 }));
}
