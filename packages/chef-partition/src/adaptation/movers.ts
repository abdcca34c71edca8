// A mover is a vertex that Snap has left short. A tag tells where it is to go, and follows it from part to part.
import { combineCopies, type ConnectedPart, type DistributedMesh, ownedVerticesOf } from '@meshloom/distributed-mesh';
import { PRIVATE_PREFIX } from '@meshloom/distributed-mesh/parts';
import { countOf, findTag, type Mesh, type Point, withTag } from '@meshloom/mesh-core';
import { collect } from '@meshloom/mesh-core/arrays';
import { distance, pointAt, tetDeterminant } from '@meshloom/mesh-core/geometry';
import { cellVertices } from '@meshloom/mesh-core/mesh';
import type { Exchange } from '@meshloom/parallel';
import { cornersOfOtherCells, type Shortfall } from '../snap/snapper.js';

export const MOVER_TAG = `${PRIVATE_PREFIX}mover`;
/** A row of the tag is the target, and then these. */
const [LEAST_DETERMINANT, IS_DUE, WIDTH] = [3, 4, 5];
/** A move leaves a tet this share of the mean volume that Snap left around the vertex. */
const LEAST_VOLUME_SHARE = 0.1;

export interface Mover {
  /** It follows the vertex through remeshing. */
  vertex: number;
  readonly target: Point;
  readonly leastDeterminant: number;
  /** Whether it still awaits a try with all the tets around it in one part. */
  readonly isDue: boolean;
}

export function moversOf(mesh: Mesh): Mover[] {
  const { values = [], present } = findTag(mesh, MOVER_TAG)?.columns.vertex ?? {};
  return Array.from(
    collect(values.length / WIDTH, (vertex) => present?.[vertex] !== 0),
    (vertex) => {
      const [x, y, z, leastDeterminant, isDue] = values.slice(WIDTH * vertex, WIDTH * (vertex + 1));
      return { vertex, target: [x, y, z], leastDeterminant, isDue: isDue === 1 };
    },
  );
}

export function setDue(mesh: Mesh, { vertex }: Mover, isDue: boolean): void {
  findTag(mesh, MOVER_TAG)?.columns.vertex?.values.set([Number(isDue)], WIDTH * vertex + IS_DUE);
}

export const gapOf = (mesh: Mesh, { vertex, target }: Mover): number =>
  distance(pointAt(mesh.coordinates, vertex), target);

export function determinantOf(mesh: Mesh, tet: number): number {
  const tets = cellVertices(mesh, 'tet');
  return tetDeterminant(mesh.coordinates, tets[4 * tet], tets[4 * tet + 1], tets[4 * tet + 2], tets[4 * tet + 3]);
}

/** Takes the shortfalls of this rank's parts. A mover is never due if it, or an image, touches other cells than tets. */
export async function markMovers(
  exchange: Exchange,
  input: DistributedMesh,
  shortfalls: readonly Shortfall[],
): Promise<DistributedMesh> {
  // The copies of a vertex agree to the last bit, so its position names it.
  const pointToTarget = new Map(shortfalls.map(({ point, target }) => [point.join(), target]));
  const abscissas = new Set(shortfalls.map(({ point }) => point[0]));
  const meshes = input.parts.map(({ mesh }) => mesh);
  const rows = meshes.map(({ coordinates }) => {
    const own = new Float64Array((WIDTH * coordinates.length) / 3).fill(-Infinity);
    for (const vertex of collect(coordinates.length / 3, (other) => abscissas.has(coordinates[3 * other])))
      own.set(pointToTarget.get(pointAt(coordinates, vertex).join()) ?? [], WIDTH * vertex);
    return own;
  });
  const [sums, areHeld] = [meshes.map(sumDeterminants), meshes.map(cornersOfOtherCells)];
  await combineCopies(exchange, input, rows, { by: 'max' });
  await combineCopies(exchange, input, sums, { by: 'sum' });
  await combineCopies(exchange, input, areHeld, { by: 'max', images: true });
  const parts = input.parts.splice(0).map((part, k) => {
    const values = rows[k];
    const present = areHeld[k].map((isHeld, vertex) => {
      values[WIDTH * vertex + LEAST_DETERMINANT] = (LEAST_VOLUME_SHARE * sums[k][2 * vertex]) / sums[k][2 * vertex + 1];
      values[WIDTH * vertex + IS_DUE] = 1 - isHeld;
      return Number(values[WIDTH * vertex] > -Infinity);
    });
    const columns = { vertex: { values, present } };
    return { ...part, mesh: withTag(part.mesh, { name: MOVER_TAG, components: WIDTH, columns, spread: 'none' }) };
  });
  return { ...input, parts };
}

/** Of the vertices that a part owns. */
export function shortfallsOf(part: ConnectedPart): Shortfall[] {
  const { mesh } = part;
  const short = moversOf(mesh).filter((mover) => gapOf(mesh, mover) > 0);
  const owned = new Set(short.length > 0 ? ownedVerticesOf(part) : []);
  return short.flatMap((mover) =>
    owned.has(mover.vertex)
      ? { point: pointAt(mesh.coordinates, mover.vertex), target: mover.target, length: gapOf(mesh, mover) }
      : [],
  );
}

/** For each vertex: the sum of its tets' determinants, and their number. */
function sumDeterminants(mesh: Mesh): Float64Array {
  const [tets, sums] = [cellVertices(mesh, 'tet'), new Float64Array(2 * countOf(mesh, 'vertex'))];
  for (let at = 0; at < tets.length; at += 4) {
    const determinant = determinantOf(mesh, at >> 2);
    for (let corner = at; corner < at + 4; corner++) {
      sums[2 * tets[corner]] += determinant;
      sums[2 * tets[corner] + 1]++;
    }
  }
  return sums;
}
