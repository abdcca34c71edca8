// The last round makes a family of each solid. The ranks of a parent's corners decide those of all new vertices, and so
// the diagonals. Families with one template and the same ranks thus have one pattern, unless geometry forbids its cut.
import { CENTRE_SLOT, FIRST_EDGE_SLOT, FIRST_FACE_SLOT, MOST_PATTERNS, PATTERN_BYTES } from '../src/constants';
import { Block, NO_CORNER, Shape } from './cells';
import { Bytes, Ints, Row } from './memory';
import { packRanks, slotToVertex } from './split';

const BUCKET_BITS = 13;
const MOST_VERTICES = CENTRE_SLOT + 1;

/** As `Families` in `src/subdivide.ts` has them. They serve one small mesh after another. */
export const patterns = changetype<Bytes>(memory.data(MOST_PATTERNS * PATTERN_BYTES));
export let patternCount = 0;
/** Whether each family so far has a pattern. */
export let notesPatterns = false;
/** For each pattern: the slots of its vertices in the order of their first use, the number of cells, and their slots. */
const recipes = changetype<Bytes>(memory.data(MOST_PATTERNS * PATTERN_BYTES));

const keys = changetype<Row<u64>>(memory.data(8 << BUCKET_BITS, 8));
const bucketToPattern = changetype<Row<u16>>(memory.data(2 << BUCKET_BITS, 2));
/** Of the last look-up. */
let key: u64 = 0;
let bucket = 0;
const sorted = changetype<Ints>(memory.data(4 * 32, 4));

/** Forgets the earlier patterns unless there is room for one of each parent: the result must not depend on them. */
export function startPatterns(parentCount: i32): void {
  notesPatterns = true;
  if (patternCount + parentCount <= MOST_PATTERNS) return;
  memory.fill(changetype<usize>(keys), 0, 8 << BUCKET_BITS);
  patternCount = 0;
}

export function stopPatterns(): void {
  notesPatterns = false;
}

/** Gives the usual pattern of the parent in `slotToVertex`, or -1 if it is not known yet. */
export function findPattern(template: Bytes, corners: i32, isCut: bool): i32 {
  key = ((changetype<usize>(template) as u64) << 32) | (((packRanks(slotToVertex, corners) << 1) | i32(isCut)) as u64);
  bucket = (((key as i32) + ((key >> 32) as i32) * 0x3c6ef373) * 0x61c88647) >>> (32 - BUCKET_BITS);
  while (keys[bucket] !== key && keys[bucket] !== 0) bucket = (bucket + 1) & ((1 << BUCKET_BITS) - 1);
  return keys[bucket] === key ? bucketToPattern[bucket] : -1;
}

export function vertexCountOf(pattern: i32): i32 {
  return patterns[PATTERN_BYTES * pattern + 1];
}

export function usedSlotsOf(pattern: i32): Bytes {
  return recipes.skip(PATTERN_BYTES * pattern);
}

export function cellsOf(pattern: i32): Bytes {
  return usedSlotsOf(pattern).skip(MOST_VERTICES);
}

/** Adds the pattern of the cells of `block` from `first` on, for which `findPattern` was called last. */
export function addPatternOutOfLine(sides: Shape, block: Block, first: i32, isUsual: bool): void {
  const vertices = block.cornersOf(first);
  const length = (block.count - first) * block.corners;
  if (patternCount === MOST_PATTERNS || 2 + MOST_VERTICES + length > PATTERN_BYTES) return stopPatterns();
  if (isUsual) {
    keys[bucket] = key;
    bucketToPattern[bucket] = patternCount as u16;
  }
  const usedSlots = usedSlotsOf(patternCount);
  const ownCells = cellsOf(patternCount);
  const pattern = patterns.skip(PATTERN_BYTES * patternCount++);
  let count = 0;
  for (let at = 0; at < length; at++) {
    ownCells[1 + at] = slotOf(vertices[at], sides) as u8;
    const rank = rankOf(vertices[at], count);
    if (rank < count && sorted[rank] === vertices[at]) continue;
    usedSlots[count] = ownCells[1 + at];
    for (let k = count++; k > rank; k--) sorted[k] = sorted[k - 1];
    sorted[rank] = vertices[at];
  }
  ownCells[0] = (block.count - first) as u8;
  pattern[0] = ownCells[0];
  pattern[1] = count as u8;
  for (let rank = 0; rank < count; rank++) pattern[2 + rank] = facesAround(slotOf(sorted[rank], sides), sides) as u8;
  for (let at = 0; at < length; at++) pattern[2 + count + at] = rankOf(vertices[at], count) as u8;
}

function rankOf(vertex: i32, count: i32): i32 {
  let rank = 0;
  for (let k = 0; k < count; k++) rank += i32(sorted[k] < vertex);
  return rank;
}

/** The slots that a shape lacks hold what other cells left there. */
function slotOf(vertex: i32, sides: Shape): i32 {
  for (let k = 0; k < (sides.corners as i32); k++) if (slotToVertex[k] === vertex) return k;
  for (let k = 0; k < (sides.edgeCount as i32); k++)
    if (slotToVertex[FIRST_EDGE_SLOT + k] === vertex) return FIRST_EDGE_SLOT + k;
  for (let k = 0; k < (sides.faceCount as i32); k++)
    if (sides.face(k)[3] !== NO_CORNER && slotToVertex[FIRST_FACE_SLOT + k] === vertex) return FIRST_FACE_SLOT + k;
  return CENTRE_SLOT;
}

/** A bit for each face of the parent that holds a slot. */
function facesAround(slot: i32, sides: Shape): i32 {
  if (slot >= FIRST_FACE_SLOT) return slot === CENTRE_SLOT ? 0 : 1 << (slot - FIRST_FACE_SLOT);
  if (slot < FIRST_EDGE_SLOT) return facesOfCorner(slot, sides);
  const edge = sides.edge(slot - FIRST_EDGE_SLOT);
  return facesOfCorner(edge[0], sides) & facesOfCorner(edge[1], sides);
}

function facesOfCorner(corner: i32, sides: Shape): i32 {
  let bits = 0;
  for (let at = 0; at < 4 * (sides.faceCount as i32); at++) bits |= i32(sides.face(0)[at] === corner) << (at >> 2);
  return bits;
}
