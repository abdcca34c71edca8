// The children that a search has yet to visit. The stack grows downward, and has the nearest on top.
// An entry is a link and then a distance as a single, so that the two compare as one double.
// No step branches on how many children are wanted: processors guess that wrong half of the time.
import { NODE_LINKS } from '../../src/trees/layout';
import { REACH, STACK } from './scratch';

export const ENTRY_BYTES: usize = 8;
const DISTANCE: usize = 4;
/** Room for three entries on each of 64 levels, and for the four that a push writes. */
const STACK_BYTES: usize = 1584;

/** The top of an empty stack. The entry there has the link 0, at the distance 0. */
export function bottomOf(search: usize): usize {
  return search + STACK + STACK_BYTES - ENTRY_BYTES;
}

function firstEntries(links: v128, distances: v128): v128 {
  return v128.shuffle<i32>(links, distances, 0, 4, 1, 5);
}

function lastEntries(links: v128, distances: v128): v128 {
  return v128.shuffle<i32>(links, distances, 2, 6, 3, 7);
}

/** Pushes the children that are not too far, and gives the new top. No distance is negative. */
export function pushChildren(top: usize, node: usize, distances: v128, areTooFar: v128): usize {
  // With a minus sign, those too far sort first and end up beyond the top.
  const signed = v128.or(distances, i32x4.shl(areTooFar, 31));
  const links = v128.load(node, NODE_LINKS);
  const lower = f64x2.pmin(firstEntries(links, signed), lastEntries(links, signed));
  const higher = f64x2.pmax(firstEntries(links, signed), lastEntries(links, signed));
  const left = v128.shuffle<f64>(lower, higher, 0, 2);
  const right = v128.shuffle<f64>(lower, higher, 1, 3);
  const firstAndMiddle = f64x2.pmin(left, right);
  const middleAndLast = f64x2.pmax(left, right);
  const middle = v128.shuffle<f64>(firstAndMiddle, firstAndMiddle, 1, 1);
  const four = top - 4 * ENTRY_BYTES;
  v128.store64_lane(four, firstAndMiddle, 0);
  v128.store64_lane(four, f64x2.pmin(middle, middleAndLast), 0, 8);
  v128.store(four, f64x2.pmax(middleAndLast, v128.shuffle<f64>(firstAndMiddle, middleAndLast, 1, 3)), 16);
  return four + ENTRY_BYTES * popcnt(i32x4.bitmask(areTooFar));
}

/** Of four links, the one that `pushChildren` puts on top, if it pushes any. This has it sooner. */
export function nearestOf(links: v128, distances: v128, areTooFar: v128): usize {
  const keys = f32x4.pmax(distances, v128.and(areTooFar, f32x4.splat(1e37)));
  const pair = f64x2.pmin(firstEntries(links, keys), lastEntries(links, keys));
  return i32x4.extract_lane(f64x2.pmin(pair, v128.shuffle<f64>(pair, pair, 1, 1)), 0);
}

/** Drops the entries on top that are beyond the reach, and gives the new top. */
export function skipTooFar(search: usize, top: usize): usize {
  while (load<i32>(top, DISTANCE) > load<i32>(search, REACH)) top += ENTRY_BYTES;
  return top;
}

/** The same for one entry at most, without a branch. */
export function skipOneTooFar(search: usize, top: usize): usize {
  return top + ENTRY_BYTES * i32(load<i32>(top, DISTANCE) > load<i32>(search, REACH));
}

/** Drops all entries beyond the reach, and gives the new top. */
export function dropTooFar(search: usize, top: usize): usize {
  let kept = bottomOf(search);
  for (let entry = kept - ENTRY_BYTES; entry >= top; entry -= ENTRY_BYTES) {
    const isNear = load<i32>(entry, DISTANCE) <= load<i32>(search, REACH);
    store<u64>(kept - ENTRY_BYTES, load<u64>(entry));
    kept -= ENTRY_BYTES * i32(isNear);
  }
  return kept;
}
