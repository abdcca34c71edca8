import { countOf, type Mesh, MeshloomError, type Tag } from '@meshloom/mesh-core';
import { accumulate, gather, lowerBound } from '@meshloom/mesh-core/arrays';
import { joinMeshes, selectCells, storeSkin } from '@meshloom/mesh-core/edit';
import { formatPoint, pointAt } from '@meshloom/mesh-core/geometry';
import { byShape, CELL_SHAPES, solidCount } from '@meshloom/mesh-core/mesh';
import { deriveMesh } from '@meshloom/mesh-core/transfer';
import type { Exchange } from '@meshloom/parallel';
import { mapReclaiming } from '@meshloom/parallel/memory';
import { deliver, shareAll } from '@meshloom/parallel/messages';
import { excessDistance } from './parts/copy-distance.js';
import { type DistributedMesh, findInterfaces, type NumberedMesh } from './parts/interfaces.js';
import { globalIdsOf, ID_TAG, type LinkedPart, withIds } from './parts/part.js';
import { markPeriodicEntities } from './periodicity/mark-periodic.js';
import { type PeriodicityRules, STORED_MATCHES } from './periodicity/rules.js';

export interface ConnectOptions {
  /** The file of each part, for messages. */
  readonly files?: readonly string[];
  /** Picks the tags whose values every copy of a vertex takes from its master, in the part with the fewest cells. */
  readonly followsMaster?: (tag: Tag) => boolean;
  /** Default: the matches that the parts store. */
  readonly periodicity?: PeriodicityRules;
  /** Spares a search, if each part stores the faces and edges of its skin already. */
  readonly hasSkins?: boolean;
}

/** Makes one mesh of parts that know their neighbours by links, as `.smb` files do. Each rank gives its `ownParts`. */
export async function connectParts(
  exchange: Exchange,
  linked: readonly LinkedPart[],
  options: ConnectOptions = {},
): Promise<DistributedMesh> {
  return findInterfaces(exchange, await numberParts(exchange, linked, options));
}

/** Gives vertices global ids from the parts' links, finds what is periodic, and sorts each part's vertices. */
async function numberParts(
  exchange: Exchange,
  linked: readonly LinkedPart[],
  options: ConnectOptions,
): Promise<NumberedMesh> {
  const { periodicity = STORED_MATCHES, files = [] } = options;
  const sizes = await shareAll(
    exchange,
    linked.map(({ mesh, matches }) => ({
      vertices: countOf(mesh, 'vertex'),
      solids: solidCount(mesh),
      hasMatches: Object.values(matches).some((lists) => lists.some(({ indices }) => indices.length > 0)),
    })),
  );
  const firstIds = Float64Array.from([0, ...sizes.map(({ vertices }) => vertices)]);
  accumulate(firstIds);
  const copyCount = firstIds[sizes.length];
  const numbered = mapReclaiming(linked, (own) => {
    const mesh = withIds(own.mesh, countFrom(firstIds[own.part], sizes[own.part].vertices));
    return { ...own, mesh: options.hasSkins ? mesh : storeSkin(mesh) };
  });
  await adoptMastersValues(
    exchange,
    numbered,
    sizes.map(({ solids }) => solids),
    options,
  );
  const isPeriodic = periodicity.declaredFaces.length > 0 || sizes.some(({ hasMatches }) => hasMatches);
  const meshes = isPeriodic
    ? await markPeriodicEntities(exchange, numbered, copyCount, { ...periodicity, files })
    : numbered.map(({ mesh }) => mesh);
  const parts = mapReclaiming(meshes, (mesh, k) => ({ part: linked[k].part, mesh: sortVertices(mesh) }));
  return { parts, partCount: sizes.length, idBound: isPeriodic ? 2 * copyCount : copyCount, isPeriodic };
}

function countFrom(first: number, count: number): Float64Array {
  const ids = new Float64Array(count);
  for (let vertex = 0; vertex < count; vertex++) ids[vertex] = first + vertex;
  return ids;
}

