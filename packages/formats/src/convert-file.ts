import { meshOfSolids } from '@meshloom/geom-query';
import { MeshloomError } from '@meshloom/mesh-core';
import { counted } from '@meshloom/mesh-core/internal';
import type { Conversion, ConvertOptions, Format, Reading } from './format.js';
import { lossesOfLabels } from './label-losses.js';
import { naming } from './model-files.js';
import { formatOf } from './registry.js';

/** Converts between the formats that the names tell. Within one family nothing is lost that the target can encode. */
export function convertFile(from: string, to: string, options: ConvertOptions = {}): Conversion {
  const [source, target] = [formatOf(from, 'read'), formatOf(to, 'write')];
  requireFitting(options, target, to);
  if (source.name === target.name && source.copy) return source.copy(from, to, options);
  const reading = source.read(from, options);
  const becomesModel = source.name === 'stl' && target.name === 'h5m';
  const { mesh, extras, labels } = becomesModel ? naming(from, () => asModel(reading)) : reading;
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

function asModel({ mesh }: Reading): Reading {
  const vertices = mesh.cells.triangle?.vertices ?? [];
  let collapsed = 0;
  for (let at = 0; at < vertices.length; at += 3) {
    const [a, b, c] = [vertices[at], vertices[at + 1], vertices[at + 2]];
    if (a === b || b === c || c === a) collapsed++;
  }
  return {
    mesh: meshOfSolids(mesh),
    extras: collapsed > 0 ? [`${counted(collapsed, 'triangle')} with coinciding corners`] : [],
  };
}
