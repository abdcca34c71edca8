import type { Mesh } from '@meshloom/mesh-core';
import { remembered } from '@meshloom/mesh-core/arrays';
import { entityCount, topBlocksOf } from '@meshloom/mesh-core/mesh';
import { findPartition } from '@meshloom/partition/records';
import type { Legend } from '../legend.js';

/** The part of each cell, if the mesh as it was `read` holds a partition. `shown` has the same cells in the same order. */
export function labelParts(read: Mesh, shown: Mesh, legend: Legend): Int32Array | undefined {
  const cellToPart = findPartition(read);
  if (!cellToPart) return undefined;
  const entityToGroup = new Int32Array(entityCount(shown)).fill(-1);
  const groupOf = remembered((id: number) => legend.addPart(id + 1, id));
  let cell = 0;
  for (const { first, count } of topBlocksOf(shown)) {
    for (let entity = first; entity < first + count; entity++) entityToGroup[entity] = groupOf(cellToPart[cell++]);
  }
  return entityToGroup;
}
