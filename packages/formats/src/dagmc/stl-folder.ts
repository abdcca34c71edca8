import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { withFileErrors } from '@meshloom/mesh-core/node';

export const STL_ENDING = /\.stl$/i;

/** The STL files in a folder, by name. None if the path is no folder. */
export function stlFilesIn(path: string): string[] {
  return withFileErrors(path, () => {
    const names = statSync(path, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(path) : [];
    return names
      .filter((name) => STL_ENDING.test(name) && !name.startsWith('.'))
      .sort()
      .map((name) => join(path, name));
  });
}
