import { prepareFormat } from '@meshloom/format-registry';
import type { Mesh, WriteMeshOptions } from '@meshloom/mesh-core';
import { modelForFormat, type Remarks } from '../dagmc-conversion/for-format.js';
import { type Conversion, writePlainMesh, writerOf } from './write-plain-mesh.js';

export { type Conversion, warnOfSplitGroups, writerOf } from './write-plain-mesh.js';

/** Writes a mesh in the format that the path tells. What is not listed as lost comes back from `readMesh`. */
export function writeMesh(path: string, source: Mesh, options: WriteMeshOptions = {}): Conversion {
  const remarks: Remarks = { losses: [], notes: [] };
  return writePlainMesh(path, modelForFormat(source, writerOf(path, options).name, remarks, options), options, remarks);
}

/** `writeMesh`, also for a format that must load something first. */
export async function writeMeshAsync(path: string, mesh: Mesh, options: WriteMeshOptions = {}): Promise<Conversion> {
  await prepareFormat(path, 'write', options.format);
  return writeMesh(path, mesh, options);
}
