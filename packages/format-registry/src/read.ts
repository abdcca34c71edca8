import { type Mesh, type MeshFile, MeshloomError, type ReadMeshOptions } from '@meshloom/mesh-core';
import { reorderNodes, STANDARD_NODE_ORDER } from '@meshloom/mesh-core/mesh';
import { validateArrays } from '@meshloom/mesh-core/validation';
import { recognizeFile } from './recognize-file.js';
import { findFormat, formatOf, listFormats, prepareFormat } from './registry.js';

/** Reads a file of any known format. The parts of an `.smb` mesh or a PHASTA case are joined. */
export function readMesh(path: string, options: ReadMeshOptions = {}): Mesh {
  return readMeshFile(path, options).mesh;
}

/** `readMesh`, also for a format that must load something first. */
export async function readMeshAsync(path: string, options: ReadMeshOptions = {}): Promise<Mesh> {
  await prepareFormat(path, 'read');
  return readMesh(path, options);
}

export type ReadMeshFile = MeshFile & { readonly format: string; readonly extras: readonly string[] };

/**
 * `readMesh`, with the name of the format and what else the file tells. The mesh has passed `validateArrays`, and may
 * still be tangled: `readValidMeshFile` checks that too.
 */
export function readMeshFile(path: string, options: ReadMeshOptions = {}): ReadMeshFile {
  const { checked, ...file } = readByNameOrContent(path, options);
  validateArrays(file.mesh, path, checked);
  const { mesh, losses } = reorderNodes(file.mesh, STANDARD_NODE_ORDER);
  return { ...file, mesh, extras: [...(file.extras ?? []), ...losses] };
}

/** A file that its name misleads about is read as what it is, or else named for that. */
function readByNameOrContent(path: string, options: ReadMeshOptions): MeshFile & { readonly format: string } {
  try {
    const format = formatOf(path, 'read');
    return { ...format.read(path, options), format: format.name };
  } catch (error) {
    const content = error instanceof MeshloomError ? recognizeFile(path) : undefined;
    if (!content) throw error;
    const { name, extension, remedy } = content;
    const [named, actual] = [
      findFormat(path, 'read'),
      listFormats().find((own) => own.extensions.includes(extension ?? '')),
    ];
    if (named && (named === actual || content.alsoNamed?.test(path))) throw error;
    const file = actual && formatOf(path, 'read', actual.name).read(path, options);
    if (!actual || !file?.mesh.coordinates.length) {
      const reason = `this is ${name}${file ? ', and holds no mesh' : ''}`;
      throw new MeshloomError({ file: path, reason, remedy: remedy ?? 'Check the path.' });
    }
    options.onWarning?.(`${path}: this is ${name}, and is read as one.`);
    return { ...file, format: actual.name };
  }
}
