import {
  ID_TAG,
  PERIODIC_TAG,
  PRIVATE_PREFIX,
  type RefinablePart,
  withoutTags,
} from '@meshloom/distributed-mesh/parts';
import { countOf, findTag, type Mesh, type Tag, withTag } from '@meshloom/mesh-core';
import { refineUniformly } from '@meshloom/refine';

/** Where a vertex would be without Snap. */
const ORIGIN_TAG = `${PRIVATE_PREFIX}origin`;
/** 1 on the vertices that Snap is done with. */
const SETTLED_TAG = `${PRIVATE_PREFIX}settled`;
/** What Snap does to a part after one round of refinement. */
export interface Moves {
  readonly vertices: Int32Array;
  /** Where those vertices go. */
  readonly positions: Float64Array;
  /** The vertices that fall short of the geometry, and try again in the next round. */
  readonly short: Int32Array;
}

/** Does the rounds one by one, each with Snap's moves if those are known. */
export function refineRounds(
  { mesh: coarse, wholeEdges, span }: RefinablePart,
  rounds: number,
  moves: readonly Moves[],
): Mesh {
  let mesh = withoutTags(coarse, ({ name }) => name === ID_TAG || name === PERIODIC_TAG);
  for (let round = 0; round < rounds; round++) {
    mesh = refineUniformly(withSnapTags(mesh), { wholeEdges, span }).mesh;
    if (moves[round]) mesh = applyMoves(mesh, moves[round]);
  }
  return mesh;
}

/** Lets a mesh remember where its vertices would be without Snap, and which of them are still to be snapped. */
function withSnapTags(mesh: Mesh): Mesh {
  if (findTag(mesh, ORIGIN_TAG)) return mesh;
  const origins: Tag = { name: ORIGIN_TAG, components: 3, columns: { vertex: { values: mesh.coordinates } } };
  return withTag(withTag(mesh, origins), settledBut(mesh, []));
}

function applyMoves(mesh: Mesh, { vertices, positions, short }: Moves): Mesh {
  const coordinates = mesh.coordinates.slice();
  vertices.forEach((vertex, row) => coordinates.set(positions.subarray(3 * row, 3 * row + 3), 3 * vertex));
  return withTag({ ...mesh, coordinates }, settledBut(mesh, short));
}

export function originsOf(mesh: Mesh): Float64Array {
  return (findTag(mesh, ORIGIN_TAG)?.columns.vertex?.values as Float64Array | undefined) ?? mesh.coordinates;
}

/** 0 for each vertex that is new, or that fell short. */
export function settledFlagsOf(mesh: Mesh): Uint8Array {
  const flags = findTag(mesh, SETTLED_TAG)?.columns.vertex?.values as Uint8Array | undefined;
  return flags ?? new Uint8Array(countOf(mesh, 'vertex'));
}

function settledBut(mesh: Mesh, short: Iterable<number>): Tag {
  const values = new Uint8Array(countOf(mesh, 'vertex')).fill(1);
  for (const vertex of short) values[vertex] = 0;
  return { name: SETTLED_TAG, components: 1, columns: { vertex: { values } }, spread: 'none' };
}
