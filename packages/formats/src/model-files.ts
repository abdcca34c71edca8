import {
  checkModel,
  type CheckModelOptions,
  type FacetedModel,
  meshOfSolids,
  type ModelReport,
  modelOfMesh,
} from '@meshloom/geom-query';
import { type Mesh, MeshloomError } from '@meshloom/mesh-core';
import type { FileOptions } from './format.js';
import { formatOf } from './registry.js';

/** Lets the errors of `action` that name no file name this one. */
export function naming<T>(file: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof MeshloomError) || error.problem.file !== undefined) throw error;
    throw new MeshloomError({ ...error.problem, file });
  }
}

/** The mesh of a file that is wanted as a model. The solids of an STL file become volumes. */
export function readModelMesh(path: string, options: FileOptions = {}): Mesh {
  const format = formatOf(path, 'read');
  const { mesh } = format.read(path, options);
  return format.name === 'stl' ? naming(path, () => meshOfSolids(mesh)) : mesh;
}

/** Reads a DAGMC model from an `.h5m` file, or makes one of an STL file. */
export function readFacetedModel(path: string, options: FileOptions = {}): FacetedModel {
  return naming(path, () => modelOfMesh(readModelMesh(path, options)));
}

/** `checkModel` on an `.h5m` or STL file. */
export function checkModelFile(path: string, options: CheckModelOptions & FileOptions = {}): ModelReport {
  return naming(path, () => checkModel(readModelMesh(path, options), options));
}
