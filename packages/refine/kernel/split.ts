// One round of refinement. `planRound` chooses each cell's template, and children are then made on demand.
import { CENTRE_SLOT, FIRST_EDGE_SLOT, FIRST_FACE_SLOT, SWEPT } from '../src/constants';
import { cells, children, NO_CORNER, PYRAMID, SHAPE_COUNT, shapeAt, TET, TRIANGLE } from './cells';
import { blank, Bytes, Ints, Row } from './memory';
import { middlesOf, placeMiddles, WHOLE } from './middles';
import { templateFor } from './recipes';
import { addVertex, pickSlots, xyz } from './vertices';

/** By shape: each cell's template and centre, in the order in which cells are taken. No templates: the cells stay. */
const templates = changetype<Row<Row<Bytes> | null>>(memory.data(4 * SHAPE_COUNT, 4));
const centres = changetype<Row<Ints>>(memory.data(4 * SHAPE_COUNT, 4));
/** By shape: how many cells the mesh has after the round. */
export const childCounts = changetype<Row<f64>>(memory.data(8 * SHAPE_COUNT, 8));

/** Of the cell that is being split. */
export const slotToVertex = changetype<Ints>(memory.data(4 * 32, 4));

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
  for (let shape = 0; shape < SHAPE_COUNT; shape++) {
    templates[shape] = blank<Bytes>(cells[shape].count);
    centres[shape] = blank<i32>(cells[shape].count);
    for (let position = 0; position < cells[shape].count; position++)
      chooseTemplateOutOfLine(shape, position, keepsSpan);
  }
  return -1;
}

function chooseTemplateOutOfLine(shape: i32, position: i32, keepsSpan: bool): void {
  const block = cells[shape];
  const cell = block.cellAt(position);
  const corners = block.cornersOf(cell);
  const edgeCount = shapeAt(shape).edgeCount as i32;
  const middles = middlesOf(shape, cell);
  let mask = 0;
  for (let k = 0; k < edgeCount; k++) mask |= i32(middles[k] !== WHOLE) << k;
  let variant = 0;
  if (mask === (1 << edgeCount) - 1) variant = shape === TET ? shortestDiagonal(corners) : 0;
  else if (keepsSpan) variant = SWEPT;
  else if (shape === TRIANGLE || shape === TET || shape === PYRAMID) variant = packRanks(corners, block.corners);
  const template = templateFor(shape, mask, variant);
  changetype<Row<Bytes>>(templates[shape])[position] = template;
  if (template[0]) centres[shape][position] = addVertex(corners, block.corners, block.origins[cell]);
  for (let left = template[1], at = 2; left > 0; left--, at += 1 + shapeAt(template[at]).corners)
    childCounts[template[at]] += 1;
}

export function packRanks(corners: Ints, count: i32): i32 {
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

/** Puts the vertices of the cell at a position into `slotToVertex`. Gives its template, if it has one. */
export function fillSlotsOutOfLine(shape: i32, position: i32): Bytes | null {
  const sides = shapeAt(shape);
  const cell = cells[shape].cellAt(position);
  const corners = cells[shape].cornersOf(cell);
  for (let k = 0; k < (sides.corners as i32); k++) slotToVertex[k] = corners[k];
  const chosen = templates[shape];
  if (!chosen) return null;
  const middles = middlesOf(shape, cell);
  let at = 0;
  for (; at < (sides.edgeCount as i32); at++) slotToVertex[FIRST_EDGE_SLOT + at] = middles[at];
  for (let k = 0; k < (sides.faceCount as i32); k++)
    if (sides.face(k)[3] !== NO_CORNER) slotToVertex[FIRST_FACE_SLOT + k] = middles[at++];
  slotToVertex[CENTRE_SLOT] = centres[shape][position];
  return chosen[position];
}

/** Adds to `children` those of the cell in `slotToVertex`. */
export function makeChildrenOutOfLine(shape: i32, template: Bytes | null, origin: i32): void {
  if (!template) {
    const copy = children[shape].append(origin);
    for (let k = 0; k < children[shape].corners; k++) copy[k] = slotToVertex[k];
    return;
  }
  for (let left = template[1], child = template.skip(2); left > 0; left--) {
    const target = children[child[0]];
    pickSlots(target.append(origin), child.skip(1), target.corners, slotToVertex);
    child = child.skip(1 + target.corners);
  }
}

/** Replaces the cells of the shapes below `end` by their children. Edges and faces have none among the solids. */
export function carryOut(end: i32): void {
  for (let shape = 0; shape < end; shape++) children[shape].open(shape, childCounts[shape] as i64);
  for (let shape = 0; shape < end; shape++) {
    for (let position = 0; position < cells[shape].count; position++)
      makeChildrenOutOfLine(shape, fillSlotsOutOfLine(shape, position), cells[shape].originAt(position));
  }
  for (let shape = 0; shape < end; shape++) {
    cells[shape].take(children[shape]);
    templates[shape] = null;
  }
}
