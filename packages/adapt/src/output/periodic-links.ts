import { type Labels, type Mesh, type PeriodicLink } from '@meshloom/mesh-core';
import { collect, DisjointSets } from '@meshloom/mesh-core/arrays';
import { blocksOf } from '@meshloom/mesh-core/mesh';
import type { Surfaces } from '../input/surfaces.js';
import type { Piece } from '../kernel/piece.js';
import type { VertexOrder } from './vertices.js';

/** For each pairing: the id of a vertex on the master, then its image's, and so on. Pairs may repeat. */
export function pairIds({ pairings, skin }: Surfaces, { images }: Piece, withRetained: boolean): number[][] {
  return pairings.map(({ masterToSlave }, pairing) => {
    const pairs: number[] = [];
    for (const [master, slave] of withRetained ? masterToSlave : [])
      if (skin.isRetained[master] || skin.isRetained[slave]) pairs.push(master, slave);
    for (let at = 0; at < images.length; at += 3)
      if (images[at + 1] === 2 * pairing) pairs.push(images[at], images[at + 2]);
    return pairs;
  });
}

/** For each pairing: a vertex of the whole result on the slave, then the master's, and so on. */
export function pairVertices(surfaces: Surfaces, piece: Piece, order: VertexOrder): Int32Array[] {
  if (surfaces.pairings.length === 0) return [];
  const idToResult = new Map(Array.from(piece.ids, (id, vertex) => [id, order.pieceToResult[vertex]]));
  const resultOf = (id: number): number => idToResult.get(id) ?? order.inputToResult[id];
  return pairIds(surfaces, piece, true).map((ids) => {
    const pairs = new Map<number, number>();
    for (let at = 0; at < ids.length; at += 2) pairs.set(resultOf(ids[at + 1]), resultOf(ids[at]));
    return Int32Array.from([...pairs].sort(([a], [b]) => a - b).flat());
  });
}

/** The periodic links of the input, with the vertices of the result. Those of curves and points follow from the faces'. */
export function renewLinks(
  { labels: old, pairings }: Surfaces,
  mesh: Mesh,
  labels: Labels,
  pairs: readonly Int32Array[],
): PeriodicLink[] {
  const vertexCount = mesh.coordinates.length / 3;
  const orbits = new DisjointSets(old.periodicLinks.length > 0 ? vertexCount : 0);
  for (const list of old.periodicLinks.length > 0 ? pairs : [])
    for (let at = 0; at < list.length; at += 2) orbits.join(list[at], list[at + 1]);
  const verticesOn = (dimension: number, tag: number): Set<number> => {
    const patch = labels.patches.findIndex((other) => other.dimension === dimension && other.tag === tag);
    if (patch < 0) return new Set();
    const found = new Set(collect(vertexCount, (vertex) => labels.entityToPatch[vertex] === patch));
    for (const { vertices, first } of blocksOf(mesh, ['edge']))
      vertices.forEach((vertex, at) => labels.entityToPatch[first + (at >> 1)] === patch && found.add(vertex));
    return found;
  };
  return old.periodicLinks.map((link) => {
    if (link.dimension === 2)
      return { ...link, pairs: pairs[pairings.findIndex((pairing) => pairing.link === link)] ?? new Int32Array(0) };
    const orbitToMaster = new Map(
      Array.from(verticesOn(link.dimension, link.master), (vertex) => [orbits.rootOf(vertex), vertex]),
    );
    const own = [...verticesOn(link.dimension, link.slave)].flatMap((slave) => {
      const master = orbitToMaster.get(orbits.rootOf(slave));
      return master === undefined ? [] : [slave, master];
    });
    return { ...link, pairs: Int32Array.from(own) };
  });
}
