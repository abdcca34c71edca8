import type { FacetedModel, Volume } from '@meshloom/geom-query';
import { isGraveyard } from '@meshloom/geom-query/models';
import { MeshloomError, type Point } from '@meshloom/mesh-core';
import { emptyBounds, formatPoint, widenBounds } from '@meshloom/mesh-core/geometry';
import { blocksOf, type VoxelJob } from './fill-block.js';

export interface VoxelGrid {
  /** The number of voxels along x, y and z. */
  readonly grid: readonly [number, number, number];
  /** By default the box around all volumes but the graveyard. */
  readonly bounds?: { readonly min: Readonly<Point>; readonly max: Readonly<Point> };
}

export interface VoxelMaterial {
  /** With its density, if the model has it in several. The space in no volume comes last, as `void` or `NAME_comp`. */
  readonly name: string;
  /** For each voxel, with x changing fastest and z slowest. */
  readonly fractions: Float64Array;
  /** Within the grid. */
  readonly volume: number;
}

export interface Voxels extends Required<VoxelGrid> {
  readonly materials: VoxelMaterial[];
  /** How many voxels have fractions that add up to more than 1, because volumes overlap there. */
  readonly overfilled: number;
}

export interface VoxelPlan extends Required<VoxelGrid> {
  readonly job: VoxelJob;
  readonly names: readonly string[];
  readonly complementName: string;
}

/** 4 GB of fractions. */
const MOST_VALUES = 5e8;

export function planVoxels(model: FacetedModel, { grid, bounds = boundsOfModel(model) }: VoxelGrid): VoxelPlan {
  const { min, max } = bounds;
  if (grid.length !== 3 || !grid.every((count) => Number.isInteger(count) && count > 0)) {
    throw new MeshloomError({ reason: `${grid.join()} is no grid`, remedy: 'Give three whole numbers above 0.' });
  }
  if (![0, 1, 2].every((axis) => min[axis] < max[axis] && Number.isFinite(max[axis] - min[axis]))) {
    throw new MeshloomError({ reason: `the box from ${formatPoint(min)} to ${formatPoint(max)} has no volume` });
  }
  const volumeNames = nameMaterials(model.volumes);
  const names = [...new Set(volumeNames)];
  const length = names.length * grid[0] * grid[1] * grid[2];
  if (length > MOST_VALUES) {
    const reason = `${grid.join(' × ')} voxels with ${names.length} materials are more than ${MOST_VALUES / 1e6} million fractions`;
    throw new MeshloomError({ reason, remedy: 'Take a coarser grid, or one part of the model at a time.' });
  }
  const nameToMaterial = new Map(names.map((name, material) => [name, material]));
  const materialOf = (volume?: Volume): number => nameToMaterial.get(volumeNames[volume?.index ?? -1]) ?? -1;
  const surfaces = model.surfaces.filter(({ forward, reverse }) => materialOf(forward) !== materialOf(reverse));
  const count = surfaces.reduce((sum, { triangles }) => sum + triangles.length / 3, 0);
  const job = {
    grid,
    coordinates: sharedDoubles(model.coordinates.length),
    triangles: sharedIntegers(3 * count),
    sides: sharedIntegers(2 * count),
    fractions: sharedDoubles(length + grid[0] * grid[1] * grid[2]),
    totals: sharedDoubles(blocksOf(grid).length * (names.length + 2)),
  };
  for (let axis = 0; axis < 3; axis++) {
    for (let at = axis; at < job.coordinates.length; at += 3)
      job.coordinates[at] = (grid[axis] * (model.coordinates[at] - min[axis])) / (max[axis] - min[axis]);
  }
  let next = 0;
  for (const { triangles, forward, reverse } of surfaces) {
    job.triangles.set(triangles, 3 * next);
    const [behind, ahead] = [materialOf(forward), materialOf(reverse)];
    for (const end = next + triangles.length / 3; next < end; next++) {
      job.sides[2 * next] = behind;
      job.sides[2 * next + 1] = ahead;
    }
  }
  const { material } = model.complement;
  const complementName = material ? `${material}_comp` : names.includes('void') ? 'void_comp' : 'void';
  return { grid, bounds, job, names, complementName };
}

const sharedDoubles = (length: number): Float64Array => new Float64Array(new SharedArrayBuffer(8 * length));
const sharedIntegers = (length: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * length));

/** Once all blocks are filled. */
export function finishVoxels({ grid, bounds, job, names, complementName }: VoxelPlan): Voxels {
  const count = grid[0] * grid[1] * grid[2];
  const voxelSize = [0, 1, 2].reduce((size, axis) => size * (bounds.max[axis] - bounds.min[axis]), 1 / count);
  const totals = new Float64Array(names.length + 2);
  job.totals.forEach((total, at) => (totals[at % totals.length] += total));
  const materials = [...names, complementName].map((name, k): VoxelMaterial => {
    return { name, fractions: job.fractions.subarray(k * count, (k + 1) * count), volume: voxelSize * totals[k] };
  });
  const shown = materials.filter(({ name, volume }) => volume > 0 || name.toLowerCase() !== 'graveyard');
  return { grid, bounds, materials: shown, overfilled: totals[names.length + 1] };
}

function boundsOfModel(model: FacetedModel): Voxels['bounds'] {
  const wanted = model.volumes.every(isGraveyard)
    ? model.volumes
    : model.volumes.filter((volume) => !isGraveyard(volume));
  const boxes = wanted.map((volume) => model.boundsOf(volume)).filter(({ min, max }) => min[0] <= max[0]);
  return boxes.reduce((bounds, { min, max }) => widenBounds(bounds, [...min, ...max]), emptyBounds());
}

function nameMaterials(volumes: readonly Volume[]): string[] {
  const densities = new Map<string | undefined, Set<number | undefined>>();
  for (const { material, density } of volumes)
    densities.set(material, (densities.get(material) ?? new Set()).add(density));
  return volumes.map(({ id, material, density }) => {
    if (material === undefined) return `volume ${id}`;
    return density !== undefined && densities.get(material)?.size !== 1 ? `${material}/rho:${density}` : material;
  });
}
