import { describesDagmcModel, meshOfGroups } from '@meshloom/dagmc';
import { readMeshFile } from '@meshloom/format-registry';
import {
  checkModel,
  type CheckModelOptions,
  type FacetedModel,
  modelOfMesh,
  type ModelReport,
} from '@meshloom/geom-query';
import {
  type FileOptions,
  findTag,
  type Mesh,
  type MeshFile,
  MeshloomError,
  type ReadMeshOptions,
} from '@meshloom/mesh-core';
import { labelsOfMesh, solidCount } from '@meshloom/mesh-core/mesh';
import { solidsAsModel } from '../dagmc-conversion/stl-solids.js';
import { readStlFiles } from './stl-files.js';
import { stlFilesIn } from './stl-folder.js';

/** Lets the errors of `action` that name no file name this one. */
export function naming<T>(file: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof MeshloomError) || error.problem.file !== undefined) throw error;
    throw new MeshloomError({ ...error.problem, file });
  }
}

/** Whether a mesh that is wanted as a model must first be made one. Named volumes will do, even without materials. */
export function needsMaking(mesh: Mesh): boolean {
  if (describesDagmcModel(mesh)) return true;
  if (findTag(mesh, 'GEOM_SENSE_2') || mesh.sets.some(({ children }) => children?.length)) return false;
  const { groups, patches } = labelsOfMesh(mesh);
  const hasVolumes = solidCount(mesh) > 0 || patches.some(({ boundedBy }) => boundedBy);
  return hasVolumes && groups.some(({ dimension, name }) => dimension === 3 && name);
}

/**
 * Reads a file that is wanted as a model. Solids of STL and CAD files, and `mat:` groups of a mesh, become volumes.
 * Several STL files, or a folder of them, make one model.
 */
export function readAsModel(path: string | readonly string[], options: ReadMeshOptions): MeshFile {
  const solidFiles = typeof path === 'string' ? stlFilesIn(path) : path;
  if (solidFiles.length > 0) return naming(String(path), () => solidsAsModel(readStlFiles(solidFiles, options)));
  const file = readMeshFile(String(path), options);
  return naming(String(path), () => {
    if (file.format === 'stl') return solidsAsModel(file.mesh);
    if (!needsMaking(file.mesh)) return file;
    if (file.format === 'h5m')
      options.onWarning?.(
        `${path} is a mesh that DAGMC cannot run as it is. \`meshloom edit ${path} -o OUT.h5m\` writes its model.`,
      );
    const { mesh, losses } = meshOfGroups(file.mesh);
    return { ...file, mesh, extras: [...file.extras, ...losses] };
  });
}

/** Reads a DAGMC model from an `.h5m` file, or makes one of STL, CAD or a mesh with `mat:` groups. */
export function readFacetedModel(path: string, options: ReadMeshOptions = {}): FacetedModel {
  return naming(path, () => modelOfMesh(readAsModel(path, options).mesh));
}

/** `checkModel` on such a file. */
export function checkModelFile(path: string, options: CheckModelOptions & FileOptions = {}): ModelReport {
  return naming(path, () => checkModel(readAsModel(path, { onWarning: options.onWarning }).mesh, options));
}
