import type { Mesh } from '@meshloom/mesh-core';
import type { FileOptions } from './format.js';
import { formatOf } from './registry.js';

/** Reads a file of any known format. The parts of an `.smb` mesh or a PHASTA case are joined. */
export function readMesh(path: string, options: FileOptions = {}): Mesh {
  return formatOf(path, 'read').read(path, options).mesh;
}
