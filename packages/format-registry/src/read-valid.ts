import { statSync } from 'node:fs';
import {
  type FileOptions,
  type Mesh,
  type MeshFile,
  MeshloomError,
  type ReadMeshOptions,
  validateMesh,
} from '@meshloom/mesh-core';
import { counted, describeProblem } from '@meshloom/mesh-core/text';
import { describeTurned, findEmptyGroups } from '@meshloom/mesh-core/validation';
import { readMeshFile, type ReadMeshFile } from './read.js';
import { formatOf } from './registry.js';

/** A larger file of a format that streams is described and copied in bounded memory, so without a look at its cells. */
const LARGEST_HELD_FILE = 2 ** 26;

/** `readMeshFile`, for a mesh that must pass `validateMesh`. Mirrored cells are turned, and misshapen ones are a warning. */
export function readValidMeshFile(path: string, options: ReadMeshOptions = {}): ReadMeshFile {
  const file = readMeshFile(path, options);
  const { mesh, turned } = review(file.mesh, path, options);
  if (turned > 0) options.onWarning?.(describeProblem({ file: path, reason: describeTurned(turned) }));
  return { ...file, mesh };
}

/**
 * Validates a file that is summarized or copied as it stands, which tells of its other faults. Gives the mesh only if
 * some of its cells had to be turned.
 */
export function validateMeshFile(path: string, options: ReadMeshOptions = {}): Mesh | undefined {
  const file = inspectMeshFile(path, options);
  return file?.turned ? file.mesh : undefined;
}

/** `validateMeshFile`, which gives all that it has read, with the reader's `warnings` untold. Nothing if it read nothing. */
export function inspectMeshFile(
  path: string,
  options: ReadMeshOptions = {},
): (MeshFile & { readonly turned: number; readonly warnings: readonly string[] }) | undefined {
  const format = formatOf(path, 'read');
  const stats = statSync(path, { throwIfNoEntry: false });
  // A pipe can be read only once.
  if (format.summarize && !(stats?.isFile() && stats.size <= LARGEST_HELD_FILE)) return undefined;
  if (stats?.isFIFO()) return undefined;
  const warnings: string[] = [];
  let file: MeshFile;
  try {
    file = format.read(path, { step: options.step, onWarning: (message) => warnings.push(message) });
  } catch (error) {
    if (error instanceof MeshloomError) return undefined;
    throw error;
  }
  const { mesh, turned } = review(file.mesh, path, options);
  const reason = `${counted(turned, 'cell has its', 'cells have their')} corners in mirror order`;
  const remedy = 'chef turns them, as does converting to another format.';
  if (turned > 0) options.onWarning?.(describeProblem({ file: path, reason, remedy }));
  return { ...file, mesh, turned, warnings };
}

function review(mesh: Mesh, file: string, { onWarning }: FileOptions): ReturnType<typeof validateMesh> {
  const validated = validateMesh(mesh, { file, onMisshapen: (message) => onWarning?.(message) });
  const empty = findEmptyGroups(mesh);
  if (empty?.areAllLost) onWarning?.(describeProblem({ ...empty, file }));
  return validated;
}
