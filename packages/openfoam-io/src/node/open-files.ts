import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { withUnpackedSource } from '@meshloom/mesh-core/node';
import type { OpenPolyMeshFile } from '../decode/decode.js';

/** Opens the files of a polyMesh folder, each of which may be packed. */
export const openFilesIn =
  (folder: string): OpenPolyMeshFile =>
  (name, read) => {
    const file = [name, `${name}.gz`].map((own) => join(folder, own)).find((candidate) => existsSync(candidate));
    return file === undefined ? undefined : withUnpackedSource(file, (source) => read(source, file));
  };
