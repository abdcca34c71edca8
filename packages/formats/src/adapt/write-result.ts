import { existsSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import {
  type AdaptationReport,
  adaptToSizes,
  type MetricTagOptions,
  type ParallelAdaptOptions,
  type SizeSources,
} from '@meshloom/adapt';
import { countOf, generateBox, type Mesh, MeshloomError } from '@meshloom/mesh-core';
import { type Conversion, writeMesh, writerOf } from '../write/write-mesh.js';
import { withDraftFolder } from './draft-folder.js';

export type Request = SizeSources & ParallelAdaptOptions & MetricTagOptions;

export interface WrittenAdaptation extends AdaptationReport {
  readonly written: Conversion;
  readonly vertices: number;
}

/** Writes a tiny mesh beside the target, so that a name or a folder that will not do is told before the work. */
export async function tryWriting(to: string): Promise<void> {
  // A folder's writer may need no room beside it.
  if (to.endsWith('/') || !extname(to) || existsSync(join(to, '/'))) return;
  await withDraftFolder(to, async (folder) => {
    const path = join(folder(), basename(to));
    try {
      writeMesh(path, generateBox({ divisions: [1, 1, 1] }), { format: writerOf(to, {}).name });
    } catch (error) {
      throw error instanceof MeshloomError ? new MeshloomError({ ...error.problem, file: to }) : error;
    }
  });
}

/** For the formats that can only be written whole. */
export async function adaptIntoWhole(mesh: Mesh, to: string, request: Request): Promise<WrittenAdaptation> {
  return writeWhole(await adaptToSizes(mesh, request), to, request);
}

export function writeWhole(
  result: AdaptationReport & { mesh: Mesh },
  to: string,
  { signal, onWarning }: Request,
): WrittenAdaptation {
  signal?.throwIfAborted();
  const { mesh, predictedTets, before, after } = result;
  return {
    predictedTets,
    before,
    after,
    written: writeMesh(to, mesh, { onWarning }),
    vertices: countOf(mesh, 'vertex'),
  };
}
