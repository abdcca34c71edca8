import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { SYSTEM_PYTHON } from './requirements.ts';

/** The point and cell arrays of a `.vtu` or `.pvtu`, with VTK's own `Volume` and `Area` of each cell. */
export function readWithVtk(path) {
  const script = fileURLToPath(new URL('./read-with-vtk.py', import.meta.url));
  return JSON.parse(execFileSync(SYSTEM_PYTHON, [script, path], { encoding: 'utf8', maxBuffer: 1e9 }));
}