function sortVertices(mesh: Mesh): Mesh {
  const ids = globalIdsOf(mesh);
  if (isRising(ids)) return mesh;
  const sorted = ids.slice().sort();
  // Links can make two vertices of a part one.
  if (!isRising(sorted)) return joinMeshes([mesh], [ids]);
  const [keptVertices, vertexOldToNew] = [new Int32Array(ids.length), new Int32Array(ids.length)];
  for (let old = 0; old < ids.length; old++) keptVertices[(vertexOldToNew[old] = lowerBound(sorted, ids[old]))] = old;
  const cells = byShape(CELL_SHAPES, (shape) => selectCells(mesh, shape, undefined, vertexOldToNew));
  return deriveMesh(mesh, { keptVertices, cells });
}

function isRising(ids: Float64Array): boolean {
  for (let at = 1; at < ids.length; at++) if (ids[at - 1] >= ids[at]) return false;
  return true;
}

/** The columns in which all copies of a vertex must be equal, with their widths. */
function commonColumns(mesh: Mesh, { followsMaster }: ConnectOptions): [values: Float64Array, width: number][] {
  const tags = mesh.tags.filter((tag) => tag.columns.vertex && (tag.name === ID_TAG || followsMaster?.(tag)));
  return [
    [mesh.coordinates, 3],
    ...tags.map(({ columns, components }): [Float64Array, number] => [
      columns.vertex?.values as Float64Array,
      components,
    ]),
  ];
}

/** Overwrites each copy's id, position and fields with those in the part with the fewest cells, as the solver does. */
async function adoptMastersValues(
  exchange: Exchange,
  parts: readonly LinkedPart[],
  cellCounts: readonly number[],
  options: ConnectOptions,
): Promise<void> {
  const mismatch = (part: number, reason: string): MeshloomError =>
    new MeshloomError({
      file: options.files?.[part],
      reason,
      remedy: 'Give the parts of one mesh, all written by one run.',
    });
  const messages = parts.flatMap(({ part, mesh, remotes }) =>
    remotes.map(({ peer, indices }) => {
      if (peer >= cellCounts.length || peer === part)
        throw mismatch(part, `it shares vertices with part ${peer}, which is no other part of this mesh`);
      return {
        from: part,
        to: peer,
        body: commonColumns(mesh, options).map(([values, width]) => gather(values, indices, width)),
      };
    }),
  );
  const inboxOf = await deliver(exchange, messages);
  const byPrecedence = (a: number, b: number): number => cellCounts[a] - cellCounts[b] || a - b;
  for (const { part, mesh, remotes } of parts) {
    const columns = commonColumns(mesh, options);
    // The master's message comes last, and stays.
    for (const { from, body } of inboxOf(part).toSorted((a, b) => byPrecedence(b.from, a.from))) {
      const indices = remotes.find(({ peer }) => peer === from)?.indices ?? new Int32Array(0);
      if (3 * indices.length !== body[0].length) {
        throw mismatch(
          part,
          `it shares ${indices.length} vertices with part ${from}, which shares ${body[0].length / 3} with it`,
        );
      }
      const stray = findStray(mesh.coordinates, indices, body[0]);
      if (stray >= 0) {
        const [here, there] = [pointAt(mesh.coordinates, indices[stray]), pointAt(body[0], stray)].map((point) =>
          formatPoint(point),
        );
        throw mismatch(part, `its vertex at ${here} lies at ${there} in part ${from}`);
      }
      if (byPrecedence(from, part) < 0)
        columns.forEach(([values, width], k) => scatter(values, indices, width, body[k]));
    }
  }
}

/** The first of `vertices` that does not lie at its row of `positions`, or -1. */
function findStray(coordinates: Float64Array, vertices: Int32Array, positions: Float64Array): number {
  for (let at = 0; at < positions.length; at++) {
    const row = (at / 3) | 0;
    if (positions[at] === coordinates[3 * vertices[row] + (at % 3)]) continue;
    if (excessDistance(pointAt(coordinates, vertices[row]), pointAt(positions, row)) > 0) return row;
  }
  return -1;
}

function scatter(target: Float64Array, rows: Int32Array, width: number, values: Float64Array): void {
  for (let i = 0, at = 0; i < rows.length; i++)
    for (let k = 0; k < width; k++) target[rows[i] * width + k] = values[at++];
}
