// One round of refinement. `planRound` chooses each cell's template, and children are then made on demand.
import { CENTRE_SLOT, FIRST_EDGE_SLOT, FIRST_FACE_SLOT, SWEPT } from '../src/constants';
import { Block, cells, children, NO_CORNER, PYRAMID, Shape, SHAPE_COUNT, shapeAt, TET, TRIANGLE } from './cells';
import { blank, Bytes, Ints, Row } from './memory';
import { edgeBetween, placeMiddles, quads, WHOLE } from './middles';
import { templateFor } from './recipes';
import { LOOK_UP, Side } from './side-table';
import { addVertex, pickSlots, xyz } from './vertices';

/** By shape: each cell's template and centre, in the order in which cells are taken. No templates: the cells stay. */
const templates = changetype<Row<Row<Bytes> | null>>(memory.data(4 * SHAPE_COUNT, 4));
const centres = changetype<Row<Ints>>(memory.data(4 * SHAPE_COUNT, 4));
/** By shape: how many cells the mesh has after the round. */
export const childCounts = changetype<Row<f64>>(memory.data(8 * SHAPE_COUNT, 8));

const slotToVertex = changetype<Ints>(memory.data(4 * 32, 4));

/** Plans a round that changes nothing. */
export function planNothing(): void {
  for (let shape = 0; shape < SHAPE_COUNT; shape++) {
    templates[shape] = null;
    childCounts[shape] = cells[shape].count;
  }
}

/** Gives what `placeMiddles` does. */
export function planRound(wholeEdges: Ints, wholeCount: i32, keepsSpan: bool): i32 {
  const stray = placeMiddles(wholeEdges, wholeCount, keepsSpan);
  if (stray >= 0) return stray;
  for (let shape = 0; shape < SHAPE_COUNT; shape++) childCounts[shape] = 0;
  for (let shape = 0; shape < SHAPE_COUNT; shape++) chooseTemplates(shape, wholeCount > 0, keepsSpan);
  return -1;
}

function chooseTemplates(shape: i32, mayBeWhole: bool, keepsSpan: bool): void {
  const block = cells[shape];
  const sides = shapeAt(shape);
  const allEdges = (1 << (sides.edgeCount as i32)) - 1;
  const chosen = blank<Bytes>(block.count);
  templates[shape] = chosen;
  centres[shape] = blank<i32>(block.count);
  for (let position = 0; position < block.count; position++) {
    const cell = block.cellAt(position);
    const corners = block.cornersOf(cell);
    const mask = mayBeWhole ? splitMaskOf(corners, sides) : allEdges;
    let variant = 0;
    if (mask === allEdges) variant = shape === TET ? shortestDiagonal(corners) : 0;
    else if (keepsSpan) variant = SWEPT;
    else if (shape === TRIANGLE || shape === TET || shape === PYRAMID) variant = packRanks(corners, block.corners);
    const template = templateFor(shape, mask, variant);
    chosen[position] = template;
    if (template[0]) centres[shape][position] = addVertex(corners, block.corners, block.origins[cell]);
    for (let left = template[1], at = 2; left > 0; left--, at += 1 + shapeAt(template[at]).corners)
      childCounts[template[at]] += 1;
  }
}

function splitMaskOf(corners: Ints, sides: Shape): i32 {
  let mask = 0;
  for (let k = 0; k < (sides.edgeCount as i32); k++)
    if (edgeBetween(corners[sides.edge(k)[0]], corners[sides.edge(k)[1]]).value !== WHOLE) mask |= 1 << k;
  return mask;
}

function packRanks(corners: Ints, count: i32): i32 {
  let packed = 0;
  for (let k = 0; k < count; k++)
    for (let other = 0; other < count; other++) packed += i32(corners[other] < corners[k]) << (3 * k);
  return packed;
}

/** One of `TET_DIAGONALS`. */
function shortestDiagonal(corners: Ints): i32 {
  const first = squaredDiagonal(corners[0], corners[1], corners[2], corners[3]);
  const second = squaredDiagonal(corners[0], corners[2], corners[1], corners[3]);
  const third = squaredDiagonal(corners[0], corners[3], corners[1], corners[2]);
  return third < first && third < second ? 2 : i32(second < first);
}

function squaredDiagonal(a: i32, b: i32, c: i32, d: i32): f64 {
  let squared: f64 = 0;
  for (let axis = 0; axis < 3; axis++) {
    const span = xyz[3 * c + axis] + xyz[3 * d + axis] - (xyz[3 * a + axis] + xyz[3 * b + axis]);
    squared += span * span;
  }
  return squared;
}

/** Adds to `children` those of a shape's cells, between two positions. */
export function makeChildren(shape: i32, start: i32, end: i32): void {
  const block = cells[shape];
  const chosen = templates[shape];
  for (let position = start; position < end; position++) {
    const cell = block.cellAt(position);
    if (chosen) splitCell(shape, block, cell, chosen[position], centres[shape][position]);
    else {
      const own = block.cornersOf(cell);
      const copy = children[shape].append(block.origins[cell]);
      for (let k = 0; k < block.corners; k++) copy[k] = own[k];
    }
  }
}

function splitCell(shape: i32, block: Block, cell: i32, template: Bytes, centre: i32): void {
  const sides = shapeAt(shape);
  const corners = block.cornersOf(cell);
  for (let k = 0; k < block.corners; k++) slotToVertex[k] = corners[k];
  for (let k = 0; k < (sides.edgeCount as i32); k++)
    slotToVertex[FIRST_EDGE_SLOT + k] = edgeBetween(corners[sides.edge(k)[0]], corners[sides.edge(k)[1]]).value;
  for (let k = 0; k < (sides.faceCount as i32); k++) {
    if (sides.face(k)[3] === NO_CORNER) continue;
    slotToVertex[FIRST_FACE_SLOT + k] = changetype<Side>(quads.face(corners, sides.face(k), LOOK_UP)).value;
  }
  slotToVertex[CENTRE_SLOT] = centre;
  const origin = block.origins[cell];
  for (let left = template[1], child = template.skip(2); left > 0; left--) {
    const target = children[child[0]];
    pickSlots(target.append(origin), child.skip(1), target.corners, slotToVertex);
    child = child.skip(1 + target.corners);
  }
}

/** Replaces the cells of the shapes below `end` by their children. Edges and faces have none among the solids. */
export function carryOut(end: i32): void {
  for (let shape = 0; shape < end; shape++) children[shape].open(shape, childCounts[shape] as i64);
  for (let shape = 0; shape < end; shape++) makeChildren(shape, 0, cells[shape].count);
  for (let shape = 0; shape < end; shape++) {
    cells[shape].take(children[shape]);
    templates[shape] = null;
  }
}
