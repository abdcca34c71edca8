import { voxelizeModelFile } from '@meshloom/formats/dagmc';
import type { Point } from '@meshloom/mesh-core';
import { formatPoint } from '@meshloom/mesh-core/geometry';
import { printWarning, reportConversion } from '../format.js';
import { printTable } from '../tables.js';

export interface VoxelizeFlags {
  readonly output: string;
  readonly grid: Point;
  readonly bounds?: readonly number[];
  readonly threads?: number;
  readonly json?: boolean;
}

export async function voxelize(
  model: string,
  { output, json, bounds: corners, ...options }: VoxelizeFlags,
): Promise<void> {
  const box = corners && { min: corners.slice(0, 3) as Point, max: corners.slice(3) as Point };
  const report = await voxelizeModelFile(model, output, { ...options, bounds: box, onWarning: printWarning });
  reportConversion(report, output, json);
  if (json) return;
  const { grid, bounds, materials } = report;
  console.log(`${grid.join(' × ')} voxels from ${formatPoint(bounds.min)} to ${formatPoint(bounds.max)}:`);
  printTable(
    ['material', 'volume'],
    materials.map(({ name, volume }) => [name, String(Number(volume.toPrecision(7)))]),
  );
}
