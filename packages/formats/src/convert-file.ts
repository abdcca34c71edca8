import { MeshloomError } from '@meshloom/mesh-core';
import type { Conversion, ConvertOptions } from './format.js';
import { lossesOfLabels } from './label-losses.js';
import { formatOf } from './registry.js';

/** Converts between the formats that the names tell. Within one family nothing is lost that the target can encode. */
export function convertFile(from: string, to: string, options: ConvertOptions = {}): Conversion {
  const [source, target] = [formatOf(from, 'read'), formatOf(to, 'write')];
  if (options.version !== undefined && target.name !== 'meshb') {
    throw new MeshloomError({
      file: to,
      reason: 'only libMeshb files have versions to choose from',
      remedy: 'Leave the version out.',
    });
  }
  if (source.name === target.name && source.copy) return source.copy(from, to, options);
  const { mesh, extras, labels } = source.read(from, options);
  if (mesh.coordinates.length === 0)
    throw new MeshloomError({
      file: from,
      reason: 'the file holds no mesh',
      remedy: 'Convert the mesh: the solution beside it goes along.',
    });
  const { files, losses } = target.write(to, mesh, options, labels);
  const lostLabels = labels && !target.takesLabels ? lossesOfLabels(labels) : [];
  return { files, losses: [...extras, ...lostLabels, ...losses] };
}
