import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const repositoryPath = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const BIN = repositoryPath('packages/meshloom/bin/meshloom.js');

/** Runs the built command in a folder. */
export const meshloom = (cwd, ...args) =>
  spawnSync(process.execPath, [BIN, ...args], { cwd, encoding: 'utf8', maxBuffer: 1e8 });
