// Most triangles that are near each other are apart, or merely neighbours. This tells those from the few that need a look.
import { Meeting } from '../../src/kernel/facet-codes';
import { isBesideOutOfLine, passesWedge } from './apart';
import { Ints, nextSide } from './arrays';
import { areas, heightAbove, normals, vertices, xyz } from './facets';

/** `corners` has those of all triangles, with one number for each position. What is within `margin` touches. */
export function meetingOfOutOfLine(corners: Ints, one: i32, another: i32, margin: f64): i32 {
  // The plane of the larger triangle is the more exact.
  const large = areas[one] >= areas[another] ? one : another;
  const small = one + another - large;
  const own = commonCorners(corners, large, small);
  if (own === 0) {
    const isApart =
      isBesideOutOfLine(small, large, margin) ||
      isClearOf(large, small, margin) ||
      isClearOf(small, large, margin) ||
      isBesideOutOfLine(large, small, margin) ||
      (edgesMiss(large, small, margin) && edgesMiss(small, large, margin));
    return isApart ? Meeting.none : Meeting.other;
  }
  const theirs = commonCorners(corners, small, large);
  if (popcnt(own) !== popcnt(theirs) || own === 7) return Meeting.other;
  if (popcnt(own) === 1) {
    // The small one reaches into the large one's wedge at that corner only if its far edge does.
    const farSide = nextSide(3 * small + ctz(theirs));
    const corner = 3 * large + ctz(own);
    const misses = passesWedge(large, corner, farSide, margin) || edgeMisses(large, farSide, margin, nextSide(corner));
    return misses ? Meeting.none : Meeting.other;
  }
  const apex = vertices[3 * small + ctz(~theirs)];
  if (abs(heightAbove(large, apex)) > margin) return Meeting.atEdge;
  lookAcross(large, nextSide(3 * large + ctz(~own)));
  return insetOf(apex) >= -margin ? Meeting.other : Meeting.atEdge;
}

/** A bit for each corner of `triangle` that `other` has too. */
function commonCorners(corners: Ints, triangle: i32, other: i32): i32 {
  const own = v128.load(changetype<usize>(corners) + 12 * <usize>triangle);
  const a = i32x4.eq(own, i32x4.splat(corners[3 * other]));
  const b = i32x4.eq(own, i32x4.splat(corners[3 * other + 1]));
  const c = i32x4.eq(own, i32x4.splat(corners[3 * other + 2]));
  return i32x4.bitmask(v128.or(v128.or(a, b), c)) & 7;
}

/** Whether all of a triangle lies on one side of another's plane, and farther from it than `margin`. */
function isClearOf(plane: i32, triangle: i32, margin: f64): bool {
  const a = heightAbove(plane, vertices[3 * triangle]);
  if (abs(a) <= margin) return false;
  const b = heightAbove(plane, vertices[3 * triangle + 1]);
  const c = heightAbove(plane, vertices[3 * triangle + 2]);
  return a > 0 ? b > margin && c > margin : b < -margin && c < -margin;
}

/** Where the side starts that `insetOf` measures from, and the unit vector from it into its triangle. */
let origin = 0;
let inwardX = 0.0;
let inwardY = 0.0;
let inwardZ = 0.0;

function lookAcross(triangle: i32, side: i32): void {
  origin = 3 * vertices[side];
  const to = 3 * vertices[nextSide(side)];
  const x = xyz[to] - xyz[origin];
  const y = xyz[to + 1] - xyz[origin + 1];
  const z = xyz[to + 2] - xyz[origin + 2];
  const length = sqrt(x * x + y * y + z * z);
  const scale = length > 0 ? 1 / length : 0;
  const normal = 3 * triangle;
  inwardX = scale * (normals[normal + 1] * z - normals[normal + 2] * y);
  inwardY = scale * (normals[normal + 2] * x - normals[normal] * z);
  inwardZ = scale * (normals[normal] * y - normals[normal + 1] * x);
}

function insetOf(vertex: i32): f64 {
  return (
    inwardX * (xyz[3 * vertex] - xyz[origin]) +
    inwardY * (xyz[3 * vertex + 1] - xyz[origin + 1]) +
    inwardZ * (xyz[3 * vertex + 2] - xyz[origin + 2])
  );
}

function edgesMiss(triangle: i32, other: i32, margin: f64): bool {
  for (let side = 3 * other; side < 3 * other + 3; side++) if (!edgeMisses(triangle, side, margin, -1)) return false;
  return true;
}

/** Whether the edge at a side stays clear of a triangle, which reaches on without end beyond its `openSide`. */
function edgeMisses(triangle: i32, side: i32, margin: f64, openSide: i32): bool {
  const start = vertices[side];
  const end = vertices[nextSide(side)];
  const startHeight = heightAbove(triangle, start);
  const endHeight = heightAbove(triangle, end);
  let enters = 0.0;
  let leaves = 1.0;
  // The edge is cut down to the part within five planes: two along the triangle, and one across each of its sides.
  for (let plane = -2; plane < 3 && enters <= leaves; plane++) {
    if (plane >= 0 && 3 * triangle + plane === openSide) continue;
    if (plane >= 0) lookAcross(triangle, 3 * triangle + plane);
    const first = margin + (plane < 0 ? <f64>(2 * plane + 3) * startHeight : insetOf(start));
    const last = margin + (plane < 0 ? <f64>(2 * plane + 3) * endHeight : insetOf(end));
    if (first < 0 && last < 0) return true;
    if (first < 0) enters = max(enters, first / (first - last));
    else if (last < 0) leaves = min(leaves, first / (first - last));
  }
  return enters > leaves;
}
