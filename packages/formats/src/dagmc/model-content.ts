import { extname } from 'node:path';
import { meshOfGroups } from '@meshloom/dagmc';
import { requireGeometrySets } from '@meshloom/geom-query/models';
import type { ReadMeshOptions } from '@meshloom/mesh-core';
import { readH5m } from './h5m-files.js';
import { naming, needsMaking, readAsModel } from './model-files.js';

/** A model with what else its `.h5m` file has, and what was lost on the way to it. */
export type ModelContent = ReturnType<typeof readH5m> & { readonly notes?: readonly string[] };

export const isH5m = (path: string): boolean => extname(path).toLowerCase() === '.h5m';

/** Reads a model in order to write it again. */
export function readContent(path: string | readonly string[], options: ReadMeshOptions): ModelContent {
  const content = typeof path === 'string' && isH5m(path) ? readWholeH5m(path) : readOtherFormat(path, options);
  naming(String(path), () => requireGeometrySets(content.mesh));
  return content;
}

function readWholeH5m(path: string): ModelContent {
  const content = readH5m(path);
  if (!needsMaking(content.mesh)) return content;
  const { mesh, losses } = naming(path, () => meshOfGroups(content.mesh));
  return { ...content, mesh, losses: [...(content.losses ?? []), ...losses] };
}

function readOtherFormat(path: string | readonly string[], options: ReadMeshOptions): ModelContent {
  const { mesh, extras = [], details } = readAsModel(path, options);
  return { mesh, losses: [...extras], notes: details?.notes };
}
