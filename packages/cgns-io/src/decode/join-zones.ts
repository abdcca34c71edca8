import { collect, DisjointSets, gather } from '@meshloom/mesh-core/arrays';
import type { Part } from './conditions.js';
import type { Skin } from './skin.js';
import type { Base } from './zone.js';

export interface Joins {
  /** The sides, as elements, that have a cell of another zone behind them. */
  readonly sides: ReadonlySet<number>;
  /** The vertices that are one. */
  readonly vertices: DisjointSets;
}

/**
 * Finds the outer sides that coincide, in two zones or in one structured zone. Two walls stay apart: they are the sides
 * of a thin plate.
 */
export function findJoins({ zones, coordinates }: Base, skin: Skin, parts: readonly Part[]): Joins {
  const [sides, walls, vertices] = [new Set<number>(), new Set<number>(), new DisjointSets(coordinates.length / 3)];
  for (const { condition = '', elements } of parts)
    if (/wall/i.test(condition)) elements?.toArray().forEach((side) => walls.add(side));
  skin.sides.forEach((element, side) => {
    const zone = skin.zones[side];
    if (zones[zone].sizes) for (const [a, b] of skin.collapsedEdgesOf(side)) vertices.join(a, b);
    if (sides.has(element)) return;
    const match = skin.match(
      side,
      (other) => (skin.zones[other] !== zone || !!zones[zone].sizes) && skin.areOpposite(side, other),
    );
    if (!match || (walls.has(element) && walls.has(skin.sides[match.other]))) return;
    sides.add(element).add(skin.sides[match.other]);
    skin.nodesOf(side).forEach((node, k) => vertices.join(node, match.nodes[k]));
  });
  return { sides, vertices };
}

export interface JoinedVertices {
  readonly coordinates: Float64Array;
  readonly oldToNew: Int32Array;
}

/** Keeps the first of the vertices that are one, and renumbers the nodes of all elements in place. */
export function joinVertices({ coordinates, list }: Base, { vertices }: Joins): JoinedVertices {
  const oldToNew = new Int32Array(coordinates.length / 3);
  const kept = collect(oldToNew.length, (vertex) => vertices.rootOf(vertex) === vertex);

  for (let vertex = 0, count = 0; vertex < oldToNew.length; vertex++) {
    const root = vertices.rootOf(vertex);
    oldToNew[vertex] = root === vertex ? count++ : oldToNew[root];
  }
  if (kept.length === oldToNew.length) return { coordinates, oldToNew };
  list.renumberNodes(oldToNew);
  return { coordinates: gather(coordinates, kept, 3), oldToNew };
}
