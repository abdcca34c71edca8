import type { Mesh } from '@meshloom/mesh-core';
import { accumulate } from '@meshloom/mesh-core/arrays';
import { joinMeshes, storeSkin } from '@meshloom/mesh-core/edit';
import type { Exchange } from '@meshloom/parallel';
import { mapReclaiming } from '@meshloom/parallel/memory';
import { shareAll } from '@meshloom/parallel/messages';
import { type DistributedMesh, findInterfaces } from './parts/interfaces.js';
import { globalIdsOf, INTERFACE_TAG, withIds, withoutTags } from './parts/part.js';

/** What a part has become. Its interfaces must be as they were. */
export interface ChangedPart {
  readonly mesh: Mesh;
  /** For each vertex, its index in the part before, or -1 if it is new. */
  readonly vertexNewToOld: Int32Array;
}

/**
 * Puts a changed mesh in the place of each of this rank's parts, as after remeshing their insides. Old vertices keep
 * their global ids and new ones get the next. Vertices are then sorted by id. Periodic images stay if the changed
 * meshes have kept the parts' tags.
 */
export async function replaceMeshes(
  exchange: Exchange,
  before: DistributedMesh,
  changes: readonly ChangedPart[],
): Promise<DistributedMesh> {
  const newCounts = changes.map(({ vertexNewToOld }) => vertexNewToOld.filter((old) => old < 0).length);
  const firstIds = Float64Array.from([before.idBound, ...(await shareAll(exchange, newCounts))]);
  accumulate(firstIds);
  const parts = mapReclaiming(before.parts, ({ part, mesh: old }, k) => {
    const [{ mesh, vertexNewToOld }, oldIds] = [changes[k], globalIdsOf(old)];
    let nextId = firstIds[part];
    const ids = Float64Array.from(vertexNewToOld, (vertex) => (vertex < 0 ? nextId++ : oldIds[vertex]));
    return {
      part,
      mesh: joinMeshes(
        [
          storeSkin(
            withIds(
              withoutTags(mesh, ({ name }) => name === INTERFACE_TAG),
              ids,
            ),
          ),
        ],
        [ids],
      ),
    };
  });
  return findInterfaces(exchange, { ...before, parts, idBound: firstIds[before.partCount] });
}
