import {
  checkModel,
  type CheckModelOptions,
  type FacetedModel,
  type ModelReport,
  modelOfMesh,
} from '@meshloom/geom-query';
import { MeshloomError } from '@meshloom/mesh-core';
import type { FileOptions, Reading } from './format.js';
import { formatOf } from './registry.js';
import { solidsAsModel } from './stl.js';

/** Lets the errors of `action` that name no file name this one. */
export function naming<T>(file: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof MeshloomError) || error.problem.file !== undefined) throw error;
    throw new MeshloomError({ ...error.problem, file });
  }
}

/** Reads a file that is wanted as a model. The solids of an STL file become volumes. */
export function readAsModel(path: string, options: FileOptions): Reading {
  const format = formatOf(path, 'read');
  const reading = format.read(path, options);
  return format.name === 'stl' ? naming(path, () => solidsAsModel(reading.mesh)) : reading;
}

/** Reads a DAGMC model from an `.h5m` file, or makes one of an STL file. */
export function readFacetedModel(path: string, options: FileOptions = {}): FacetedModel {
  return naming(path, () => modelOfMesh(readAsModel(path, options).mesh));
}

/** `checkModel` on an `.h5m` or STL file. */
export function checkModelFile(path: string, options: CheckModelOptions & FileOptions = {}): ModelReport {
  return naming(path, () => checkModel(readAsModel(path, options).mesh, options));
}
