import { type Mesh, type TagValues } from '@meshloom/mesh-core';
import { maxOf } from '@meshloom/mesh-core/arrays';
import { joinMeshes, storeSkin } from '@meshloom/mesh-core/edit';
import type { Exchange } from '@meshloom/parallel';
import { mapReclaiming } from '@meshloom/parallel/memory';
import { shareAll } from '@meshloom/parallel/messages';
import { combineCopies } from './fields/combine-copies.js';
import { copyRows } from './fields/owners.js';
import { type DistributedMesh, findInterfaces } from './parts/interfaces.js';
import { globalIdsOf, isPrivateTag, withIds } from './parts/part.js';
import { type RowLists, shareRows } from './parts/share-rows.js';
import { markPeriodicEntities } from './periodicity/mark-periodic.js';
import { type PeriodicityRules, STORED_MATCHES } from './periodicity/rules.js';
import { withImagePairs } from './periodicity/image-pairs.js';

/** A part whose vertices have global ids already, in any order. */
export interface PartWithIds {
  readonly part: number;
  readonly mesh: Mesh;
  /** Whole numbers from 0. Copies have the same one. */
  readonly ids: Float64Array;
  /** Of a classified mesh, for each periodic motion: the id of a vertex, the id of its image, and so on. */
  readonly imagePairs?: readonly Float64Array[];
}

/**
 * Makes one mesh of parts whose vertices have global ids. Each rank gives its `ownParts`, and the list is emptied.
 * Copies of a vertex get the owner's fields, and all copies lie on the lowest model entity that any of them names.
 */
export async function connectByIds(
  exchange: Exchange,
  given: PartWithIds[],
  periodicity: PeriodicityRules = STORED_MATCHES,
): Promise<DistributedMesh> {
  const facts = await shareAll(
    exchange,
    given.map(({ ids, imagePairs = [] }) => ({ lastId: maxOf(ids), isPeriodic: imagePairs.length > 0 })),
  );
  const [idBound, isPeriodic] = [maxOf(facts.map(({ lastId }) => lastId)) + 1, facts.some((own) => own.isPeriodic)];
  const rules = isPeriodic ? await withImagePairs(exchange, given, periodicity) : undefined;
  const linked = mapReclaiming(given.splice(0), ({ part, mesh, ids }) => ({
    part,
    mesh: storeSkin(joinMeshes([withIds(mesh, ids)], [ids])),
    remotes: [],
    matches: {},
  }));
  const marked = rules && (await markPeriodicEntities(exchange, linked, idBound, { ...rules, files: [] }));
  const parts = mapReclaiming(linked.splice(0), ({ part, mesh }, k) => ({
    part,
    mesh: marked ? joinMeshes([marked[k]], [globalIdsOf(marked[k])]) : mesh,
  }));
  const connected = await findInterfaces(exchange, {
    parts,
    partCount: facts.length,
    idBound: isPeriodic ? 2 * idBound : idBound,
    isPeriodic,
  });
  await agreeOnModelEntities(exchange, connected);
  await agreeOnFields(exchange, connected);
  return connected;
}

/** A part that touches a model face with just an edge cannot tell that the edge lies on it. */
async function agreeOnModelEntities(exchange: Exchange, { parts }: DistributedMesh): Promise<void> {
  const classified = parts.filter(({ mesh }) => mesh.classification);
  const own = classified.map(({ mesh, interfaces }): RowLists => (row) => [
    mesh.classification?.entityToModel[interfaces.entities[row]] ?? -1,
  ]);
  const modelEntitiesIn = await shareRows(exchange, classified, own);
  classified.forEach(({ part, mesh, interfaces }, k) => {
    const { dimensions, entityToModel } = mesh.classification as NonNullable<Mesh['classification']>;
    interfaces.parts.forEach((holder, row) => {
      if (holder !== part) return;
      entityToModel[interfaces.entities[row]] = copyRows(interfaces, row)
        .map((copy) => modelEntitiesIn[k](copy)[0])
        .reduce((lowest, other) => (dimensions[other] < dimensions[lowest] ? other : lowest));
    });
  });
}

async function agreeOnFields(exchange: Exchange, mesh: DistributedMesh): Promise<void> {
  const fields = mesh.parts.map(
    (part) =>
      new Map(
        part.mesh.tags.flatMap((tag) => {
          const { values, present } = tag.columns.vertex ?? {};
          return values instanceof Float64Array && !present && !isPrivateTag(tag) ? [[tag.name, values] as const] : [];
        }),
      ),
  );
  const names = await shareAll(
    exchange,
    fields.map((own) => [...own.keys()]),
  );
  for (const name of names.reduce((common, own) => common.filter((other) => own.includes(other)))) {
    const values = fields.map((own) => own.get(name) as TagValues);
    await combineCopies(exchange, mesh, values, { by: 'owner' });
  }
}
