import { isImported, readModel, type RunPaths } from '@meshloom/chef-partition/internal';
import { filesOf, readModelledMesh } from '@meshloom/formats/internal';
import { type Mesh, MeshloomError } from '@meshloom/mesh-core';
import { readSmb } from '@meshloom/smb-io/node';
import type { NamedModel } from './model-names.js';

export interface RunModel extends NamedModel {
  /** The parts of a mesh that is classified on the model, one at a time. */
  readonly meshes: Iterable<Mesh>;
}

function* readSmbParts(meshName: string): Generator<Mesh> {
  for (const file of filesOf(meshName)) yield readSmb(file).mesh;
}

/** The model whose entities a run's `.spj` names, and the run's input mesh. */
export async function readRunModel({ meshName, modelFile, featureAngle }: RunPaths): Promise<RunModel> {
  if (isImported(meshName)) {
    const { model, groups, mesh } = readModelledMesh(meshName, { featureAngle });
    return { model, groups, meshes: [mesh] };
  }
  if (modelFile === undefined) throw new MeshloomError({ reason: 'adapt.inp has no modelFileName' });
  return { ...(await readModel(modelFile)), meshes: readSmbParts(meshName) };
}
