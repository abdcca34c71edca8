import { describesDagmcModel, meshOfGroups } from '@meshloom/dagmc';
import { modelOfMesh } from '@meshloom/geom-query';
import { hasGeometrySets, unclosedWarnings, warningsAbout } from '@meshloom/geom-query/models';
import { countOf, type FileOptions, findTag, type Mesh } from '@meshloom/mesh-core';
import { solidCount } from '@meshloom/mesh-core/mesh';
import { takeVolumes } from './stl-solids.js';
import { withModelFields } from './vtk-fields.js';

/** What a conversion has to tell beside its files. */
export interface Remarks {
  readonly losses: string[];
  readonly notes: string[];
}

/**
 * A DAGMC model, or a mesh that describes one, in the form that a format has for a model. Any other mesh stays as it is,
 * and so does a volume mesh in a format other than `.h5m`.
 */
export function modelForFormat(source: Mesh, format: string, remarks: Remarks, { onWarning }: FileOptions): Mesh {
  const isWanted = format === 'h5m' || (['stl', 'vtk'].includes(format) && solidCount(source) === 0);
  const { mesh, losses } =
    isWanted && describesDagmcModel(source) ? meshOfGroups(source) : { mesh: source, losses: [] };
  remarks.losses.push(...losses);
  if (format === 'h5m' && mesh !== source) {
    const model = modelOfMesh(mesh);
    for (const warning of [...warningsAbout(model), ...unclosedWarnings(model)]) onWarning?.(warning);
  }
  if (format === 'vtk' && findTag(mesh, 'GEOM_SENSE_2') && hasGeometrySets(mesh)) return withModelFields(mesh, remarks);
  const solids = format === 'stl' && hasGeometrySets(mesh) ? takeVolumes(modelOfMesh(mesh)) : undefined;
  if (!solids || countOf(solids.mesh, 'triangle') === 0) return mesh;
  remarks.losses.push(...solids.losses);
  return solids.mesh;
}
