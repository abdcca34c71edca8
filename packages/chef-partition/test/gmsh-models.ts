import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { repositoryPath } from '../../../tools/test/command.ts';
import { scratchFolder } from '../../../tools/test/folders.ts';
import { writeSettings } from '../../../tools/test/run-folder.ts';

/** A run folder with `mesh.msh`, which Gmsh makes of a script in `models/`. */
export function meshedFolder(script, { spj = '', options = [], ...settings } = {}) {
  const folder = scratchFolder();
  const path = isAbsolute(script) ? script : repositoryPath(`packages/chef-partition/test/models/${script}.geo`);
  execFileSync('gmsh', [path, '-3', '-v', '1', ...options, '-o', join(folder, 'mesh.msh')], { stdio: 'pipe' });
  writeFileSync(join(folder, 'geom.spj'), spj);
  useSettings(folder, settings);
  return folder;
}

export function useSettings(folder, settings) {
  writeSettings(folder, {
    modelFileName: undefined,
    meshFileName: 'mesh.msh',
    outMeshFileName: undefined,
    ...settings,
  });
}
