// The children that a search has yet to visit. The stack grows downward, and has the nearest on top.
// An entry is a key, which is a distance with the child's lane in its last two bits, and the parent in a second array.
// No step branches on how many children are wanted: processors guess that wrong half of the time.
import { NODE_LINKS } from '../src/trees/layout';
import { REACH, STACK, TOP } from './scratch';

/** Room for three entries on each of 64 levels, and for the four that a push writes. */
const PARENTS: usize = 832;
const ENTRY_BYTES: usize = 4;

/** The entry there names the node at address 0, whose links are 0. */
function bottomOf(search: usize): usize {
  return search + STACK + PARENTS - ENTRY_BYTES;
}

export function emptyStack(search: usize): void {
  store<u32>(search, bottomOf(search), TOP);
}

function sortLanes(keys: v128): v128 {
  let others = v128.shuffle<i32>(keys, keys, 1, 0, 3, 2);
  keys = v128.shuffle<i32>(i32x4.min_s(keys, others), i32x4.max_s(keys, others), 0, 5, 2, 7);
  others = v128.shuffle<i32>(keys, keys, 2, 3, 0, 1);
  keys = v128.shuffle<i32>(i32x4.min_s(keys, others), i32x4.max_s(keys, others), 0, 1, 6, 7);
  others = v128.shuffle<i32>(keys, keys, 0, 2, 1, 3);
  return v128.shuffle<i32>(i32x4.min_s(keys, others), i32x4.max_s(keys, others), 0, 1, 6, 7);
}

/** Pushes the children whose distances are within their limits. No distance is negative. */
export function pushChildren(search: usize, node: usize, distances: v128, limits: v128): void {
  const areTooFar = f32x4.gt(distances, limits);
  const keys = v128.or(i32x4.shl(i32x4.shr_u(distances, 2), 2), v128.or(areTooFar, i32x4(0, 1, 2, 3)));
  // The keys of those too far are -1, so they sort first and end up beyond the top.
  const four = load<u32>(search, TOP) - 4 * ENTRY_BYTES;
  v128.store(four, sortLanes(keys));
  v128.store(four, i32x4.splat(i32(node)), PARENTS);
  store<u32>(search, four + ENTRY_BYTES * popcnt(i32x4.bitmask(areTooFar)), TOP);
}

/** Takes the next link off the stack. */
export function popLink(search: usize): usize {
  const top = load<u32>(search, TOP);
  const link = load<u32>(load<u32>(top, PARENTS) + 4 * (load<u32>(top) & 3), NODE_LINKS);
  store<u32>(search, top + ENTRY_BYTES, TOP);
  return link;
}

/** Shortens the reach, and drops the entries beyond it. */
export function shortenReach(search: usize, reach: f32): void {
  const top = load<u32>(search, TOP);
  let kept = bottomOf(search);
  for (let entry = kept - ENTRY_BYTES; entry >= top; entry -= ENTRY_BYTES) {
    const key = load<i32>(entry);
    store<i32>(kept - ENTRY_BYTES, key);
    store<u32>(kept - ENTRY_BYTES, load<u32>(entry, PARENTS), PARENTS);
    kept -= ENTRY_BYTES * i32(key <= (reinterpret<i32>(reach) | 3));
  }
  store<u32>(search, kept, TOP);
  store<f32>(search, reach, REACH);
}
