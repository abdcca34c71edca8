// The leaves of a block's rays, in passes that do not branch on how many triangles a leaf has, or which may be met.
// Each pass writes all slots that it may need, and keeps those that it does.
import { BLOCK_SEARCHES, LARGEST_LEAF, LEAF_COUNT_MASK, Triangle } from '../../src/trees/layout';
import { tryTriangle } from './cast-ray';
import { mayMeet } from './meet-pairs';
import { LEAF_PASSES, scratch, TOP } from './scratch';
import { fillSlot, SLOT_BYTES, SLOT_LINK } from './slots';
import { skipOneTooFar, skipTooFar } from './stack';

const PAIRS = LEAF_PASSES;
const CANDIDATES = PAIRS + (SLOT_BYTES * BLOCK_SEARCHES * LARGEST_LEAF) / 2;

/** A pair's link has the count of the triangles from there to the end of the leaf. */
function listPairs(first: usize, end: usize): usize {
  let pairs = scratch + PAIRS;
  for (let slot = first; slot < end; slot += SLOT_BYTES) {
    const link = load<u32>(slot, SLOT_LINK);
    fillSlot(pairs, load<u32>(slot), link);
    fillSlot(pairs + SLOT_BYTES, load<u32>(slot), link + 2 * Triangle.bytes - 2);
    fillSlot(pairs + 2 * SLOT_BYTES, load<u32>(slot), link + 4 * Triangle.bytes - 4);
    pairs += SLOT_BYTES * (((link & LEAF_COUNT_MASK) + 1) >> 1);
  }
  return pairs;
}

function listCandidates(pairsEnd: usize): usize {
  let candidates = scratch + CANDIDATES;
  for (let pair = scratch + PAIRS; pair < pairsEnd; pair += SLOT_BYTES) {
    const search = load<u32>(pair);
    const link = load<u32>(pair, SLOT_LINK);
    const hasTwo = i32((link & LEAF_COUNT_MASK) > 1);
    const triangle = link & ~LEAF_COUNT_MASK;
    const bits = mayMeet<bool>(search, triangle, 1 + hasTwo);
    fillSlot(candidates, search, triangle);
    candidates += SLOT_BYTES * (bits & 1);
    fillSlot(candidates, search, triangle + Triangle.bytes);
    candidates += SLOT_BYTES * ((bits >> 1) & hasTwo);
  }
  return candidates;
}

export function castAtLeaves(first: usize, end: usize): void {
  const candidatesEnd = listCandidates(listPairs(first, end));
  for (let slot = scratch + CANDIDATES; slot < candidatesEnd; slot += SLOT_BYTES) {
    tryTriangle(load<u32>(slot), load<u32>(slot, SLOT_LINK));
  }
  for (let slot = first; slot < end; slot += SLOT_BYTES) {
    const search = load<u32>(slot);
    let top = skipOneTooFar(search, skipOneTooFar(search, load<u32>(search, TOP)));
    top = skipOneTooFar(search, skipOneTooFar(search, top));
    store<u32>(search, skipTooFar(search, top), TOP);
  }
}
