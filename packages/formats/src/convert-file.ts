import { MeshloomError } from '@meshloom/mesh-core';
import { editModelFile } from './edit-model-file.js';
import type { Conversion, ConvertOptions, Format } from './format.js';
import { lossesOfLabels } from './label-losses.js';
import { formatOf } from './registry.js';

/** Converts between the formats that the names tell. Within one family nothing is lost that the target can encode. */
export function convertFile(from: string, to: string, options: ConvertOptions = {}): Conversion {
  const [source, target] = [formatOf(from, 'read'), formatOf(to, 'write')];
  requireFitting(options, target, to);
  if (source.name === target.name && source.copy) return source.copy(from, to, options);
  if (source.name === 'stl' && target.name === 'h5m') return editModelFile(from, to, [], options);
  const { mesh, extras, labels } = source.read(from, options);
  if (mesh.coordinates.length === 0)
    throw new MeshloomError({
      file: from,
      reason: 'the file holds no mesh',
      remedy: source.name === 'meshb' ? 'Convert the mesh: the solution beside it goes along.' : undefined,
    });
  const { files, losses } = target.write(to, mesh, options, labels);
  const lostLabels = labels && !target.takesLabels ? lossesOfLabels(labels) : [];
  return { files, losses: [...extras, ...lostLabels, ...losses] };
}

function requireFitting({ version, binary }: ConvertOptions, target: Format, file: string): void {
  if (version !== undefined && target.name !== 'meshb') {
    const reason = 'only libMeshb files have versions to choose from';
    throw new MeshloomError({ file, reason, remedy: 'Leave the version out.' });
  }
  if (binary && target.name !== 'stl') {
    throw new MeshloomError({ file, reason: 'only STL files are binary by choice', remedy: 'Leave that option out.' });
  }
}
