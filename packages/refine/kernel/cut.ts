// Cuts the children of a round into tets, and stored quads into triangles.
import { CENTRE_SLOT, LEAST_SHARE } from '../src/constants';
import {
  cells,
  children,
  HEX,
  NO_CORNER,
  PYRAMID,
  QUAD,
  Shape,
  SHAPE_COUNT,
  shapeAt,
  TET,
  TRIANGLE,
  WEDGE,
} from './cells';
import { blank, Bytes, Ints, Row } from './memory';
import { CONES, conesFor } from './recipes';
import { LOOK_UP, SideTable } from './side-table';
import { childCounts } from './split';
import { addVertex, pickSlots, putMean, vertexCount, xyz } from './vertices';

/** For each child that is no tet, in turn: the place of its cone within `CONES`, or 0 if it has none. */
export let chosenCones = changetype<Row<u16>>(0);
/** A vertex at a solid's centre adds to it. */
export let tetCount: f64 = 0;
/** It rises whenever a cone is not upright. */
export let unusualCount = 0;
let chosenCount = 0;
let takenCount = 0;
let nextCentre = 0;
/** The quads whose diagonal does not start at their lowest vertex. With them, solids may get a vertex at their centre. */
let flipped: SideTable | null = null;

const slotXyz = changetype<Row<f64>>(memory.data(24 * 32, 8));
const slotToVertex = changetype<Ints>(memory.data(4 * 32, 4));

export function startCut(flippedQuads: Ints, flippedCount: i32, isMended: bool): void {
  let others: f64 = 0;
  for (let shape = PYRAMID; shape < SHAPE_COUNT; shape++) others += childCounts[shape];
  chosenCones = blank<u16>(others as i64);
  tetCount = childCounts[TET] + 2 * childCounts[PYRAMID] + 3 * childCounts[WEDGE] + 6 * childCounts[HEX];
  chosenCount = takenCount = 0;
  nextCentre = vertexCount;
  flipped = isMended ? SideTable.open() : null;
  for (let k = 0; k < flippedCount; k++)
    changetype<SideTable>(flipped).face(flippedQuads.skip(4 * k), shapeAt(QUAD).face(0), 0);
}

/** A bit for each face whose diagonal starts at its corner 1. */
function diagonalsOf(corners: Ints, sides: Shape): i32 {
  const table = flipped;
  let bits = 0;
  for (let k = 0; k < (sides.faceCount as i32); k++) {
    const face = sides.face(k);
    if (face[3] === NO_CORNER) continue;
    bits |= i32(min(corners[face[1]], corners[face[3]]) < min(corners[face[0]], corners[face[2]])) << k;
    if (table && table.face(corners, face, LOOK_UP)) bits ^= 1 << k;
  }
  return bits;
}

export function chooseConesOutOfLine(): i32 {
  let uncutCount = 0;
  for (let shape = PYRAMID; shape < SHAPE_COUNT; shape++) {
    const block = children[shape];
    for (let cell = 0; cell < block.count; cell++) {
      const cone = findCone(shape, block.cornersOf(cell), block.origins[cell]);
      chosenCones[chosenCount++] = cone ? ((changetype<usize>(cone) - CONES) as u16) : 0;
      if (!cone) uncutCount++;
    }
  }
  return uncutCount;
}

function findCone(shape: i32, corners: Ints, origin: i32): Bytes | null {
  const sides = shapeAt(shape);
  const cones = conesFor(shape, diagonalsOf(corners, sides));
  for (let k = 0; k < (sides.corners as i32); k++) putPoint(k, corners[k]);
  let cone = cones.skip(1);
  for (let left = cones[0]; left > 0; left--, cone = cone.skip(1 + 4 * (cone[0] as i32))) {
    if (isUprightOutOfLine(cone)) return cone;
    unusualCount++;
  }
  if (!flipped) return null;
  putMean(slotXyz.skip(3 * CENTRE_SLOT), corners, sides.corners);
  if (!isUprightOutOfLine(cone)) return null;
  addVertex(corners, sides.corners, origin);
  tetCount += (cone[0] as i32) - (shape === PYRAMID ? 2 : shape === WEDGE ? 3 : 6);
  return cone;
}

export function putPoint(slot: i32, vertex: i32): void {
  const point = xyz.skip(3 * vertex);
  slotXyz[3 * slot] = point[0];
  slotXyz[3 * slot + 1] = point[1];
  slotXyz[3 * slot + 2] = point[2];
}

/** Takes a number of tets, and their slots, which have got their points. `ConeFinder` must have the same sums. */
export function isUprightOutOfLine(cone: Bytes): bool {
  let least: f64 = Infinity;
  let sum: f64 = 0;
  for (let left = cone[0], slots = cone.skip(1); left > 0; left--, slots = slots.skip(4)) {
    const a = slotXyz.skip(3 * (slots[0] as i32));
    const b = slotXyz.skip(3 * (slots[1] as i32));
    const c = slotXyz.skip(3 * (slots[2] as i32));
    const d = slotXyz.skip(3 * (slots[3] as i32));
    const ux = b[0] - a[0];
    const uy = b[1] - a[1];
    const uz = b[2] - a[2];
    const vx = c[0] - a[0];
    const vy = c[1] - a[1];
    const vz = c[2] - a[2];
    const volume =
      (uy * vz - uz * vy) * (d[0] - a[0]) + (uz * vx - ux * vz) * (d[1] - a[1]) + (ux * vy - uy * vx) * (d[2] - a[2]);
    if (!(volume > 0)) return false;
    least = select(volume, least, volume < least);
    sum += volume;
  }
  return least > LEAST_SHARE * sum;
}

/** Turns the children that have got their cones into tets, in the same turn. */
export function cutChildrenOutOfLine(): void {
  const tets = children[TET];
  for (let shape = PYRAMID; shape < SHAPE_COUNT; shape++) {
    const block = children[shape];
    for (let cell = 0; cell < block.count; cell++) {
      const cone = changetype<Bytes>(CONES + chosenCones[takenCount++]);
      let corners = block.cornersOf(cell);
      if (cone[4] === CENTRE_SLOT) {
        for (let k = 0; k < block.corners; k++) slotToVertex[k] = corners[k];
        slotToVertex[CENTRE_SLOT] = nextCentre++;
        corners = slotToVertex;
      }
      const count = cone[0] as i32;
      pickSlots(tets.cornersOf(tets.count), cone.skip(1), 4 * count, corners);
      for (let k = 0; k < count; k++) tets.append(block.origins[cell]);
    }
    block.count = 0;
  }
}

export function cutQuads(): void {
  const triangles = children[TRIANGLE];
  const kept = cells[TRIANGLE];
  const quads = cells[QUAD];
  triangles.open(TRIANGLE, kept.count + 2 * quads.count);
  for (let cell = 0; cell < kept.count; cell++) {
    const corners = triangles.append(kept.origins[cell]);
    for (let k = 0; k < 3; k++) corners[k] = kept.cornersOf(cell)[k];
  }
  for (let cell = 0; cell < quads.count; cell++) {
    const own = quads.cornersOf(cell);
    const start = diagonalsOf(own, shapeAt(QUAD));
    for (let half = 1; half <= 2; half++) {
      const corners = triangles.append(quads.origins[cell]);
      corners[0] = own[start];
      corners[1] = own[start + half];
      corners[2] = own[(start + half + 1) & 3];
    }
  }
  kept.take(triangles);
  quads.count = 0;
}
