import { initCase } from '@meshloom/chef-partition';
import { counted } from '@meshloom/mesh-core/text';
import { printJson, printWarning } from '../format.js';

export interface InitFlags {
  readonly output?: string;
  readonly model?: string;
  readonly featureAngle?: number;
  readonly compressible?: boolean;
  readonly force?: boolean;
  readonly json?: boolean;
}

export async function init(
  mesh: string,
  { output, model, featureAngle, compressible, force, json }: InitFlags,
): Promise<void> {
  const summary = await initCase(mesh, {
    folder: output,
    modelFile: model,
    featureAngle,
    compressible,
    overwrite: force,
    onWarning: printWarning,
  });
  const { files, faces, regions } = summary;
  if (json) printJson(summary);
  else {
    const counts = `${counted(faces.length, 'face')} and ${counted(regions.length, 'region')}`;
    console.log(`Wrote ${files.settings} and ${files.attributes}, which list ${counts}.`);
    console.log(files.solver ? `Wrote ${files.solver}, for a trial run of the solver.` : 'Left solver.inp as it is.');
    console.log(`Choose the conditions in ${files.attributes}, then run "meshloom chef".`);
  }
}
