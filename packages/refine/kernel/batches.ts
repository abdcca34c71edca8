// Makes the solids of the result in `children`, a batch of families at a time.
import { BATCH_CELLS } from '../src/constants';
import { cells, children, PYRAMID, SHAPE_COUNT, shapeAt, TET } from './cells';
import { chooseConesOutOfLine, cutChildrenOutOfLine, isUprightOutOfLine, putPoint, unusualCount } from './cut';
import { numberOf, renumber } from './locality';
import { Bytes, Ints } from './memory';
import {
  addPatternOutOfLine,
  cellsOf,
  findPattern,
  notesPatterns,
  patternCount,
  stopPatterns,
  usedSlotsOf,
  vertexCountOf,
} from './patterns';
import { isOnFace, noteSolidOutOfLine } from './skin';
import { fillSlotsOutOfLine, makeChildrenOutOfLine, slotToVertex } from './split';
import { pickSlots } from './vertices';

/** A hex has 8 children, and each may be cut into 12 tets. */
const MOST_HEIRS = 96;

/** By shape: the number among all solids of the batch's first child. The host fills it in. */
export const firstSolids = changetype<Ints>(memory.data(4 * SHAPE_COUNT, 4));
/** The pattern of each family in the batch, while patterns are noted. */
export const batchPatterns = memory.data(2 * BATCH_CELLS, 2);

/** By shape: how many children have been noted beside the skin, and renumbered. */
const finished = changetype<Ints>(memory.data(4 * SHAPE_COUNT, 4));
let chooses = false;
let cuts = false;
let notesSkin = false;
let renumbers = false;

/** Cones that are not chosen now must have been chosen in an earlier pass. */
export function openBatches(toChoose: bool, toCut: bool, toNoteSkin: bool, toRenumber: bool): void {
  chooses = toChoose;
  cuts = toCut;
  notesSkin = toNoteSkin;
  renumbers = toRenumber;
  for (let shape = TET; shape < SHAPE_COUNT; shape++) children[shape].open(shape, MOST_HEIRS * BATCH_CELLS);
}

/** Takes the solids of a shape from `start` on. Tells whether all children for which it chooses have a cone. */
export function makeBatch(shape: i32, start: i32): bool {
  for (let own = TET; own < SHAPE_COUNT; own++) {
    children[own].count = 0;
    finished[own] = 0;
  }
  let hasCones = true;
  for (let position = start, end = min(start + BATCH_CELLS, cells[shape].count); position < end; position++) {
    if (!makeFamilyOutOfLine(shape, position, batchPatterns + 2 * (position - start))) hasCones = false;
    if (cuts && !hasCones) break;
  }
  return hasCones;
}

function makeFamilyOutOfLine(shape: i32, position: i32, ownPattern: usize): bool {
  const template = fillSlotsOutOfLine(shape, position);
  const origin = cells[shape].originAt(position);
  const heirShape = cuts ? TET : shape;
  const usual = template && notesPatterns ? findPattern(template, cells[shape].corners, cuts) : -1;
  store<u16>(ownPattern, usual);
  if (template && usual >= 0 && repeatOutOfLine(usual, heirShape, template, origin)) return true;

  const heirs = children[heirShape];
  const first = heirs.count;
  const unusualBefore = unusualCount;
  makeChildrenOutOfLine(shape, template, origin);
  const hasCones = !chooses || chooseConesOutOfLine() === 0;
  if (cuts && hasCones) cutChildrenOutOfLine();
  else if (chooses) {
    for (let own = PYRAMID; own < SHAPE_COUNT; own++) children[own].count = 0;
    return hasCones;
  }
  const isUsual = unusualCount === unusualBefore;
  if (template && heirs.count - first < (template[1] as i32)) stopPatterns();
  if (notesPatterns && !(isUsual && usual >= 0)) {
    store<u16>(ownPattern, patternCount);
    addPatternOutOfLine(shapeAt(shape), heirs, first, isUsual);
  }
  for (let own = TET; own < SHAPE_COUNT; own++) if (finished[own] < children[own].count) finishOutOfLine(own);
  return true;
}

/** Makes a family by a pattern, unless its tets are not clearly upright. Then each child must be judged alone. */
function repeatOutOfLine(pattern: i32, shape: i32, template: Bytes, origin: i32): bool {
  const usedSlots = usedSlotsOf(pattern);
  const vertexCount = vertexCountOf(pattern);
  const ownCells = cellsOf(pattern);
  const count = ownCells[0] as i32;
  if (count > (template[1] as i32)) {
    for (let k = 0; k < vertexCount; k++) putPoint(usedSlots[k], slotToVertex[usedSlots[k]]);
    if (!isUprightOutOfLine(ownCells)) return false;
  }
  let onSkin = 0;
  for (let k = 0; notesSkin && k < vertexCount; k++) onSkin += isOnFace[slotToVertex[usedSlots[k]]];
  const isInside = onSkin < 3;
  for (let k = 0; isInside && renumbers && k < vertexCount; k++)
    slotToVertex[usedSlots[k]] = numberOf(slotToVertex[usedSlots[k]]);
  const block = children[shape];
  pickSlots(block.cornersOf(block.count), ownCells.skip(1), count * block.corners, slotToVertex);
  for (let k = 0, origins = block.origins.skip(block.count); k < count; k++) origins[k] = origin;
  block.count += count;
  if (isInside) finished[shape] = block.count;
  else finishOutOfLine(shape);
  return true;
}

function finishOutOfLine(shape: i32): void {
  const block = children[shape];
  const first = finished[shape];
  for (let cell = first; notesSkin && cell < block.count; cell++) {
    const corners = block.cornersOf(cell);
    let onSkin = 0;
    for (let k = 0; k < block.corners; k++) onSkin += isOnFace[corners[k]];
    if (onSkin >= 3) noteSolidOutOfLine(corners, shape, firstSolids[shape] + cell);
  }
  if (renumbers) renumber(block.cornersOf(first), (block.count - first) * block.corners);
  finished[shape] = block.count;
}
