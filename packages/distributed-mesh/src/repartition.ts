import { type Mesh, MeshloomError } from '@meshloom/mesh-core';
import { holdsNumbers, requireLinear, solidCount } from '@meshloom/mesh-core/mesh';
import { counted } from '@meshloom/mesh-core/text';
import type { Exchange } from '@meshloom/parallel';
import { ownParts } from '@meshloom/parallel/messages';
import { connectParts } from './connect-parts.js';
import { reduceOverParts } from './fields/reduce.js';
import { assignParts } from './partitioning/assign-parts.js';
import type { CellCosts, PartitionMethod } from './partitioning/plan.js';
import type { DistributedMesh, NumberedMesh } from './parts/interfaces.js';
import { migrate, type MigrationOptions } from './parts/migrate.js';

export interface RepartitionOptions {
  /** Default: as many as there are. */
  readonly partCount?: number;
  /** `graph` (default) gives the smallest interfaces. `inertial` bisects by position. */
  readonly method?: PartitionMethod;
  /** The most that the heaviest part may weigh, over the mean. Default 1.03. */
  readonly imbalance?: number;
  /** For each of this rank's parts. Default: a solver's work for each shape, and one cost for all faces. */
  readonly costs?: readonly CellCosts[];
}

const DEFAULT_IMBALANCE = 1.03;
const CELLS_PER_MIGRATION = 1_000_000;
const NO_REFINEMENT = { rounds: 0, keepLayers: false, tetrahedronize: false };

/**
 * Splits the linear volume mesh that rank 0 gives into parts. The global id of a vertex is its index in that mesh. Tags
 * of numbers and the classification come along; sets, groups and other tags do not.
 */
export async function distributeMesh(
  exchange: Exchange,
  whole: Mesh | undefined,
  options: RepartitionOptions & { readonly partCount: number },
): Promise<DistributedMesh> {
  const linked = ownParts(exchange, 1).map((part) => {
    if (!whole) throw new TypeError('Rank 0 must give the mesh.');
    requireLinear(whole);
    const { coordinates, cells, tags, classification } = whole;
    const movable = tags.filter((tag) => holdsNumbers(tag) && !tag.columns.set);
    return { part, mesh: { coordinates, cells, tags: movable, sets: [], classification }, remotes: [], matches: {} };
  });
  return repartitionMesh(exchange, await connectParts(exchange, linked), options);
}

/** Cuts a mesh into new parts, without regard to the present ones. It empties `mesh.parts`, so that they can be freed. */
export async function repartitionMesh(
  exchange: Exchange,
  mesh: DistributedMesh,
  options: RepartitionOptions = {},
): Promise<DistributedMesh> {
  const { partCount = mesh.partCount, method = 'graph', imbalance = DEFAULT_IMBALANCE, costs } = options;
  if (!Number.isInteger(partCount) || partCount < 1) throw new RangeError(`Cannot make ${partCount} parts.`);
  if (mesh.isBare && mesh.partCount > 1) throw new RangeError('Bare parts share no faces, so they cannot be cut anew.');
  const cellCount = await reduceOverParts(
    exchange,
    mesh.parts.map((part) => solidCount(part.mesh)),
    'sum',
  );
  if (partCount > cellCount) {
    throw new MeshloomError({
      reason: `a mesh of ${counted(cellCount, '3-D cell')} cannot make ${counted(partCount, 'part')}`,
      remedy: cellCount > 0 ? 'Ask for fewer parts.' : 'Give a volume mesh.',
    });
  }
  const { cellToPart } = await assignParts(exchange, mesh.parts, {
    partCount,
    method,
    isLocal: false,
    isAfresh: true,
    elementImbalance: imbalance,
    vertexImbalance: Infinity,
    elementsPerMigration: CELLS_PER_MIGRATION,
    pending: NO_REFINEMENT,
    costs,
  });
  return migrateCells(exchange, mesh, cellToPart, { partCount });
}

/** Sends each cell, by solid number, to the part that `cellToPart` names. Every part must get one. It empties `mesh.parts`. */
export async function migrateCells(
  exchange: Exchange,
  mesh: NumberedMesh,
  cellToPart: readonly Int32Array[],
  options: Partial<MigrationOptions> = {},
): Promise<DistributedMesh> {
  const { partCount = mesh.partCount, elementsPerMigration = CELLS_PER_MIGRATION } = options;
  return migrate(exchange, mesh, cellToPart, { partCount, elementsPerMigration });
}
