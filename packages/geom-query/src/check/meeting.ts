// Most triangles that are near each other are apart, or merely neighbours. This tells those from the few that need a look.
import { isClearOf } from './cut.js';
import { nextSide } from './edges.js';
import { type Facets, heightAbove } from './facets.js';

export const enum Meeting {
  /** Apart, but perhaps for a corner that both have. */
  none,
  /** In an edge that both have, and nowhere else. */
  atEdge,
  /** They may touch or cross elsewhere. */
  other,
}

/** `positions` has the corners of all triangles, with one number for each position. What is within `margin` touches. */
export function meetingOf(
  facets: Facets,
  positions: Int32Array,
  one: number,
  another: number,
  margin: number,
): Meeting {
  // The plane of the larger triangle is the more exact.
  const large = facets.areas[one] >= facets.areas[another] ? one : another;
  const small = one + another - large;
  const own = commonCorners(positions, large, small);
  if (own === 0) {
    const isClear = isClearOf(facets, large, small, margin) || isClearOf(facets, small, large, margin);
    return isClear || (edgesMiss(facets, large, small, margin) && edgesMiss(facets, small, large, margin))
      ? Meeting.none
      : Meeting.other;
  }
  const theirs = commonCorners(positions, small, large);
  if (isOneCorner(own) && isOneCorner(theirs)) {
    // The small one reaches into the large one's wedge at that corner only if its far edge does.
    const farSide = nextSide(3 * small + (theirs >> 1));
    const missesWedge = edgeMisses(facets, large, farSide, margin, nextSide(3 * large + (own >> 1)));
    return missesWedge ? Meeting.none : Meeting.other;
  }
  if (!isOneCorner(7 - own) || !isOneCorner(7 - theirs)) return Meeting.other;
  const apex = facets.vertices[3 * small + ((7 - theirs) >> 1)];
  const edge = nextSide(3 * large + ((7 - own) >> 1));
  const isFolded = Math.abs(heightAbove(facets, large, apex)) <= margin && insetOf(facets, edge, apex) >= -margin;
  return isFolded ? Meeting.other : Meeting.atEdge;
}

export const isOneCorner = (bits: number): boolean => bits === 1 || bits === 2 || bits === 4;

/** A bit for each corner of `triangle` that `other` has too. */
export function commonCorners(positions: Int32Array, triangle: number, other: number): number {
  const a = positions[3 * other];
  const b = positions[3 * other + 1];
  const c = positions[3 * other + 2];
  let bits = 0;
  for (let corner = 0; corner < 3; corner++) {
    const position = positions[3 * triangle + corner];
    if (position === a || position === b || position === c) bits |= 1 << corner;
  }
  return bits;
}

/** How far a vertex lies inward of a triangle's side, as seen along the normal. */
function insetOf({ coordinates: xyz, vertices, normals }: Facets, side: number, vertex: number): number {
  const from = 3 * vertices[side];
  const to = 3 * vertices[nextSide(side)];
  const normal = side - (side % 3);
  const x = xyz[to] - xyz[from];
  const y = xyz[to + 1] - xyz[from + 1];
  const z = xyz[to + 2] - xyz[from + 2];
  const scaled =
    (normals[normal + 1] * z - normals[normal + 2] * y) * (xyz[3 * vertex] - xyz[from]) +
    (normals[normal + 2] * x - normals[normal] * z) * (xyz[3 * vertex + 1] - xyz[from + 1]) +
    (normals[normal] * y - normals[normal + 1] * x) * (xyz[3 * vertex + 2] - xyz[from + 2]);
  return scaled === 0 ? 0 : scaled / Math.sqrt(x * x + y * y + z * z);
}

function edgesMiss(facets: Facets, triangle: number, other: number, margin: number): boolean {
  for (let side = 3 * other; side < 3 * other + 3; side++)
    if (!edgeMisses(facets, triangle, side, margin, -1)) return false;
  return true;
}

/** Whether the edge at a side stays clear of a triangle, which reaches on without end beyond its `openSide`. */
function edgeMisses(facets: Facets, triangle: number, side: number, margin: number, openSide: number): boolean {
  const start = facets.vertices[side];
  const end = facets.vertices[nextSide(side)];
  const startHeight = heightAbove(facets, triangle, start);
  const endHeight = heightAbove(facets, triangle, end);
  let enters = 0;
  let leaves = 1;
  // The edge is cut down to the part within five planes: two along the triangle, and one across each of its sides.
  for (let plane = -2; plane < 3 && enters <= leaves; plane++) {
    if (plane >= 0 && 3 * triangle + plane === openSide) continue;
    const first = margin + (plane < 0 ? (2 * plane + 3) * startHeight : insetOf(facets, 3 * triangle + plane, start));
    const last = margin + (plane < 0 ? (2 * plane + 3) * endHeight : insetOf(facets, 3 * triangle + plane, end));
    if (first < 0 && last < 0) return true;
    if (first < 0) enters = Math.max(enters, first / (first - last));
    else if (last < 0) leaves = Math.min(leaves, first / (first - last));
  }
  return enters > leaves;
}
