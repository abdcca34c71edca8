import { predictMemory } from '@meshloom/adapt';
import { forecastRegrowth, regrowLayers, type RegrowOptions } from '@meshloom/layers';
import { countOf, MeshloomError } from '@meshloom/mesh-core';
import { solidCount } from '@meshloom/mesh-core/mesh';
import type { MeshWithLosses } from '../cases/read-linear.js';
import { writeMesh } from '../write/write-mesh.js';
import type { AdaptReport } from './adapt-options.js';

/** `meshloom adapt --regrow-layers`. */
export async function runRegrowth(
  from: string,
  to: string,
  input: MeshWithLosses,
  options: RegrowOptions & { readonly dryRun?: boolean },
): Promise<Omit<AdaptReport, 'seconds'>> {
  if (countOf(input.mesh, 'wedge') === 0)
    throw new MeshloomError({
      file: from,
      reason: 'the mesh has no layers of wedges to grow anew',
      remedy: 'Adapt it without --regrow-layers, and then run "meshloom layers".',
    });
  if (options.dryRun) {
    const forecast = forecastRegrowth(input.mesh, options);
    return {
      ...forecast,
      predictedMemoryBytes: predictMemory(input.mesh, forecast.predictedCells),
      files: [],
      losses: [],
    };
  }
  const { mesh, walls, predictedCells, before, after, losses } = await regrowLayers(input.mesh, options);
  options.signal?.throwIfAborted();
  const written = writeMesh(to, mesh, { onWarning: options.onWarning });
  return {
    predictedCells,
    predictedMemoryBytes: predictMemory(input.mesh, predictedCells),
    before,
    after,
    cells: solidCount(mesh),
    vertices: countOf(mesh, 'vertex'),
    layers: walls,
    ...written,
    losses: [...input.losses, ...losses, ...written.losses],
  };
}
