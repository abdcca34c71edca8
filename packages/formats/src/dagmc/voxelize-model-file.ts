import { extname } from 'node:path';
import { csvBytesOfVoxels, meshOfVoxels, repairModel, type Voxels } from '@meshloom/dagmc';
import type { VoxelizeOptions } from '@meshloom/dagmc/node';
import { type FacetedModel, meshOfModel, modelOfMesh } from '@meshloom/geom-query';
import { findUnclosedVolumes, nameAll } from '@meshloom/geom-query/models';
import { type FileOptions, MeshloomError } from '@meshloom/mesh-core';
import { writeFile } from '@meshloom/mesh-core/node';
import { counted } from '@meshloom/mesh-core/text';
import { prepareFormat } from '@meshloom/format-registry';
import { type Conversion, writeMesh, writerOf } from '../write/write-mesh.js';
import { readFacetedModel } from './model-files.js';

export interface VoxelReport extends Conversion, Pick<Voxels, 'grid' | 'bounds'> {
  /** The volume of each within the grid. */
  readonly materials: { readonly name: string; readonly volume: number }[];
}

/** Writes the material fractions of a model's voxels: as `.csv`, or as hexes in any format that holds fields. */
export async function voxelizeModelFile(
  from: string,
  to: string,
  options: VoxelizeOptions & FileOptions,
): Promise<VoxelReport> {
  const { onWarning } = options;
  const isCsv = extname(to).toLowerCase() === '.csv';
  if (!isCsv) await requireFields(to);
  const { voxelizeModel } = await import('@meshloom/dagmc/node');
  const model = readFacetedModel(from, { onWarning });
  const voxels = await voxelizeModel(model, options).catch((error: unknown) => {
    const repaired = repairedCopy(model, from, options);
    if (!repaired) throw error;
    return voxelizeModel(repaired, options);
  });
  if (voxels.overfilled > 0) {
    onWarning?.(
      `the fractions of ${counted(voxels.overfilled, 'voxel')} add up to more than 1, since volumes overlap. Run meshloom check.`,
    );
  }
  if (isCsv) {
    writeFile(to, (sink) => {
      for (const bytes of csvBytesOfVoxels(voxels)) sink(bytes);
    });
  }
  const written = isCsv ? { files: [to], losses: [] } : writeMesh(to, meshOfVoxels(voxels), { onWarning });
  return {
    ...written,
    grid: voxels.grid,
    bounds: voxels.bounds,
    materials: voxels.materials.map(({ name, volume }) => ({ name, volume })),
  };
}

async function requireFields(file: string): Promise<void> {
  await prepareFormat(file, 'write');
  const { holds } = writerOf(file, {});
  if (holds?.anyTag || holds?.fields?.on.includes('cell')) return;
  throw new MeshloomError({ file, reason: 'this format has no fields on cells', remedy: 'Write .csv or .vtu.' });
}

/** A crack or a flipped triangle would spoil a whole row of voxels. Nothing for a model without one. */
function repairedCopy(model: FacetedModel, file: string, { onWarning }: FileOptions): FacetedModel | undefined {
  const ids = Array.from(findUnclosedVolumes(model).keys(), ({ id }) => id);
  if (ids.length === 0) return undefined;
  const repaired = modelOfMesh(repairModel(meshOfModel(model)).mesh);
  for (const [{ id }, reason] of findUnclosedVolumes(repaired)) {
    throw new MeshloomError({
      file,
      reason: `volume ${id} has no inside: ${reason}`,
      remedy: 'Run `meshloom repair` with a larger --tolerance.',
    });
  }
  onWarning?.(
    `the voxels are those of a repaired copy, because of faults in ${nameAll('volume', ids)}. Run meshloom repair.`,
  );
  return repaired;
}
