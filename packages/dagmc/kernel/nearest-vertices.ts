// Pairs the ends of a volume's open edges that are each other's nearest.
import { Doubles, filled, Flags, give, Ints } from './arrays';
import { gapBetween, nextSide, surfaceOfSide, triangles, vertexCount, xyz } from './draft';
import { places, slack, sortAlongSweepOutOfLine, sorted } from './sweep';
import { moveOfWeld } from './welds';

/** A gap waits while one beside it is this many times narrower. */
const WIDER = 30.0;
/** Across more than this share of an edge, a weld would close a hole and not a crack. */
const EDGE_SHARE = 0.9;

let tolerance = 0.0;
let nextWelded = changetype<Ints>(0);
/** For each open vertex: how far it may look, the nearest that it may be welded to or -1, and the gap to that. */
let reaches = changetype<Doubles>(0);
let nearest = changetype<Ints>(0);
let gaps = changetype<Doubles>(0);
/** Lists of the sides that start at each vertex. Both hold a side plus one. */
let firstSides = changetype<Ints>(0);
let laterSides = changetype<Ints>(0);

/** Gives targets, if it finds a pair. `sides` are the open ones, each in the volume that `volumes` names. */
export function pairNearestVertices(sides: Ints, volumes: Ints, rings: Ints, isOnCurve: Flags, farthest: f64): void {
  tolerance = farthest;
  nextWelded = rings;
  findNearest(sides, volumes);
  // A vertex may be open only because its neighbour has not been welded yet.
  const waits = new StaticArray<u8>(vertexCount);
  for (let k = 0; k < sides.length; k++) {
    const from = triangles[sides[k]];
    const to = triangles[nextSide(sides[k])];
    if (gaps[from] > WIDER * gaps[to]) waits[from] = 1;
    if (gaps[to] > WIDER * gaps[from]) waits[to] = 1;
  }
  const vertexToTarget = filled<i32>(vertexCount, -1);
  const trust = rateVertices(isOnCurve);
  let hasPairs = false;
  for (let low = 0; low < vertexCount; low++) {
    const high = nearest[low];
    if (high < low || nearest[high] !== low || waits[low] || waits[high]) continue;
    const vertex = trust[high] > trust[low] ? low : high;
    const target = low + high - vertex;
    if (moveOfWeld(nextWelded, vertex, target) <= tolerance) vertexToTarget[vertex] = target;
    else vertexToTarget[target] = vertex;
    hasPairs = true;
  }
  if (hasPairs) give(vertexToTarget);
}

function findNearest(sides: Ints, volumes: Ints): void {
  reaches = new StaticArray<f64>(vertexCount);
  nearest = filled<i32>(vertexCount, -1);
  gaps = filled<f64>(vertexCount, Infinity);
  for (let k = 0; k < sides.length; k++) {
    const from = triangles[sides[k]];
    const to = triangles[nextSide(sides[k])];
    const limit = min(tolerance, EDGE_SHARE * gapBetween(from, to));
    reaches[from] = max(reaches[from], limit);
    reaches[to] = max(reaches[to], limit);
  }
  firstSides = new StaticArray<i32>(vertexCount);
  laterSides = new StaticArray<i32>(triangles.length);
  for (let side = 0; side < triangles.length; side++) {
    laterSides[side] = firstSides[triangles[side]];
    firstSides[triangles[side]] = side + 1;
  }
  sweepVolumes(sides, volumes);
}

function sweepVolumes(sides: Ints, volumes: Ints): void {
  let volumeCount = 0;
  for (let k = 0; k < volumes.length; k++) volumeCount = max(volumeCount, volumes[k] + 1);
  /** Lists of the open edges of each volume. Both hold a position in `sides` plus one. */
  const heads = new StaticArray<i32>(volumeCount);
  const links = new StaticArray<i32>(sides.length);
  for (let k = 0; k < sides.length; k++) {
    links[k] = heads[volumes[k]];
    heads[volumes[k]] = k + 1;
  }
  const ends = new StaticArray<i32>(vertexCount);
  /** The last volume that listed each vertex, plus one. */
  const listers = new StaticArray<i32>(vertexCount);
  for (let volume = 0; volume < volumeCount; volume++) {
    let count = 0;
    for (let k = heads[volume] - 1; k >= 0; k = links[k] - 1) {
      for (let end = 0; end < 2; end++) {
        const vertex = triangles[end ? nextSide(sides[k]) : sides[k]];
        if (listers[vertex] <= volume) ends[count++] = vertex;
        listers[vertex] = volume + 1;
      }
    }
    if (count > 0) sweepOutOfLine(ends, count);
  }
}

/** Offers each of the first `count` vertices those that are near it along the sweep. */
function sweepOutOfLine(vertices: Ints, count: i32): void {
  sortAlongSweepOutOfLine(xyz, vertices, count);
  for (let at = 0; at < count; at++) {
    const vertex = sorted[at];
    for (let step = 1, isNear = true; isNear; step++) {
      const limit = min(gaps[vertex], reaches[vertex]) + slack;
      const isAbove = at + step < count && places[at + step] - places[at] <= limit;
      const isBelow = at >= step && places[at] - places[at - step] <= limit;
      if (isAbove) offerOutOfLine(vertex, sorted[at + step]);
      if (isBelow) offerOutOfLine(vertex, sorted[at - step]);
      isNear = isAbove || isBelow;
    }
  }
}

function offerOutOfLine(vertex: i32, other: i32): void {
  const gap = gapBetween(vertex, other);
  if (gap > gaps[vertex] || gap > reaches[vertex] || gap > reaches[other]) return;
  if ((gap === gaps[vertex] && other > nearest[vertex]) || areNeighbours(vertex, other)) return;
  if (moveOfWeld(nextWelded, vertex, other) > tolerance && moveOfWeld(nextWelded, other, vertex) > tolerance) return;
  gaps[vertex] = gap;
  nearest[vertex] = other;
}

function areNeighbours(vertex: i32, other: i32): bool {
  for (let side = firstSides[vertex] - 1; side >= 0; side = laterSides[side] - 1) {
    if (triangles[nextSide(side)] === other || triangles[nextSide(nextSide(side))] === other) return true;
  }
  return false;
}

/** How likely each vertex is to be where it belongs: rising from one triangle, over one surface and several, to a curve. */
function rateVertices(isOnCurve: Flags): Flags {
  const trust = new StaticArray<u8>(vertexCount);
  const lastSurface = new StaticArray<i32>(vertexCount);
  for (let side = 0; side < triangles.length; side++) {
    const vertex = triangles[side];
    const surface = surfaceOfSide(side);
    const ofUse: u8 = trust[vertex] === 0 ? 1 : lastSurface[vertex] === surface ? 2 : 3;
    trust[vertex] = isOnCurve[vertex] ? 4 : max(trust[vertex], ofUse);
    lastSurface[vertex] = surface;
  }
  return trust;
}
