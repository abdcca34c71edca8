import {
  type AdaptationReport,
  adaptToSizes,
  type MetricTagOptions,
  type ParallelAdaptOptions,
  type SizeSources,
} from '@meshloom/adapt';
import { countOf, type Mesh } from '@meshloom/mesh-core';
import { type Conversion, writeMesh } from '../write/write-mesh.js';

export type Request = SizeSources & ParallelAdaptOptions & MetricTagOptions;

export interface WrittenAdaptation extends AdaptationReport {
  readonly written: Conversion;
  readonly vertices: number;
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
